// Gets the bytes of the user's files from the page. In WebKit, a worker of a page that was opened from disk can hold a
// blob, but cannot read it.

/* global MAX_FILE_BYTES */
/* exported canReadBlobs, withBytes */

/** @type {Map<string, ArrayBuffer>} The bytes of the files of the latest call, by their ids. */
const fileBytes = new Map();

/** @param {Blob} sample */
function canReadBlobs(sample) {
  try {
    new self.FileReaderSync().readAsArrayBuffer(sample.slice(0, 1));
    return true;
  } catch {
    return false;
  }
}

/**
 * Replaces each file by its bytes. A file that the page cannot read stays as it is, and is reported when it is needed.
 * @param {Files} files
 * @param {MessagePort} page Answers a blob with its bytes, or with nothing.
 * @returns {Promise<Files>}
 */
async function withBytes(files, page) {
  for (const id of fileBytes.keys()) if (!files.has(id)) fileBytes.delete(id);
  for (const [id, file] of files) {
    if (fileBytes.has(id) || !(file instanceof Blob) || file.size > MAX_FILE_BYTES) continue;
    page.postMessage(file);
    const { data } = await new Promise((resolve) => (page.onmessage = resolve));
    if (data) fileBytes.set(id, data);
  }
  return new Map([...files, ...fileBytes]);
}
