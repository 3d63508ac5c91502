// Keeps the catalogue's files in IndexedDB. A file has a key of its own and never changes, so tabs cannot spoil each
// other's. Which files are in use, and how they are read, is in localStorage (`web/src/keeping/week.rs`).

const SHELF = "kept";
/** Some browsers never answer, and the page must start all the same. */
const SHELF_PATIENCE_MS = 5000;

/** @type {Map<string, () => void>} The locks that tell other tabs which files this one uses, each with its release. */
const shelfLocks = new Map();
/** @type {Promise<unknown>} Changes are made one after another. */
let lastShelfChange = Promise.resolve();

/**
 * Runs one transaction. The connection is closed after it, so that no tab holds up another's deletion.
 * @template T
 * @param {string} name
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => T} act
 * @returns {Promise<T>}
 */
async function onShelf(name, mode, act) {
  /** @type {IDBDatabase} */
  const database = await new Promise((resolve, reject) => {
    const opening = indexedDB.open(name, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(SHELF);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
    setTimeout(reject, SHELF_PATIENCE_MS);
  });
  try {
    return await new Promise((resolve, reject) => {
      const transaction = database.transaction(SHELF, mode);
      const result = act(transaction.objectStore(SHELF));
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    database.close();
  }
}

/**
 * @param {() => Promise<unknown>} change
 * @returns {Promise<ShelfOutcome>}
 */
function changeShelf(change) {
  const outcome = lastShelfChange.then(change).then(
    () => /** @type {const} */ ("done"),
    (error) => (error?.name === "QuotaExceededError" ? "full" : "refused"),
  );
  lastShelfChange = outcome;
  return outcome;
}

/**
 * Holds these locks and no others, and gives those of all tabs. Plain HTTP has no locks.
 * @param {string[]} wanted
 */
async function lockOnly(wanted) {
  for (const [lock, release] of shelfLocks) {
    if (wanted.includes(lock)) continue;
    shelfLocks.delete(lock);
    release();
  }
  try {
    for (const lock of wanted.filter((lock) => !shelfLocks.has(lock))) {
      await new Promise((granted, refused) => {
        const hold = () => new Promise((release) => granted(shelfLocks.set(lock, () => release(null))));
        navigator.locks.request(lock, { mode: "shared" }, hold).catch(refused);
      });
    }
    const { held = [] } = await navigator.locks.query();
    return held.map((lock) => lock.name);
  } catch {
    return wanted;
  }
}

window.basestockShelf = {
  async load(name, into) {
    try {
      const [keys, values] = await onShelf(name, "readonly", (store) => [store.getAllKeys(), store.getAll()]);
      keys.result.forEach((key, index) => into.set(key, values.result[index]));
    } catch {
      // The page says which files are missing.
    }
  },

  keep: (name, files, spared) =>
    changeShelf(async () => {
      const lockOf = (/** @type {IDBValidKey} */ key) => `${name} ${key}`;
      const locked = await lockOnly([...files.keys()].map(lockOf));
      const { result: present } = await onShelf(name, "readonly", (store) => store.getAllKeys());
      const unused = present.filter((key) => !spared.includes(key) && !locked.includes(lockOf(key)));
      await onShelf(name, "readwrite", (store) => unused.forEach((key) => store.delete(key)));
      // The smallest first, so that one file that does not fit costs no other.
      const absent = [...files].filter(([key]) => !present.includes(key)).sort(([, a], [, b]) => a.size - b.size);
      for (const [key, file] of absent) await onShelf(name, "readwrite", (store) => store.put(file, key));
      // Without this, the browser may drop the files when its disk runs low.
      if (absent.length > 0) navigator.storage?.persist?.().catch(() => {});
    }),

  put: (name, key, value) => changeShelf(() => onShelf(name, "readwrite", (store) => store.put(value, key))),

  forget: (name) =>
    changeShelf(
      () =>
        new Promise((resolve, reject) => {
          const deletion = indexedDB.deleteDatabase(name);
          deletion.onsuccess = resolve;
          deletion.onerror = () => reject(deletion.error);
          setTimeout(reject, SHELF_PATIENCE_MS);
        }),
    ),
};
