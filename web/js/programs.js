// Loads WebAssembly, which is either beside this page or, in the single file, packed inside it.

/* global Failure */
/* exported loadProgram */

/** @typedef {"page" | "engine" | "complete"} Role */

/** @type {Map<Role, Promise<ArrayBuffer>>} Kept, so that an open page outlasts its connection and its build. */
const programs = new Map();

/** @param {Role} role */
function loadProgram(role) {
  let program = programs.get(role);
  if (!program) {
    program = readProgram(role);
    programs.set(role, program);
    // The next try may find a connection.
    program.catch(() => programs.delete(role));
  }
  return program;
}

/** @param {Role} role */
async function readProgram(role) {
  const source = document.querySelector(`[data-program="${role}"]`);
  const name = source?.getAttribute("data-name");
  if (name) {
    // The browser may have kept an answer from the middle of an upload.
    return fetchProgram(name, "default").catch(() => fetchProgram(name, "reload"));
  }
  try {
    return await unpack(fromBase64(source?.textContent ?? ""));
  } catch {
    throw new Failure("damaged-copy");
  }
}

/**
 * @param {string} name
 * @param {RequestCache} cache
 */
async function fetchProgram(name, cache) {
  if (location.protocol === "file:") throw new Failure("local-file");
  let response, bytes;
  try {
    response = await fetch(name, { cache });
    bytes = await response.arrayBuffer();
  } catch {
    throw origin === "null" ? new Failure("sandbox") : new Failure("unreachable", `The request for ${name} failed`);
  }
  if (!response.ok) throw new Failure("missing", `The host answered ${response.status} for ${name}`);
  try {
    return await unpack(bytes);
  } catch {
    // Some hosts answer for a missing file with a page.
    if (response.headers.get("content-type")?.includes("html")) {
      throw new Failure("missing", `The host sent a web page in place of ${name}`);
    }
    throw new Failure("damaged", `The file ${name} is cut off or changed`);
  }
}

/** @param {string} text */
function fromBase64(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return bytes.buffer;
}

/**
 * Throws unless the bytes are WebAssembly, or unpack to it with the right checksum.
 * @param {ArrayBuffer} bytes
 * @returns {Promise<ArrayBuffer>}
 */
async function unpack(bytes) {
  const WASM_MAGIC = 0x0061736d;
  // Some hosts have the browser unpack a gzip file, and some pack it again.
  if (new DataView(bytes).getUint32(0) === WASM_MAGIC) return bytes;
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return unpack(await new Response(unpacked).arrayBuffer());
}
