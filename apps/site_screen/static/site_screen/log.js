// The pour as this phone knows it: the server's last state, and on top of it the entries that it does not show yet.
import { classesOfFlow, findings } from "./checks.js";
import { metres, say } from "./page.js";
import { breach, cm, gaps, limitsFrom, pointsFrom } from "./rise.js";

function discharge(receipt, { more_walls: walls = [], more_water_l: water = 0, ...times }) {
  receipt.discharge_started_at = times.discharge_started_at ?? receipt.discharge_started_at;
  receipt.discharged_at = times.discharged_at ?? receipt.discharged_at;
  receipt.walls = [...new Set([...receipt.walls, ...walls])];
  receipt.water_added_l = +(receipt.water_added_l ?? 0) + +water;
}

/** A level or a truck counts even if the server refused it: the concrete is in the wall all the same. */
export function logOf(state, entries) {
  const log = { ...structuredClone(state), discharges: [] };
  const isShown = (entry) => entry.status === "sent" && Date.parse(entry.sentAt) < Date.parse(state.now);
  const lists = { level: log.readings, truck: log.receipts, note: log.notes, discharge: log.discharges };
  for (const entry of entries.filter((one) => one.pour === state.pour && !isShown(one))) {
    const list = lists[entry.kind];
    const item = { ...entry.body, id: entry.record ?? entry.id, by: entry.author.name, ticket: entry.ticket, entry };
    if (list.some((other) => other.id === item.id)) continue;
    list.push(item);
    const earlier = [...log.readings, ...log.receipts].find((one) => item.of && [one.id, one.entry?.id].includes(item.of));
    if (earlier && entry.kind === "discharge") discharge(earlier, entry.body);
    if (earlier && entry.kind === "level" && entry.status !== "refused") earlier.corrected = true;
  }
  const received = log.receipts.filter((one) => one.entry?.status !== "refused").map((one) => one.delivery);
  log.tickets = log.tickets.filter((ticket) => !received.includes(ticket.lineage));
  log.fronts = frontsOf(log);
  return log;
}

/** The plan's limits, unless concrete that went in presses harder. */
function limitsOf(log, receipts) {
  const measured = ({ flow_mm: flow }) => (flow ? [classesOfFlow(+flow, log.rules)[1]] : []);
  const placed = receipts.flatMap((receipt) => [receipt.ticket.mix.consistency, ...measured(receipt)]);
  const found = [log.consistency, ...placed.sort()].map((name) => limitsFrom(log.limits[name]));
  return found.reduce((least, one) => (one.rise < least.rise ? one : least));
}

export const readingsOf = (log, wall) => log.readings.filter((one) => !one.corrected && one.walls.includes(wall.id));
const receiptsOf = (log, wall) => log.receipts.filter((one) => one.walls.includes(wall.id));

/** Walls that rise together, and so share one answer. */
function frontsOf(log) {
  const fronts = new Map();
  for (const wall of log.walls) {
    const points = pointsFrom(readingsOf(log, wall));
    const front = { points, limits: limitsOf(log, receiptsOf(log, wall)), full: cm(wall.full_m) };
    const key = JSON.stringify(front);
    if (!fronts.has(key)) {
      const judged = front.limits.rise ? { breach: breach(points, front.limits), gaps: gaps(points, front.limits, front.full) } : {};
      fronts.set(key, { ...front, gaps: [], ...judged, walls: [] });
    }
    fronts.get(key).walls.push(wall);
  }
  return [...fronts.values()];
}

/** Whether a typed mix has the number of a recorded one, but other properties. */
function isUnlikeNamesake(log, { plant_name: plant, mix }) {
  const alike = (one, other) => String(one ?? "").toLowerCase() === String(other ?? "").toLowerCase() || (+one && +one === +other);
  const known = mix.lineage ? [] : log.outside_mixes.filter((one) => alike(one.plant_name, plant) && alike(one.mix.code, mix.code));
  return known.length > 0 && !known.some((one) => Object.entries(one.mix).every(([name, value]) => alike(value, mix[name])));
}

/** What speaks against a truck's concrete in the walls given, the worst first. */
export function objections(log, receipt, walls) {
  const found = walls.flatMap((wall) => findings(receipt, wall, log.rules));
  const { mix } = receipt.ticket;
  const planned = log.planned_mix;
  const isPlanned = mix.lineage ? mix.lineage === planned?.lineage : mix.code.toLowerCase() === planned?.code.toLowerCase();
  if (planned && !isPlanned) found.push(["warning", say("other_mix", { mix: planned.code })]);
  if (isUnlikeNamesake(log, receipt.ticket)) found.push(["open", say("unlike_namesake", mix)]);
  const { rise } = limitsOf(log, [receipt]);
  if (!rise) found.push(["fail", say("not_proven")]);
  else if (rise < limitsOf(log, []).rise) found.push(["warning", say("slower", { rise: metres(rise, "m/h") })]);
  const rank = ([verdict]) => ["fail", "open", "warning"].indexOf(verdict);
  return [...new Map(found.map((one) => [one[1], one])).values()].sort((a, b) => rank(a) - rank(b));
}
