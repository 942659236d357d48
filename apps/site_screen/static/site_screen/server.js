// Sends the outbox, and keeps pages and states for the time without a network.
import * as clock from "./clock.js";
import * as outbox from "./outbox.js";
import { say, user } from "./page.js";

// worker.js serves pages from this cache, and deletes it at sign-out.
const PAGES = "betonbuch-pages";
const OWNER = "/site-session.json";
const PATIENCE_MS = { ask: 15_000, send: 180_000 };
// A clock that has moved by less than this has only drifted.
const DRIFT_MS = 60_000;
const REFUSALS = [400, 403, 404, 409, 413];

const stateAddress = (pour) => `/api/v1/pour-screens/${pour}/`;
const get = (address) => fetch(address, { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS.ask) });
export const canKeep = "serviceWorker" in navigator && "caches" in window;

async function keep(address, response) {
  if (canKeep) await (await caches.open(PAGES)).put(address, response);
}

export async function keepPage(address) {
  const response = await get(address);
  if (response.ok) await keep(address, response);
}

const kept = async (address) => (canKeep ? caches.match(address, { cacheName: PAGES, ignoreVary: true }) : undefined);
export const keptState = async (pour) => (await kept(stateAddress(pour)))?.json();
export const isKept = async (address) => Boolean((await kept(address)) && (await navigator.serviceWorker.getRegistration())?.active);

/** Refreshes a pour's state, and lets go of the sent entries that it now shows. */
async function fetchState(pour, sent) {
  const response = await get(stateAddress(pour));
  const state = response.ok ? await response.clone().json() : null;
  if (state) await keep(stateAddress(pour), response);
  if (state || REFUSALS.includes(response.status)) await Promise.all(sent.map(outbox.remove));
  return state;
}

async function send(entry, csrf) {
  const response = await fetch(`${stateAddress(entry.pour)}entries/`, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": csrf },
    body: JSON.stringify({ id: entry.id, author: entry.author.id, [entry.kind]: entry.body }),
    signal: AbortSignal.timeout(PATIENCE_MS.send),
  });
  const answer = await response.json().catch(() => ({}));
  // Only our own answer counts: a proxy or a captive portal may say 200 or 404 to anything.
  if (response.ok && answer.record) return { status: "sent", record: answer.record, sentAt: answer.now };
  if (REFUSALS.includes(response.status) && answer.detail) {
    const reason = Object.values(answer.errors ?? {}).flat().join(" ") || answer.detail;
    return { status: "refused", reason, errors: answer.errors };
  }
  return response.status === 413 ? { status: "refused", reason: say("too_large") } : {};
}

/** Nobody can tell whether the clock was changed before or after such an entry was made, except its author. */
async function checkClocks(entries) {
  for (const entry of entries.filter((one) => one.status === "waiting" && !one.clock.sure)) {
    const shift = clock.reading().offset - entry.clock.offset;
    const changes = Math.abs(shift) > DRIFT_MS && outbox.timeOf(entry) ? { status: "doubted", shift } : { clock: clock.reading() };
    await outbox.change(entry, changes);
  }
}

async function sendAll(csrf, changed) {
  const own = async () => (await outbox.all()).filter((entry) => entry.author.id === user.id);
  await checkClocks(await own());
  const entries = await own();
  // Small ones first: a photo on a weak signal must not hold back the levels that another phone is waiting for.
  const hasPhoto = ({ body }) => Boolean(body.photo ?? body.paper?.photo);
  for (const entry of entries.sort((a, b) => hasPhoto(a) - hasPhoto(b))) {
    const first = entries.find((other) => other.id === entry.body.of);
    if (entry.status !== "waiting" || (first && first.status !== "sent")) continue;
    const outcome = await send(entry, csrf);
    await outbox.change(Object.assign(entry, outcome), outcome);
    for (const later of entry.record ? entries.filter((other) => other.body.of === entry.id) : []) {
      later.body.of = entry.record;
      await outbox.change(later, { body: later.body });
    }
    await changed();
  }
}

/** One round. Resolves to { link, state }: link is online, offline, signed_out or other_user. */
export async function exchange(pour, changed) {
  try {
    const asked = performance.now();
    const session = await (await get(OWNER)).json();
    clock.set(session.now, performance.now() - asked);
    if (!session.user) return { link: "signed_out" };
    if (session.user !== user.id) {
      if (canKeep && (await (await kept(OWNER))?.json())?.user !== session.user) await caches.delete(PAGES);
      return { link: "other_user" };
    }
    await keep(OWNER, new Response(JSON.stringify({ user: user.id })));
    await sendAll(session.csrf, changed);
    const sent = Object.fromEntries(pour ? [[pour, []]] : []);
    for (const entry of await outbox.all()) if (entry.status === "sent") (sent[entry.pour] ??= []).push(entry);
    const states = {};
    for (const [id, entries] of Object.entries(sent)) states[id] = await fetchState(id, entries);
    return { link: "online", state: states[pour] };
  } catch (error) {
    console.debug(error);
    return { link: "offline" };
  }
}
