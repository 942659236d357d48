// The twin of pours/guidance.py and rulebooks/ordinary/rise.py. tests/site_screen/cases holds both to the same answers.
// All in whole numbers, so that a limit is met exactly: levels in cm, the free height in µm, times in ms.
const HOUR = 3_600_000;
const UM_PER_CM = 10_000;

export const cm = (metres) => Math.round(metres * 100);

export const limitsFrom = (limits) => ({
  rise: cm(limits.max_rise_m_per_h),
  free: Math.round(limits.free_height_m * 1e6),
});

export function pointsFrom(readings) {
  const points = readings.map((one) => ({ at: Date.parse(one.at), level: cm(one.level_m) }));
  points.sort((a, b) => a.at - b.at || a.level - b.level);
  return points.filter((one, index) => one.at !== points[index - 1]?.at || one.level !== points[index - 1].level);
}

const freeCm = (limits) => Math.floor(limits.free / UM_PER_CM);
const isTall = (rise, limits) => Math.abs(rise) * UM_PER_CM > limits.free;
const isSilence = (ms, limits) => limits.rise * ms > (HOUR / UM_PER_CM) * limits.free;
const fromEmpty = (points) => (points.length ? [{ at: points[0].at, level: 0 }, ...points] : []);

export function allowedLevel(points, now, limits) {
  const reach = (one) => one.level + Math.max(freeCm(limits), Math.floor((limits.rise * (now - one.at)) / HOUR));
  return points.length ? Math.min(...fromEmpty(points).map(reach)) : freeCm(limits);
}

function earliestTime(points, level, limits) {
  const below = fromEmpty(points).filter((one) => one.level < level && isTall(level - one.level, limits));
  const reached = below.map((one) => one.at + Math.ceil((HOUR * (level - one.level)) / limits.rise));
  return Math.max(points.at(-1).at, ...reached);
}

export function guidance({ points, limits, full }, now, leastLift) {
  const last = points.at(-1);
  if (last && last.level >= full) return { action: "done" };
  if (!limits.rise) return { action: "stop" };
  let level = Math.min(allowedLevel(points, now, limits), full);
  if (!last) return { action: "start", level };
  level = Math.min(level, last.level + freeCm(limits));
  const worthwhile = Math.min(last.level + Math.min(leastLift, freeCm(limits)), full);
  const needsReading = isTall(full, limits) && isSilence(2 * (now - last.at), limits);
  if (level >= worthwhile) return { action: needsReading ? "start" : "pour", level };
  const at = earliestTime(points, worthwhile, limits);
  return { action: "wait", level: worthwhile, at, minutes: Math.max(Math.ceil((at - now) / 60_000), 1) };
}

/** The fastest stretch that breaks the limit, if there is one. The first counts from the foot, logged or not. */
export function breach(points, limits) {
  let worst = null;
  for (const [index, start] of points.entries()) {
    for (const end of points.slice(index + 1)) {
      const [rise, ms] = [Math.abs(end.level - start.level), end.at - start.at];
      const counts = isTall(rise, limits) || (index === 0 && end.level > start.level && isTall(end.level, limits));
      if (!ms || !counts || rise * HOUR <= limits.rise * ms) continue;
      const speed = (rise * HOUR) / ms;
      if (!worst || speed > worst.speed) worst = { start, end, speed };
    }
  }
  return worst;
}

/** Where the log proves nothing. A wall within the free height needs no proof. */
export function gaps(points, limits, full) {
  if (![full, ...points.map((one) => one.level)].some((level) => isTall(level, limits))) return [];
  const found = points[0]?.level ? [{ kind: "no_start", start: points[0], end: points[0] }] : [];
  for (const [index, end] of points.slice(1).entries()) {
    const start = points[index];
    const [rise, ms] = [end.level - start.level, end.at - start.at];
    if (!ms) found.push({ kind: "conflict", start, end });
    else if (isTall(rise, limits) || (rise > 0 && isSilence(ms, limits))) found.push({ kind: "gap", start, end });
  }
  return found;
}
