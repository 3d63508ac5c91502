// Keeps the hosted site for offline use, and offers a reload when a newer build is ready.
addEventListener("load", async () => {
  if (parent !== window || !("serviceWorker" in navigator)) return;
  // Private windows may refuse, and the page works all the same.
  const registration = await navigator.serviceWorker.register("service-worker.js").catch(() => undefined);
  const banner = document.getElementById("update");
  if (!registration || !banner) return;

  const offer = () => (banner.hidden &&= !(registration.waiting && navigator.serviceWorker.controller));
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));

  banner.querySelector("button")?.addEventListener("click", () => {
    // Another tab may already have let the new build in.
    if (!registration.waiting) return location.reload();
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    registration.waiting.postMessage("take over");
  });
});
