// Tells a host page how tall its frame should be, in the message that Canvas listens for.
if (parent !== window) {
  new ResizeObserver(() => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    if (height > 0) parent.postMessage({ subject: "lti.frameResize", height }, "*");
  }).observe(document.body);
}
