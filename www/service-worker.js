// Makes the site work offline. A release is cached whole or not at all, and a page is only ever
// served the files of the release that it started from.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/**
 * The release's name, and the digest of each of its files. The build fills them in.
 * @type {{ name: string, files: Record<string, string> }}
 */
const RELEASE = { name: "", files: {} };

const { scope } = worker.registration;
const PREFIX = `vass-playground ${scope} `;
const CACHE = PREFIX + RELEASE.name;

/** The names of the cached releases, oldest first. */
async function releases() {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX));
}

async function install() {
  // The digests fail the install if the server is in the middle of a release. It is tried again.
  const requests = Object.entries(RELEASE.files).map(
    ([file, integrity]) => new Request(file, { integrity, cache: "no-cache" }),
  );
  await caches.delete(CACHE);
  await (await caches.open(CACHE)).addAll(requests);
  await worker.skipWaiting();
}

/**
 * Most files have a hash in their name. The page's workers add the name of the page's bindings
 * to their address, so that an open page of an older release is served from its own cache.
 * @param {Request} request
 */
async function respond(request) {
  const url = new URL(request.url);
  const file = scope + url.href.slice(scope.length).replace(/^index\.html|[?#].*/g, "");
  const companion = url.searchParams.get("for") ?? file;
  for (const cacheName of [CACHE, ...(await releases())]) {
    const response = await caches.match(file, { cacheName, ignoreVary: true });
    if (response && (await caches.match(companion, { cacheName, ignoreVary: true }))) return response;
  }
  return fetch(request);
}

/** @param {string} loadingPage The id of the page that is being loaded. */
async function tidy(loadingPage) {
  await worker.clients.get(loadingPage);
  const pages = await worker.clients.matchAll({ type: "window" });
  if (pages.every((page) => page.id === loadingPage)) {
    const names = await releases();
    const older = names.slice(0, Math.max(0, names.indexOf(CACHE)));
    await Promise.all(older.map((name) => caches.delete(name)));
  }
  // Another site may have taken this address, which is common on loopback.
  const script = await fetch(worker.location.href, { method: "HEAD" }).catch(() => undefined);
  if (script?.status === 404) await worker.registration.unregister();
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  event.respondWith(respond(request));
  if (request.mode === "navigate") event.waitUntil(tidy(event.resultingClientId));
});
