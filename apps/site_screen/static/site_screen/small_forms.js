// A note with its photo, and what becomes known as a truck is emptied.
import * as clock from "./clock.js";
import { say } from "./page.js";
import { Sheet, Stop, iso } from "./sheet.js";

export function noteForm(queue) {
  const sheet = new Sheet("note", () => {
    const body = { at: iso(clock.now()), ...sheet.refused?.body, note: sheet.text("note"), photo: sheet.photo };
    if (!body.note && !body.photo) throw new Stop(sheet.fields.note, say("empty_note"));
    return queue({ kind: "note", body }, sheet.refused);
  });
  return { write: (log) => sheet.open(log), mend: (log, entry) => sheet.open(log, entry.body, entry) };
}

export function dischargeForm(queue) {
  let receipt;
  const sheet = new Sheet("discharge", async () => {
    const body = { of: receipt.id, more_walls: sheet.wallIds(), more_water_l: sheet.number("more_water_l") };
    let [earliest, complaint] = [receipt.arrived_at, "before_arrival"];
    for (const name of ["discharge_started_at", "discharged_at"]) {
      body[name] = await sheet.time(name);
      if (!body[name]) continue;
      if (body[name].slice(0, 16) < earliest?.slice(0, 16)) throw new Stop(sheet.fields[name], say(complaint));
      [earliest, complaint] = [body[name], "before_discharge"];
    }
    await queue({ kind: "discharge", body, ticket: receipt.ticket }, sheet.refused);
  });

  function open(log, of, values, refused) {
    receipt = of;
    sheet.open(log, values, refused);
    // This form only adds. Taking a wall or a time back is a correction, with a reason, on the receipt's page.
    for (const box of sheet.form.querySelectorAll("[name=wall]")) box.disabled = !refused && box.checked;
    for (const name of ["discharge_started_at", "discharged_at"]) sheet.fields[name].readOnly = !refused && Boolean(values[name]);
  }

  return {
    add: (log, of) => open(log, of, of),
    mend: (log, entry) => open(log, { id: entry.body.of, ticket: entry.ticket }, { ...entry.body, walls: entry.body.more_walls }, entry),
  };
}
