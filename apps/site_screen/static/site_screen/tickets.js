// Choosing the truck's ticket: from the list, or by its QR code, which holds the address of the delivery's page.
import { amount, element, line, say } from "./page.js";
import { clockTime } from "./zone.js";

const SCAN_EVERY_MS = 200;

export function describe({ ticket, volume_m3: volume, vehicle, loaded_at: loadedAt, mix }, log) {
  const loaded = say("loaded", { time: clockTime(Date.parse(loadedAt), log.zone) });
  const facts = [`${mix.code} (${mix.concrete_class} ${mix.consistency})`, loaded, vehicle];
  return [element("strong", {}, `${ticket} · ${amount(volume, "m³")}`), facts.filter(Boolean).join(" · ")];
}

/** Only ids are read from a code. Its address is never opened. */
export const ticketNamed = (text, log) => log.tickets.find((ticket) => ticket.versions.some((id) => text.includes(id)));

export function ticketPicker(currentLog, chosen) {
  const dialog = document.getElementById("tickets");
  const [list, video, scanButton] = ["[data-tickets]", "video", "#scan"].map((one) => dialog.querySelector(one));

  function choose(ticket) {
    dialog.close();
    chosen(ticket);
  }

  function offer(problem) {
    const log = currentLog();
    const choice = (one) => element("button", { className: "choice", onclick: () => choose(one) }, ...describe(one, log));
    const tickets = log.tickets.length ? log.tickets.map(choice) : [element("p", {}, say("no_tickets"))];
    list.replaceChildren(...(problem ? [line(["warning", say(problem)])] : []), ...tickets);
  }

  async function read() {
    const detector = new BarcodeDetector({ formats: ["qr_code"] });
    while (dialog.open) {
      const codes = await detector.detect(video);
      if (codes.length) return codes.map((code) => code.rawValue).join(" ");
      await new Promise((resolve) => setTimeout(resolve, SCAN_EVERY_MS));
    }
    return "";
  }

  async function scan() {
    [scanButton.disabled, video.hidden] = [true, false];
    try {
      video.srcObject = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
      await video.play();
      const ticket = ticketNamed(await read(), currentLog());
      ticket ? choose(ticket) : offer("unknown_code");
    } catch {
      offer("no_camera");
    } finally {
      for (const track of video.srcObject?.getTracks() ?? []) track.stop();
      [scanButton.disabled, video.hidden] = [false, true];
    }
  }

  Object.assign(scanButton, { hidden: !("BarcodeDetector" in window && navigator.mediaDevices), onclick: scan });
  dialog.querySelector("#type-ticket").onclick = () => choose(null);
  return (problem) => {
    offer(problem);
    dialog.showModal();
  };
}
