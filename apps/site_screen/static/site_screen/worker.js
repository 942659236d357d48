// The service worker. The server puts SETTINGS before it. It serves the pour screens and their files, and no other page.
const FILES = `betonbuch-files-${SETTINGS.version}`;
const PAGES = "betonbuch-pages";
const OWNER = "/site-session.json";
const PATIENCE_MS = 3000;

async function install() {
  const requests = SETTINGS.files.map((address) => new Request(address, { cache: "reload" }));
  await (await caches.open(FILES)).addAll(requests);
  await skipWaiting();
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith("betonbuch-files-") && name !== FILES);
  await Promise.all(old.map((name) => caches.delete(name)));
  await clients.claim();
}

/** The kept page stands in when the network is gone or slow, the server is down, or the sign-in has expired. */
async function page(request, address) {
  const kept = await caches.match(address, { cacheName: PAGES, ignoreVary: true });
  if (!kept) return fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetch(request).catch(() => null), late]);
  if ([403, 404].includes(fresh?.status)) await (await caches.open(PAGES)).delete(address, { ignoreVary: true });
  return fresh && fresh.type !== "opaqueredirect" && fresh.status < 500 ? fresh : kept;
}

/** Whoever signs in after someone's sign-in has expired must not find that person's pages. */
async function checkOwner() {
  const owner = await caches.match(OWNER, { cacheName: PAGES });
  const user = owner && (await (await fetch(OWNER)).json()).user;
  if (user && user !== (await owner.json()).user) await caches.delete(PAGES);
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { request } = event;
  const address = new URL(request.url).pathname;
  if (SETTINGS.files.includes(address)) {
    event.respondWith(caches.match(address, { cacheName: FILES, ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  }
  if (request.mode !== "navigate") return;
  if (request.method === "POST" && address === "/sign-out/") event.waitUntil(caches.delete(PAGES));
  if (request.method !== "GET") return;
  const checked = /\/(sign-in|join)\//.test(request.referrer) ? checkOwner().catch(console.debug) : Promise.resolve();
  event.waitUntil(checked);
  if (address.startsWith("/site/")) event.respondWith(checked.then(() => page(request, address)));
});
