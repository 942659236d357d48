// The pour screen: holds what is known, and ties the forms, the outbox and the display together.
import { namesOf, showAnswer, showWarnings } from "./answer.js";
import { chart } from "./chart.js";
import * as clock from "./clock.js";
import { showEntries, summary, truckFindings } from "./entries.js";
import { levelForm } from "./level_form.js";
import { logOf } from "./log.js";
import * as outbox from "./outbox.js";
import { ask, button, firstState, say, show } from "./page.js";
import { isKept, keptState } from "./server.js";
import { Stop, iso } from "./sheet.js";
import { dischargeForm, noteForm } from "./small_forms.js";
import { showStatus, startSync } from "./sync.js";
import { describe, ticketNamed, ticketPicker } from "./tickets.js";
import { truckForm } from "./truck_form.js";
import { clockTime } from "./zone.js";

const TIMES = ["at", "arrived_at", "discharge_started_at", "discharged_at"];
const byId = (id) => document.getElementById(id);
let state = firstState;
let log, chosenWall, lastAction, lastBreaches, drawnAt;

const front = () =>
  log.fronts.find((one) => one.walls.some((wall) => wall.id === chosenWall)) ??
  log.fronts.find((one) => (one.points.at(-1)?.level ?? 0) < one.full) ??
  log.fronts[0];

function buzz(pattern) {
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(pattern);
}

function tick() {
  const now = clock.now();
  const { action } = showAnswer(log, front(), now);
  if (lastAction === "wait" && action !== "wait") buzz(300);
  lastAction = action;
  if (!drawnAt || Math.abs(now - drawnAt) > 30_000) {
    byId("chart").replaceChildren(chart(front(), now, log.zone));
    drawnAt = now;
  }
}

function choose(wall) {
  chosenWall = wall;
  return refresh();
}

async function refresh(newer) {
  const entries = await outbox.all();
  if (newer) state = newer;
  log = logOf(state, entries);
  const tab = (one) => button(namesOf(one.walls), () => choose(one.walls[0].id), one === front() ? "primary" : "");
  show(byId("fronts"), log.walls.length > 1 ? log.fronts.map(tab) : []);
  showWarnings(log, front());
  showEntries(log, actions);
  const breaches = log.fronts.map((one) => one.breach?.end.at ?? "").join("");
  if (breaches && breaches !== lastBreaches) buzz([400, 150, 400, 150, 400]);
  [lastBreaches, drawnAt] = [breaches, null];
  tick();
  showStatus(entries, { asOf: clockTime(Date.parse(state.now), log.zone), isKept: await isKept(location.pathname) });
}

async function changed() {
  await refresh();
  sync();
}

/** Throws a Stop if the phone cannot store the entry, so that its form stays open. */
async function queue(fields, refused) {
  try {
    await outbox.add({ ...fields, pour: state.pour, pourName: state.name }, refused);
  } catch {
    await ask(say("not_kept"), []);
    throw new Stop();
  }
  if (fields.kind === "level") chosenWall = fields.body.walls[0];
  await changed();
  scrollTo(0, 0);
}

let tapping = false;

/** An entry of one tap. A glove's second tap is dropped. */
async function tap(fields) {
  if (tapping) return;
  tapping = true;
  await queue(fields).catch(console.debug);
  tapping = false;
}

const forms = { level: levelForm(queue), truck: truckForm(queue), note: noteForm(queue), discharge: dischargeForm(queue) };
const pickTicket = ticketPicker(
  () => log,
  (ticket) => forms.truck.receive(log, front(), ticket),
);

/** A paper ticket is on record nowhere else, so its note must hold enough to type it in again. */
const printed = ({ paper, ticket }) => (paper ? [`${paper.plant_name} · ${describe(ticket, log)[1]}`] : []);

const actions = {
  correct: (reading) => forms.level.correct(log, reading),
  more: (receipt) => forms.discharge.add(log, receipt),
  stamp: ({ id, ticket }, field) => tap({ kind: "discharge", body: { of: id, [field]: iso(clock.now()) }, ticket }),
  edit: (entry) => forms[entry.kind].mend(log, entry),
  retry: (entry) => outbox.change(entry, { status: "waiting" }).then(changed),
  settleTime(entry, shift) {
    const moved = TIMES.filter((name) => entry.body[name]).map((name) => [name, iso(Date.parse(entry.body[name]) + shift)]);
    const body = { ...entry.body, ...Object.fromEntries(moved) };
    return outbox.change(entry, { body, clock: { ...entry.clock, sure: true }, status: "waiting" }).then(changed);
  },
  as_note(entry) {
    const item = { ...entry.body, ticket: entry.ticket };
    const found = entry.kind === "truck" ? truckFindings(log, item).map(([, text]) => text) : [];
    const note = [say("refused", entry), summary(log, entry.kind, item).join(" · "), ...printed(item), ...found].join("\n").slice(0, 2000);
    const at = iso(Math.min(Date.parse(outbox.timeOf(entry)) || Infinity, clock.now()));
    return queue({ kind: "note", body: { at, note, photo: item.paper?.photo, refused_entry: entry.kind } }, entry);
  },
  async discard(entry) {
    if (await ask(say("discard_sure"), [[say("discard"), true]])) await outbox.remove(entry).then(changed);
  },
};

byId("open-level").onclick = () => forms.level.log(log, front());
byId("open-tickets").onclick = () => pickTicket();
byId("open-note").onclick = () => forms.note.write(log);
byId("lift").onclick = () => {
  const { points, walls } = front();
  const level = String((points.at(-1)?.level ?? 0) / 100);
  tap({ kind: "level", body: { level_m: level, at: iso(clock.now()), walls: walls.map((wall) => wall.id) } });
};
for (const close of document.querySelectorAll("[data-close]")) close.onclick = () => close.closest("dialog").close();

const kept = await keptState(state.pour);
await refresh(kept && Date.parse(kept.now) > Date.parse(state.now) ? kept : null);
const sync = startSync({ pour: state.pour, pages: [location.pathname, "/site/"], changed: refresh });
setInterval(tick, 1000);

const asked = new URLSearchParams(location.search).get("ticket");
if (asked) {
  history.replaceState(null, "", location.pathname);
  const ticket = ticketNamed(asked, log);
  ticket ? forms.truck.receive(log, front(), ticket) : pickTicket("unknown_code");
}
