// A form that covers the screen. It reads its fields as the server will, so that a mistake shows while it can be mended.
import * as clock from "./clock.js";
import { readings } from "./numbers.js";
import { amount, ask, button, element, language, say } from "./page.js";
import { shrunk } from "./photo.js";
import { instantsOf, localTime, withZone } from "./zone.js";

/** Ends a save. With a control, the message goes beside it, and a button for each of the `answers`. */
export class Stop extends Error {
  constructor(control, message, answers = []) {
    super(message);
    Object.assign(this, { control, answers });
  }
}

export const iso = (ms) => new Date(ms).toISOString();

export async function insist(question, answer) {
  if (!(await ask(question, [[answer, true]]))) throw new Stop();
}

export class Sheet {
  #times = {};
  #busy = false;

  /** `save(button)` stores the entry, or throws a Stop. */
  constructor(id, save) {
    this.dialog = document.getElementById(id);
    this.form = this.dialog.querySelector("form");
    this.fields = this.form.elements;
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.#submit(save, event.submitter);
    };
    this.fields.photo?.addEventListener("change", () => (this.loading = this.#takePhoto()));
  }

  /** `values` fill the fields of their names. `refused` is an entry to mend. */
  open(log, values = {}, refused = null) {
    Object.assign(this, { log, refused });
    this.#times = {};
    this.form.reset();
    this.#clear();
    for (const [name, value] of Object.entries(values)) this.fill(name, value);
    if (this.fields.photo) this.#showPhoto(values.photo);
    const walls = log.walls.map(({ id, name }) => {
      const box = element("input", { type: "checkbox", name: "wall", value: id, checked: values.walls?.includes(id) });
      return element("label", { className: "toggle", hidden: log.walls.length === 1 }, box, name);
    });
    this.form.querySelector("[data-walls]")?.replaceChildren(...walls);
    for (const details of this.form.querySelectorAll("details")) details.open = false;
    this.dialog.showModal();
    this.dialog.scrollTop = 0;
    for (const [path, messages] of Object.entries(refused?.errors ?? {})) {
      this.#complain(this.fields[path.split(".").at(-1)], messages.join(" "));
    }
  }

  fill(name, value) {
    const control = this.fields[name];
    if (!control || value === null || value === undefined || ["file", "fieldset"].includes(control.type)) return;
    if (control.type === "checkbox") control.checked = value;
    else if (control.type === "datetime-local") {
      this.#times[name] = Date.parse(value);
      control.value = localTime(this.#times[name], this.log.zone);
    } else control.value = control.dataset?.places ? amount(value) : value;
  }

  text(name) {
    const control = this.fields[name];
    if (control.required && !control.value.trim()) throw new Stop(control, say("required"));
    return control.value.trim();
  }

  /** A decimal string, typed with a comma or a point. Where that may part thousands, the range decides or the user. */
  number(name) {
    const [typed, control] = [this.text(name), this.fields[name]];
    const { least, most, places } = control.dataset;
    if (!typed) return undefined;
    const possible = readings(typed, language).filter((value) => value >= +least && value <= +most);
    if (possible.length > 1) {
      const [other, one] = possible.map((value) => amount(value));
      throw new Stop(control, control.dataset.question, [one, other]);
    }
    if (possible.length && +possible[0].toFixed(places) === possible[0]) return String(possible[0]);
    throw new Stop(control, say("number", { least: amount(least), most: amount(most), places }));
  }

  /** What a time field can mean. One that was left as it was filled keeps its seconds. */
  instants(name) {
    const [typed, filled] = [this.fields[name].value, this.#times[name]];
    return filled && localTime(filled, this.log.zone) === typed ? [filled] : instantsOf(typed, this.log.zone);
  }

  async time(name) {
    const control = this.fields[name];
    if (control.validity.badInput) throw new Stop(control, say("required"));
    if (!this.text(name)) return undefined;
    const meant = this.instants(name);
    if (!meant.length) throw new Stop(control, say("no_such_time"));
    const past = meant.filter((ms) => ms <= clock.now() + 60_000);
    if (past.length === 1) return iso(past[0]);
    const chosen = past.length
      ? await ask(say("which_hour"), past.map((ms) => [withZone(ms, this.log.zone, language), ms]))
      : await ask(say("future"), [[say("use_now"), clock.now()]]);
    if (!chosen) throw past.length ? new Stop() : new Stop(control, say("future"));
    this.fill(name, iso(chosen));
    return iso(chosen);
  }

  get walls() {
    const ticked = [...this.form.querySelectorAll("[name=wall]:checked")].map((box) => box.value);
    return this.log.walls.filter((wall) => this.log.walls.length === 1 || ticked.includes(wall.id));
  }

  wallIds() {
    if (!this.walls.length) throw new Stop(this.form.querySelector("[name=wall]"), say("choose_walls"));
    return this.walls.map((wall) => wall.id);
  }

  /** A second tap while the first is being stored must not make a second entry. */
  async #submit(save, pressed) {
    if (this.#busy) return;
    this.#busy = true;
    this.#clear();
    try {
      await this.loading;
      await save(pressed);
      this.dialog.close();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      const others = error.control && !pressed?.formNoValidate ? this.#faults().filter((one) => one.control !== error.control) : [];
      for (const { control, message, answers } of [...others, error]) this.#complain(control, message, answers);
    } finally {
      this.#busy = false;
    }
  }

  /** A save ends at its first fault. These are all that the fields show by themselves. */
  #faults() {
    const asked = [...this.form.querySelectorAll("[required], [data-places]")].filter((one) => !one.closest("[hidden]"));
    return asked.flatMap((control) => {
      try {
        control.dataset.places ? this.number(control.name) : this.text(control.name);
        return [];
      } catch (error) {
        if (!(error instanceof Stop)) throw error;
        return [error];
      }
    });
  }

  #complain(control, message, answers = []) {
    const label = control?.closest?.("label");
    if (!label) return;
    const complaint = element("span", { className: "error", role: "alert" }, message);
    const choose = (answer) => (event) => {
      event.preventDefault();
      control.value = answer;
      control.ariaInvalid = null;
      complaint.remove();
      control.dispatchEvent(new Event("input", { bubbles: true }));
    };
    complaint.append(...answers.map((answer) => button(answer, choose(answer))));
    label.append(complaint);
    label.closest("details")?.setAttribute("open", "");
    control.ariaInvalid = "true";
    complaint.scrollIntoView({ block: "center" });
  }

  #clear() {
    for (const complaint of this.form.querySelectorAll(".error")) complaint.remove();
    for (const control of this.fields) control.ariaInvalid = null;
  }

  async #takePhoto() {
    const [file] = this.fields.photo.files;
    this.#clear();
    if (!file) return;
    this.#showPhoto(await shrunk(file).catch(() => this.#complain(this.fields.photo, say("bad_photo"))));
  }

  #showPhoto(photo) {
    this.photo = photo;
    const image = this.form.querySelector(".photo img");
    image.hidden = !photo;
    if (photo) image.src = `data:image/jpeg;base64,${photo}`;
  }
}
