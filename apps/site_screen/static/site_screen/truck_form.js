// Accepting or rejecting a truck. It is checked against the plan while the fields are filled.
import * as clock from "./clock.js";
import { objections } from "./log.js";
import { element, line, say, show } from "./page.js";
import { Sheet, Stop, insist, iso } from "./sheet.js";
import { describe } from "./tickets.js";
import { clockTime } from "./zone.js";

function typedMix(sheet) {
  const mix = Object.fromEntries(["code", "concrete_class", "consistency", "fibre_shape"].map((name) => [name, sheet.text(name)]));
  const content = sheet.number("fibre_content_kg_per_m3");
  if (mix.fibre_shape && !content) throw new Stop(sheet.fields.fibre_content_kg_per_m3, say("required"));
  if (content && !mix.fibre_shape) throw new Stop(sheet.fields.fibre_shape, say("required"));
  return { ...mix, max_grain_mm: sheet.number("max_grain_mm"), fibre_content_kg_per_m3: content };
}

async function typedPaper(sheet) {
  const plant = sheet.text("plant_name");
  const ticket = { ticket: sheet.text("ticket"), volume_m3: sheet.number("volume_m3"), agitator: sheet.fields.agitator.checked };
  ticket.loaded_at = await sheet.time("loaded_at");
  return { plant_name: plant, ticket, mix: typedMix(sheet), photo: sheet.photo };
}

const checked = (sheet) => ({
  consistency_look: sheet.text("consistency_look"),
  fibres_look: sheet.text("fibres_look"),
  flow_mm: sheet.number("flow_mm"),
  temperature_c: sheet.number("temperature_c"),
  water_added_l: sheet.number("water_added_l"),
  fibres_added: sheet.fields.fibres_added.checked,
  admixture_added: sheet.text("admixture_added"),
});

/** Says nothing while a field cannot be read: half a ticket must not look like a good one. */
function preview(sheet, picked) {
  let found = [];
  try {
    const moment = (name) => iso(sheet.instants(name)[0] ?? clock.now());
    const ticket = picked ?? { plant_name: sheet.text("plant_name"), mix: typedMix(sheet), loaded_at: moment("loaded_at"), agitator: sheet.fields.agitator.checked };
    const walls = sheet.walls.length ? sheet.walls : sheet.log.walls;
    found = objections(sheet.log, { ...checked(sheet), ticket, arrived_at: moment("arrived_at") }, walls);
    if (!found.length && (picked || sheet.fields.loaded_at.value)) found = [["pass", say("fits")]];
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
  show(sheet.form.querySelector("[data-findings]"), found.map(line));
}

async function entryOf(sheet, picked, accepted) {
  const { log, fields } = sheet;
  const paper = picked ? undefined : await typedPaper(sheet);
  const ticket = picked ?? { ...paper.ticket, mix: paper.mix, plant_name: paper.plant_name, from_paper: true };
  const body = { delivery: picked?.lineage, paper, accepted, ...checked(sheet), note: sheet.text("note") };
  body.walls = accepted ? sheet.wallIds() : [];
  body.arrived_at = (await sheet.time("arrived_at")) ?? iso(clock.now());
  const loaded = Date.parse(ticket.loaded_at);
  if (Date.parse(body.arrived_at) < loaded - log.rules.clock_tolerance_s * 1000 && !accepted) {
    await insist(say("before_loading", { time: clockTime(loaded, log.zone) }), say("as_it_was"));
  }
  if (!accepted && !body.note) throw new Stop(fields.note, say("say_why"));
  const grave = objections(log, { ...body, ticket }, sheet.walls).filter(([verdict]) => verdict !== "warning");
  if (accepted && grave.length) {
    await insist([...grave.map(([, text]) => text), say("accept_faulty")].join("\n"), say("accept_anyway"));
  }
  if (paper && !paper.photo) await insist(say("no_photo"), say("without_photo"));
  return { kind: "truck", body, ticket };
}

export function truckForm(queue) {
  let picked;
  const sheet = new Sheet("truck", async (pressed) => queue(await entryOf(sheet, picked, pressed.value === "accept"), sheet.refused));
  const { form, fields } = sheet;
  const fromPaper = () => [
    ...sheet.log.outside_mixes,
    ...sheet.log.receipts.map((receipt) => receipt.ticket).filter((ticket) => ticket.from_paper),
  ];

  fields.code.oninput = () => {
    const known = fromPaper().findLast((one) => one.plant_name === fields.plant_name.value && one.mix.code === fields.code.value);
    for (const [name, value] of Object.entries(known?.mix ?? {})) sheet.fill(name, value);
  };
  form.oninput = () => preview(sheet, picked);
  for (const reason of form.querySelectorAll("[data-reason]")) {
    reason.onclick = () => (fields.note.value = [fields.note.value, reason.textContent].filter(Boolean).join(", "));
  }

  function open(log, ticket, values, refused) {
    picked = ticket;
    fields.paper.hidden = Boolean(ticket);
    form.querySelector("[data-ticket]").replaceChildren(...(ticket ? describe(ticket, log) : []));
    sheet.open(log, values, refused);
    const codes = new Set(fromPaper().map((one) => one.mix.code));
    fields.code.list.replaceChildren(...[...codes].map((value) => element("option", { value })));
    if (!refused) sheet.fill("plant_name", fromPaper().at(-1)?.plant_name);
    preview(sheet, picked);
  }

  return {
    /** Without a ticket, one is typed. */
    receive: (log, front, ticket) => open(log, ticket, { arrived_at: iso(clock.now()), walls: front.walls.map((wall) => wall.id) }),
    mend(log, entry) {
      const { paper } = entry.body;
      open(log, paper ? null : entry.ticket, { ...entry.body, ...paper, ...paper?.ticket, ...paper?.mix }, entry);
    },
  };
}
