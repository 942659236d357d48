// The list of pours, where the installed app starts. It keeps each of them on the phone, and sends what is waiting.
import * as outbox from "./outbox.js";
import { element, say, show, user } from "./page.js";
import { isKept } from "./server.js";
import { showStatus, startSync } from "./sync.js";

const links = [...document.querySelectorAll("[data-keep]")];

/** With its reason, since a pour that can no longer be opened shows it nowhere else. */
function unsent(entry) {
  const { level_m: level, note } = entry.body;
  const what = [entry.pourName, new Date(outbox.timeOf(entry)).toLocaleString(), level && `${level} m`, entry.ticket?.ticket, note];
  const why = { waiting: () => say("waiting"), doubted: () => say("clock_changed"), refused: () => say("refused", entry) };
  const link = { href: `/site/${entry.pour}/#entries`, className: "choice" };
  return element("a", link, element("strong", {}, what.filter(Boolean).join(" · ")), why[entry.status]());
}

async function refresh() {
  const entries = await outbox.all();
  const own = entries.filter((entry) => entry.status !== "sent" && entry.author.id === user.id);
  show(document.getElementById("entries"), own.map(unsent));
  for (const link of links) link.dataset.keep = (await isKept(link.pathname)) ? `✓ ${say("kept")}` : "";
  showStatus(entries, {});
}

await refresh();
startSync({ pages: [location.pathname, ...links.map((link) => link.pathname)], changed: refresh });
