// The calls to the server.

/** The ids of the calls that have not been answered. @type {Set<string>} */
const unanswered = new Set();

/** A call that was refused, failed or was stopped. */
export class CallError extends Error {
  /** @param {import("./types.js").Remark & {stopped?: boolean}} failure */
  constructor({ message, line, column, stopped }) {
    super(message);
    this.line = line;
    this.column = column;
    this.stopped = stopped === true;
  }
}

/**
 * Makes a call and reads its JSON answer.
 * @param {string} name
 * @param {object} [body]
 * @param {AbortSignal} [signal] stops the work on the server
 */
export function call(name, body = {}, signal = undefined) {
  return exchange(name, body, signal, (response) => response.json());
}

/**
 * Gets all the rows of a question as a file.
 * @param {import("./types.js").Question} question
 * @param {string} format
 * @param {AbortSignal} signal
 * @returns {Promise<Blob>}
 */
export function download(question, format, signal) {
  return exchange("download", { ...question, format }, signal, (response) => response.blob());
}

// A stop leaves the request open: only the answer tells whether a write was committed first.
async function exchange(name, body, signal, read) {
  const id = crypto.randomUUID();
  const stopThis = () => stop(id);
  signal?.addEventListener("abort", stopThis);
  unanswered.add(id);
  try {
    const response = await post(name, { ...body, id });
    if (!response.ok) {
      throw new CallError(await response.json());
    }
    return await read(response);
  } catch (error) {
    if (error instanceof CallError) {
      throw error;
    }
    throw new CallError({
      message: "the answer did not arrive whole; is kith explore still running?",
      stopped: name === "download" && signal?.aborted,
    });
  } finally {
    unanswered.delete(id);
    signal?.removeEventListener("abort", stopThis);
  }
}

function post(name, body) {
  const token = new URLSearchParams(location.hash.slice(1)).get("token") ?? "";
  return fetch(`api/${name}`, {
    method: "POST",
    headers: {
      Authorization: `Bearer ${encodeURIComponent(token)}`,
      "Content-Type": "application/json",
    },
    body: JSON.stringify(body),
    keepalive: name === "stop",
  });
}

function stop(id) {
  // If the server is gone, the call itself reports it.
  post("stop", { id }).catch(() => {});
}

addEventListener("pagehide", () => unanswered.forEach(stop));
