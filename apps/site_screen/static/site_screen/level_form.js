// Logging and correcting a level.
import * as clock from "./clock.js";
import { readingsOf } from "./log.js";
import { element, metres, say } from "./page.js";
import { allowedLevel, cm, pointsFrom } from "./rise.js";
import { Sheet, insist, iso } from "./sheet.js";

const STEP_CM = 10;
const MOST_STEPS = 23;

/** From the present level to a little past the permitted one: what was too fast must be as easy to log. */
function choices({ points, limits, full }) {
  const level = points.at(-1)?.level ?? 0;
  const allowed = Math.min(allowedLevel(points, clock.now(), limits), level + Math.floor(limits.free / 10_000), full);
  const highest = Math.min(Math.max(allowed, level) + 3 * STEP_CM, full);
  const step = STEP_CM * Math.max(Math.ceil((highest - level) / STEP_CM / MOST_STEPS), 1);
  const levels = new Set([level, Math.max(allowed, level), ...(highest === full ? [full] : [])]);
  for (let next = (Math.floor(level / step) + 1) * step; next <= highest; next += step) levels.add(next);
  return [...levels].sort((a, b) => a - b).map((one) => {
    const className = one === level ? "" : one > allowed ? "fail" : one === allowed ? "primary" : "";
    return element("button", { value: one / 100, className, formNoValidate: true }, className === "fail" && "⚠ ", metres(one, ""));
  });
}

function doubt(log, body, skipped) {
  const walls = log.walls.filter((wall) => body.walls.includes(wall.id));
  const [level, top] = [cm(body.level_m), Math.max(...walls.map((wall) => cm(wall.top_m)))];
  if (level > top) return say("above", { height: metres(top) });
  const before = (wall) =>
    pointsFrom(readingsOf(log, wall).filter((one) => !skipped.includes(one.id))).findLast(
      (point) => point.at <= Date.parse(body.at),
    );
  return walls.some((wall) => before(wall)?.level > level) && say("falling");
}

export function levelForm(queue) {
  let corrected;
  const sheet = new Sheet("level", async (pressed) => {
    const body = { level_m: pressed?.value || sheet.number("level_m"), walls: sheet.wallIds() };
    if (corrected) Object.assign(body, { of: corrected, reason: sheet.text("reason") });
    body.at = (await sheet.time("at")) ?? iso(clock.now());
    const question = doubt(sheet.log, body, [corrected, sheet.refused?.id]);
    if (question) await insist(`${metres(cm(body.level_m))}: ${question}`, say("confirm"));
    await queue({ kind: "level", body: { ...body, confirmed: Boolean(question) } }, sheet.refused);
  });

  function open(log, values, buttons, refused) {
    corrected = values.of;
    sheet.form.querySelector("[data-correction]").hidden = !corrected;
    sheet.form.querySelector(".levels").replaceChildren(...buttons);
    sheet.open(log, values, refused);
    sheet.fields.at.required = !buttons.length;
  }

  return {
    log: (log, front) => open(log, { walls: front.walls.map((wall) => wall.id) }, choices(front)),
    correct: (log, { id, level_m, at, walls }) => open(log, { of: id, level_m, at, walls }, []),
    mend: (log, entry) => open(log, entry.body, [], entry),
  };
}
