// The entries on this phone. They outlast reloads and sign-outs, and leave only once the server shows them.
//
// An entry: { id, order, pour, author, kind, body, clock, status }, and `ticket` to show a truck by. Its status is
// waiting, doubted (the clock moved by `shift`), refused (with `reason`) or sent (with `record` and `sentAt`).
import * as clock from "./clock.js";
import { user } from "./page.js";

const STORE = "entries";
let database;

function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("betonbuch-outbox", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "order", autoIncrement: true });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function transact(mode, work) {
  database ??= Object.assign(await connect(), { onclose: () => (database = null) });
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, mode, { durability: "strict" });
    const request = work(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** A version 4 UUID. crypto.randomUUID is missing on plain HTTP. */
function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  [bytes[6], bytes[8]] = [(bytes[6] & 15) | 64, (bytes[8] & 63) | 128];
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export const all = () => transact("readonly", (store) => store.getAll());
export const put = (entry) => transact("readwrite", (store) => store.put(entry));
export const remove = (entry) => transact("readwrite", (store) => store.delete(entry.order));

/** Changes an entry as it stands now, and does not bring back one that another tab has removed. */
export const change = (entry, changes) =>
  transact("readwrite", (store) => {
    const request = store.get(entry.order);
    request.onsuccess = () => request.result && store.put({ ...request.result, ...changes });
    return request;
  });

/** `refused` is an entry that the new one takes the place of. */
export function add(fields, refused) {
  navigator.storage?.persist?.();
  const place = refused ? { id: refused.id, order: refused.order } : { id: newId() };
  return put({ ...fields, ...place, author: user, madeAt: clock.now(), clock: clock.reading(), status: "waiting" });
}

/** When it happened. */
export const timeOf = ({ body }) => body.at ?? body.arrived_at ?? body.discharged_at ?? body.discharge_started_at;
