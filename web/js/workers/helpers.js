// Splits a large catalogue over the machine's cores. The catalogue's worker starts helper workers from its own script.
// Each helper reads the same files, plans its part of the items and sends back bytes, so no memory is shared. If anything
// goes wrong, the worker plans the catalogue alone. The helpers end when it does.

/* exported planInParts, readAhead */

/** With more workers than this, most of the time goes on the steps that each of them must repeat. */
const MOST_WORKERS = 8;
/** A helper takes about ten times the files' size in memory, so all helpers together read no more than this. */
const MOST_HELPER_BYTES = 100 * 2 ** 20;
/** Files of this size will probably be split, so the helpers read them from the start. */
const LARGE_BYTES = 2 ** 20;
const START_MS = 3000;
/** Helpers that go unused for this long give their memory back. */
const IDLE_MS = 60_000;

/** @typedef {{ engine: ArrayBuffer, script: Blob }} Program */
/** @typedef {Map<string, Blob | ArrayBuffer>} Files The user's files, or their bytes, by their ids. */
/** @typedef {string | object} Call A `Call` of `crates/planning/src/session/calls.rs`. */
/** @typedef {{ program: Program, files: Files, cores: number, scenario: unknown, request: { call: Call } }} Work */
/** @typedef {(call: Call, parts?: unknown[]) => unknown} CallHere Calls this worker's own session. */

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
   * @param {Call} call
   * @param {Work} work
   * @returns {Promise<unknown>}
   */
  call(call, { scenario, request, files }) {
    if (this.#hasEnded) return Promise.resolve();
    this.#worker.postMessage([JSON.stringify({ scenario, options: { ...request, call } }), files]);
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

/** @param {Files} files */
const sizeOf = (files) => [...files.values()].reduce((sum, file) => sum + (file instanceof Blob ? file.size : file.byteLength), 0);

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
  const answers = await Promise.all(helpers.map((helper) => helper.call("ping", work)));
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
 * Makes the plan together with helpers, if that is worth it, and leaves it in this worker's session.
 * @param {Work} work
 * @param {CallHere} callHere
 */
async function planInParts(work, callHere) {
  try {
    if (work.cores < 2) return;
    const reply = /** @type {{ is_worth_splitting: boolean }} */ (callHere("is_worth_splitting"));
    if (!reply.is_worth_splitting) return;
    await startHelpers(work);
    if (helpers.length === 0) return;
    const count = helpers.length + 1;
    const theirs = helpers.map((helper, index) => helper.call({ plan_part: { index: index + 1, count } }, work));
    callHere({ plan_part: { index: 0, count } });
    callHere({ join_parts: { count } }, await Promise.all(theirs));
  } catch (error) {
    // The call that follows meets any refusal again, and reports it.
    if (!(error instanceof Error && "field" in error)) throw error;
    endHelpers();
  } finally {
    endHelpersOnceIdle();
  }
}
