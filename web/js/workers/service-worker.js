// Serves one whole build from a cache. The build puts BUILD and FILES in front of this.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share an origin.
const family = `basestock ${worker.registration.scope} `;
const cache = () => caches.open(family + BUILD);

worker.addEventListener("install", (event) => {
  // A file without the build in its name must not come from the browser's own cache.
  const requests = FILES.map((file) => new Request(file, { cache: file.includes("?") ? "default" : "reload" }));
  event.waitUntil(cache().then((files) => files.addAll(requests)));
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
  event.respondWith(cache().then(async (files) => (await files.match(wanted)) ?? fetch(request)));
});
