// Spreads a large catalogue over the machine's cores. The catalogue's worker starts helpers from its own script. Each
// reads the same files, solves its part of the items and sends back bytes, so no memory is shared. If anything goes wrong,
// the worker solves the catalogue alone. The helpers end with it.

/* exported readAhead, spread */

/** Past this many workers, what each must do in full takes most of the time. */
const MOST_WORKERS = 8;
/** A helper takes about ten times the files' size in memory, so all helpers together read no more than this. */
const MOST_HELPER_BYTES = 100 * 2 ** 20;
/** Files of this size are likely to be worth helpers, and are read by them from the start. */
const LARGE_BYTES = 2 ** 20;
const START_MS = 3000;
/** Helpers that go unused for this long give their memory back. */
const IDLE_MS = 60_000;

/** @typedef {{ engine: ArrayBuffer, script: Blob }} Program */
/** @typedef {{ program: Program, files: Blob[], cores: number, scenario: unknown, options: object }} Work */

class Helper {
  #worker;
  /** @type {((result: unknown) => void)[]} For the calls that are yet to be answered. A failure gives undefined. */
  #waiting = [];
  #hasEnded = false;

  /** @param {Program} program */
  constructor(program) {
    // From a file or in a sandbox, only an address that this worker made itself will do.
    this.#worker = new Worker(URL.createObjectURL(program.script));
    this.#worker.onmessage = ({ data }) => typeof data === "number" || this.#waiting.shift()?.(data.Ok);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.end();
    };
    this.#worker.postMessage(program);
  }

  /**
   * @param {string} name
   * @param {Work} work
   * @returns {Promise<unknown>}
   */
  call(name, { scenario, options, files }) {
    if (this.#hasEnded) return Promise.resolve();
    this.#worker.postMessage([JSON.stringify({ name, scenario, options }), files]);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  end() {
    this.#hasEnded = true;
    this.#worker.terminate();
    for (const resolve of this.#waiting.splice(0)) resolve(undefined);
  }
}

/** @type {Helper[]} */
let helpers = [];
let canHaveHelpers = true;
let idleTimer = 0;

function endHelpers() {
  for (const helper of helpers.splice(0)) helper.end();
}

function endHelpersOnceIdle() {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(endHelpers, IDLE_MS);
}

/** @param {Blob[]} files */
const sizeOf = (files) => files.reduce((sum, file) => sum + (file?.size ?? 0), 0);

/** @param {Work} work */
async function startHelpers(work) {
  clearTimeout(idleTimer);
  const gigabytes = /** @type {{ deviceMemory?: number }} */ (navigator).deviceMemory ?? 8;
  const affordable = Math.floor((MOST_HELPER_BYTES * Math.min(gigabytes / 8, 1)) / sizeOf(work.files));
  const wanted = canHaveHelpers ? Math.min(work.cores - 1, MOST_WORKERS - 1, affordable) : 0;
  if (helpers.length === wanted) return;
  endHelpers();
  try {
    helpers = Array.from({ length: wanted }, () => new Helper(work.program));
  } catch {
    canHaveHelpers = false;
  }
  // A worker may not start while its parent is busy.
  const timer = setTimeout(endHelpers, START_MS);
  const answers = await Promise.all(helpers.map((helper) => helper.call("ready", work)));
  clearTimeout(timer);
  if (answers.includes(undefined)) {
    canHaveHelpers = false;
    endHelpers();
  }
}

/** @param {Work} work */
async function readAhead(work) {
  if (sizeOf(work.files) < LARGE_BYTES) return endHelpers();
  await startHelpers(work);
  for (const helper of helpers) helper.call("load", work);
  endHelpersOnceIdle();
}

/**
 * Leaves the catalogue solved in this worker, if that is worth helpers and they succeed.
 * @param {Work} work
 * @param {(name: string, options: object, parts?: unknown[]) => unknown} callHere
 */
async function spread(work, callHere) {
  try {
    if (work.cores < 2 || !callHere("is_worth_spreading", work.options)) return;
    await startHelpers(work);
    if (helpers.length === 0) return;
    const partOf = (/** @type {number} */ part) => ({ ...work.options, part, parts: helpers.length + 1 });
    const theirs = helpers.map((helper, place) => helper.call("part", { ...work, options: partOf(place + 1) }));
    callHere("part", partOf(0));
    callHere("gather", partOf(0), await Promise.all(theirs));
  } catch (error) {
    // The call that follows meets any refusal again, and reports it.
    if (!(error instanceof Error && "field" in error)) throw error;
    endHelpers();
  } finally {
    endHelpersOnceIdle();
  }
}
