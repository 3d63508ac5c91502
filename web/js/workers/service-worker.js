// Serves one whole build from a cache. The build puts BUILD, FILES and KEPT_ONCE_USED in front of this.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share an origin.
const family = `basestock ${worker.registration.scope} `;
const cache = () => caches.open(family + BUILD);
const onceUsed = new URL(`${KEPT_ONCE_USED}?${BUILD}`, worker.registration.scope).href;

worker.addEventListener("install", (event) => {
  // A file without the build in its name must not come from the browser's own cache.
  const requests = FILES.map((file) => new Request(file, { cache: file.includes("?") ? "default" : "reload" }));
  const install = async () => {
    // Someone who has read files offline must still be able to after an update.
    const wasUsed = await caches.match(onceUsed, { ignoreSearch: true });
    await (await cache()).addAll(wasUsed ? [...requests, onceUsed] : requests);
  };
  event.waitUntil(install());
});

worker.addEventListener("activate", (event) => {
  const takeOver = async () => {
    const older = (await caches.keys()).filter((name) => name.startsWith(family) && name !== family + BUILD);
    await Promise.all(older.map((name) => caches.delete(name)));
    await worker.clients.claim();
  };
  event.waitUntil(takeOver());
});

worker.addEventListener("message", () => worker.skipWaiting());

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const wanted = request.mode === "navigate" ? request.url.replace(/(index\.html)?([?#].*)?$/, "") : request;
  /** @param {Cache} files */
  const fetched = async (files) => {
    const response = await fetch(request);
    if (request.url === onceUsed && response.ok) event.waitUntil(files.put(onceUsed, response.clone()));
    return response;
  };
  event.respondWith(cache().then(async (files) => (await files.match(wanted)) ?? fetched(files)));
});
