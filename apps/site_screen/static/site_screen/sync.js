// When to talk to the server, and the bar that says how that went.
import * as clock from "./clock.js";
import { element, say, show } from "./page.js";
import { canKeep, exchange, keepPage } from "./server.js";

const EVERY_MS = 20_000;
const WRONG_CLOCK_MS = 120_000;
let link = "online";

function install(changed) {
  const isUpdate = Boolean(navigator.serviceWorker.controller);
  navigator.serviceWorker.register("/site-worker.js").catch(console.debug);
  navigator.serviceWorker.oncontrollerchange = () => {
    changed();
    if (isUpdate && !document.querySelector("dialog[open]")) location.reload();
  };
}

/** Gives the function that starts a round. `changed(state)` is called as entries go, and after each round. */
export function startSync({ pour, pages, changed }) {
  let [running, again, unkept] = [false, false, canKeep ? [...pages] : []];

  async function round() {
    const outcome = await exchange(pour, changed);
    link = outcome.link;
    await changed(outcome.state);
    while (link === "online" && unkept.length) {
      await keepPage(unkept[0]);
      unkept.shift();
      await changed();
    }
  }

  async function sync() {
    again = running;
    if (running) return;
    running = true;
    await round().catch(console.debug);
    running = false;
    if (again) sync();
  }

  if (canKeep) install(changed);
  setInterval(sync, EVERY_MS);
  for (const event of ["online", "offline"]) addEventListener(event, sync);
  document.addEventListener("visibilitychange", () => document.hidden || sync());
  sync();
  return sync;
}

export function showStatus(entries, { asOf, isKept }) {
  const unsent = entries.filter((entry) => entry.status !== "sent");
  const stuck = unsent.filter((entry) => entry.status !== "waiting").length;
  const minutes = Math.round(Math.abs(clock.reading().offset) / 60_000);
  const part = (text) => element("span", {}, text);
  const parts = [
    part(unsent.length ? say("unsent", { count: unsent.length }) : `✓ ${say("all_sent")}`),
    stuck && element("a", { href: "#entries" }, say("refused_count", { count: stuck })),
    link === "online" && isKept && part(say("kept")),
    link === "offline" && part(asOf ? say("offline_since", { time: asOf }) : say("offline")),
    link === "signed_out" && element("a", { href: `/sign-in/?next=${location.pathname}` }, say("signed_out")),
    link === "other_user" && element("a", { href: location.pathname }, say("other_user")),
    minutes * 60_000 >= WRONG_CLOCK_MS && part(say("clock_wrong", { minutes })),
    !canKeep && part(say("no_offline")),
  ];
  const bar = document.getElementById("status");
  bar.className = stuck ? "fail" : unsent.length || link !== "online" ? "open" : "";
  show(bar, parts.filter(Boolean));
}
