// Level against time, under the line of what was permitted.
import { amount, say } from "./page.js";
import { allowedLevel } from "./rise.js";
import { clockTime } from "./zone.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [360, 200, 44, 340, 26, 176];
const [MINUTE, HOUR, SAMPLES] = [60_000, 3_600_000, 60];

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function ticks(from, to, steps) {
  const step = steps.find((one) => (to - from) / one <= 5) ?? (to - from) / 4;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

export function chart({ points, limits, full }, now, zone) {
  const [start, last] = [points[0]?.at ?? now, points.at(-1)?.at ?? now];
  const isDone = points.at(-1)?.level >= full;
  const needed = limits.rise ? Math.min((HOUR * full) / limits.rise, 12 * HOUR) : HOUR;
  const end = Math.max(last, start + 10 * MINUTE, ...(isDone ? [] : [start + needed, Math.min(now, last + 2 * HOUR)]));
  const highest = Math.max(full, ...points.map((point) => point.level));
  const x = (at) => LEFT + ((RIGHT - LEFT) * (at - start)) / (end - start);
  const y = (level) => BOTTOM - ((BOTTOM - TOP) * level) / highest;
  const path = (name, pairs) => shape("polyline", { class: name, points: pairs.map(([at, level]) => [x(at), y(level)]).join(" ") });
  const text = (left, top, anchor, words, name = "") => shape("text", { x: left, y: top, "text-anchor": anchor, class: name }, words);
  const permitted = (at) => {
    const earlier = points.filter((point) => point.at < at);
    return allowedLevel(earlier.length ? earlier : [{ at: start, level: 0 }], at, limits);
  };
  const samples = Array.from({ length: SAMPLES + 1 }, (_, index) => start + ((end - start) * index) / SAMPLES);
  const moments = [...samples, ...points.map((point) => point.at)].sort((a, b) => a - b);
  return shape(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": say("chart") },
    ...ticks(0, highest, [25, 50, 100, 200, 500]).flatMap((level) => [
      path("grid", [[start, level], [end, level]]),
      text(LEFT - 6, y(level) + 4, "end", amount(level / 100, "m")),
    ]),
    ...ticks(start, end, [5, 15, 30, 60, 120, 180].map((minutes) => minutes * MINUTE)).flatMap((at) => [
      path("grid", [[at, 0], [at, highest]]),
      text(x(at), HEIGHT - 6, "middle", clockTime(at, zone)),
    ]),
    path("permitted", moments.map((at) => [at, Math.min(permitted(at), full)])),
    path("logged", points.map((point) => [point.at, point.level])),
    ...(!isDone && start <= now && now <= end ? [path("now", [[now, 0], [now, highest]])] : []),
    ...points.map(({ at, level }) => shape("circle", { cx: x(at), cy: y(level), r: 4, class: level > permitted(at) ? "over" : "" })),
    text(LEFT, 14, "start", `● ${say("logged")}`, "logged"),
    text(RIGHT, 14, "end", `- - ${say("permitted")}`, "permitted"),
  );
}
