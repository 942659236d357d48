// The one large answer, and the warnings around it.
import { amount, element, line, metres, say, show } from "./page.js";
import { cm, guidance } from "./rise.js";
import { clockTime } from "./zone.js";

const byId = (id) => document.getElementById(id);
export const namesOf = (walls) => walls.map((wall) => wall.name).join(", ");

function write(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

// Once concrete is in, the guidance matters more, and the walls carry the warning.
const lacksRelease = (log) => !log.released && !log.withdrawn && !log.readings.length;

function wording(log, front, next) {
  const level = metres(next.level ?? 0);
  const hasFault = front.breach || !front.limits.rise;
  switch (log.withdrawn ? "withdrawn" : next.action) {
    case "withdrawn":
      return ["fail", say("stop"), say("pour_withdrawn")];
    case "stop":
      return ["fail", say("stop"), say("not_proven")];
    case "done":
      return [hasFault ? "fail" : front.gaps.length ? "open" : "pass", say("done"), ""];
    case "wait": {
      const time = clockTime(Math.ceil(next.at / 60_000) * 60_000, log.zone);
      return ["open", say("wait", next).replace(/(\d) /, "$1\u00a0"), say("wait_until", { time, level })];
    }
    default: {
      const standing = metres(front.points.at(-1)?.level ?? 0);
      return [lacksRelease(log) ? "open" : "pass", say("pour", { level }), next.action === "start" ? say("start", { level: standing }) : ""];
    }
  }
}

/** Called every second. Gives the guidance. */
export function showAnswer(log, front, now) {
  const next = guidance(front, now, cm(log.rules.least_lift_m));
  const [verdict, large, small] = wording(log, front, next);
  const [headline, detail, progress, facts] = byId("answer").children;
  const last = front.points.at(-1);
  const level = metres(last?.level ?? 0);
  byId("answer").className = verdict;
  write(headline, large);
  write(detail, small);
  write(facts, say("standing", { level, height: metres(front.full), rise: metres(front.limits.rise, "m/h") }));
  progress.hidden = next.action !== "wait";
  if (!progress.hidden) progress.value = (next.at - now) / Math.max(next.at - last.at, next.at - now, 1);
  byId("lift").hidden = log.withdrawn || next.action !== "start";
  write(byId("lift"), say("lift_starts", { level }));
  return next;
}

function alarm(log, { breach: { start, end, speed }, limits, walls }) {
  const text = say("stretch", {
    start: metres(start.level),
    end: metres(end.level),
    minutes: amount(((end.at - start.at) / 60_000).toFixed(1)),
    // Rounded up, so that it never looks like the limit itself.
    speed: metres(Math.ceil(speed), "m/h"),
    limit: metres(limits.rise, "m/h"),
  });
  const where = log.fronts.length > 1 ? `${namesOf(walls)}: ` : "";
  return element("p", {}, element("strong", {}, `✗ ${say("too_fast")}`), where + text);
}

/** A breach shows whichever wall is chosen. */
export function showWarnings(log, front) {
  byId("unreleased").hidden = !lacksRelease(log);
  show(byId("alarm"), log.fronts.filter((one) => one.breach).map((one) => alarm(log, one)));
  const gap = ({ kind, start, end }) =>
    line(["open", say(kind, { start: metres(start.level), end: metres(end.level), time: clockTime(start.at, log.zone) })]);
  show(byId("warnings"), [...front.gaps.map(gap), ...log.warnings.map((text) => line(["warning", text]))]);
}
