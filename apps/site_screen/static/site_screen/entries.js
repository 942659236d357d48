// The list of what was logged, each entry with where it stands, and the trucks that are not yet empty.
import { namesOf } from "./answer.js";
import { objections } from "./log.js";
import { timeOf } from "./outbox.js";
import { amount, button, element, language, line, say, show, user } from "./page.js";
import { clockTime, withZone } from "./zone.js";

const wallsOf = (log, ids) => log.walls.filter((wall) => ids?.includes(wall.id));
const isOwn = ({ entry }) => !entry || entry.author.id === user.id;
const isStuck = ({ entry }) => ["refused", "doubted"].includes(entry?.status);
const row = (...buttons) => element("div", { className: "row" }, ...buttons);

function times(log, { discharge_started_at: began, discharged_at: ended }) {
  const clock = (at) => (at ? clockTime(Date.parse(at), log.zone) : "…");
  return (began || ended) && `${say("discharge")} ${clock(began)}–${clock(ended)}`;
}

/** A heading, and what else there is to say. */
export function summary(log, kind, item) {
  const walls = log.walls.length > 1 && namesOf(wallsOf(log, item.walls ?? item.more_walls));
  const parts = {
    level: () => [amount(item.level_m, "m", 2), walls, item.reason],
    note: () => [item.note || say("photo"), item.refused_entry && !(item.reading_id || item.receipt_id) && say("holds_walls")],
    discharge: () => [item.ticket.ticket, times(log, item), walls, item.more_water_l && say("water", { water: amount(item.more_water_l, "l") })],
    truck: () => [
      `${item.ticket.ticket} ${say(item.accepted ? "accepted" : "rejected")}`,
      ...[amount(item.ticket.volume_m3, "m³"), item.ticket.mix.code, walls, times(log, item), item.note],
    ],
  };
  return parts[kind]().filter(Boolean);
}

export const truckFindings = (log, receipt) => (receipt.accepted ? objections(log, receipt, wallsOf(log, receipt.walls)) : []);

function standing(log, item, actions) {
  const { entry } = item;
  const small = (text, className) => element("small", { className }, text);
  if (!entry || entry.status === "sent") return [small(`✓ ${say("saved")} · ${item.by}`, "saved")];
  if (!isOwn(item)) return [small(say("waits_for", { name: item.by }), "waiting")];
  if (entry.status === "waiting") return [small(`↑ ${say("waiting")}`, "waiting")];
  if (entry.status === "doubted") {
    const shifted = (shift) => withZone(Date.parse(timeOf(entry)) + shift, log.zone, language);
    const choice = (shift) => button(shifted(shift), () => actions.settleTime(entry, shift));
    return [line(["open", say("clock_changed")]), row(choice(0), choice(entry.shift))];
  }
  const offered = ["retry", "edit", entry.kind === "note" ? "discard" : "as_note"];
  return [line(["fail", say("refused", entry)]), row(...offered.map((name) => button(say(name), () => actions[name](entry))))];
}

function listed(log, kind, item, actions) {
  const [heading, ...rest] = summary(log, kind, item);
  const at = Date.parse(timeOf({ body: item }) ?? log.now);
  const photo = item.photo ?? item.paper?.photo;
  const picture = photo ? `data:image/jpeg;base64,${photo}` : item.picture;
  const action = { level: !item.corrected && "correct", truck: item.accepted && "more" }[kind];
  const made = element(
    "li",
    { className: item.corrected ? "corrected" : kind },
    element("time", {}, clockTime(at, log.zone)),
    element("div", {}, element("b", {}, heading), rest.length > 0 && element("span", {}, rest.join(" · "))),
    action && isOwn(item) && !isStuck(item) && button(say(action), () => actions[action](item)),
    picture && element("img", { src: picture, alt: say("photo"), loading: "lazy" }),
    ...(kind === "truck" ? truckFindings(log, item).map(line) : []),
    ...standing(log, item, actions),
  );
  // Tells two rows apart that look alike, since their buttons act on different entries.
  made.dataset.id = [item.id, item.entry?.madeAt];
  return { at, made, first: isStuck(item) };
}

function onSite(receipt, actions) {
  const [field, word] = receipt.discharge_started_at ? ["discharged_at", "discharge_ends"] : ["discharge_started_at", "discharge_starts"];
  const made = button(`${receipt.ticket.ticket}: ${say(word)}`, (event) => event.detail < 2 && actions.stamp(receipt, field));
  made.dataset.id = receipt.id;
  return made;
}

export function showEntries(log, actions) {
  const kinds = { level: log.readings, truck: log.receipts, discharge: log.discharges, note: log.notes };
  const items = Object.entries(kinds).flatMap(([kind, list]) => list.map((item) => listed(log, kind, item, actions)));
  items.sort((a, b) => b.first - a.first || b.at - a.at);
  show(document.getElementById("entries"), items.length ? items.map((item) => item.made) : [element("li", { className: "empty" }, say("nothing_yet"))]);
  const unloading = log.receipts.filter((one) => one.accepted && !one.discharged_at && isOwn(one) && one.entry?.status !== "refused");
  show(document.getElementById("trucks"), unloading.map((receipt) => onSite(receipt, actions)));
}
