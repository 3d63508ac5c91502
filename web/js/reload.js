// Only under `cargo xtask serve`: reloads the page when there is a new build.
setInterval(async () => {
  if (parent !== window || document.hidden) return;
  // The server may have been stopped.
  const response = await fetch("index.html").catch(() => undefined);
  const page = await response?.text();
  if (page && !page.includes(`data-build="${document.documentElement.dataset.build}"`)) location.reload();
}, 1000);
