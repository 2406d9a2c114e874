import { call, download } from "./api.js";
import { byId, h } from "./dom.js";

/** @import {Question, Result} from "./types.js" */

/** Does one thing at a time for the user, which the stop button ends, and shows what came of it. */
export class Runner {
  #composer;
  #results;
  #afterWrite;

  /** Stops the work that is running, and any that waits for it. */
  #stopper = new AbortController();
  #finished = Promise.resolve();

  /** @type {{question: Question, result: Result}|undefined} */
  #shown;

  /**
   * @param {import("./composer.js").Composer} composer
   * @param {import("./results.js").Results} results
   * @param {() => void} afterWrite
   */
  constructor(composer, results, afterWrite) {
    this.#composer = composer;
    this.#results = results;
    this.#afterWrite = afterWrite;
  }

  stop() {
    this.#stopper.abort();
    this.#stopper = new AbortController();
  }

  /**
   * @param {Question} typed
   * @param {{view?: string, mode?: "EXPLAIN"|"PROFILE"}} options
   */
  run(typed, { view, mode }) {
    const question = mode ? { ...typed, text: inMode(mode, typed.text) } : typed;
    const place = ({ message, line, column }) => ({ message, column, line: line - (mode ? 1 : 0) });
    this.#composer.tidy();
    this.stop();
    return this.#inTurn("Running…", async (signal) => {
      try {
        const result = await call("run", question, signal);
        this.#shown = { question, result };
        this.#results.showResult(result, view);
        for (const hint of result.hints) {
          if (!this.#composer.mark(typed.text, place(hint), "hint")) {
            this.#results.notify("hint", hint.message);
          }
        }
        if (result.changes) {
          this.#afterWrite();
        }
      } catch (error) {
        this.#fail(error, place(error));
        this.#composer.mark(typed.text, place(error), "error");
      }
    });
  }

  /**
   * Fills the form of a built-in query with values from the graph.
   * @param {string} builtIn
   * @param {number} seed
   */
  suggest(builtIn, seed) {
    return this.#aside("Looking for values…", async (signal) => {
      const parameters = await call("suggest", { builtIn, seed }, signal);
      if (this.#composer.question.builtIn === builtIn) {
        this.#composer.question = { builtIn, parameters };
      }
    });
  }

  /** @param {"csv"|"json"} format */
  save(format) {
    const { question, result } = this.#shown;
    return this.#aside("Downloading…", async (signal) => {
      const file = result.files
        ? new Blob([result.files[format]])
        : await download(question, format, signal);
      const link = h("a", {
        href: URL.createObjectURL(file),
        download: `${question.builtIn ?? "result"}.${format}`,
      });
      link.click();
      URL.revokeObjectURL(link.href);
    });
  }

  #fail({ stopped, message }, { line, column }) {
    if (stopped) {
      this.#results.showMessage("stop", "Stopped", message);
    } else {
      this.#results.showMessage(
        "alert",
        line > 0 ? `Error at line ${line}, column ${column}` : "The query has failed",
        message,
      );
    }
  }

  /** Work that leaves the result on the screen. */
  #aside(status, work) {
    return this.#inTurn(status, (signal) =>
      work(signal).catch((error) => error.stopped || this.#results.notify("error", error.message)),
    );
  }

  /** Starts once earlier work has ended. */
  #inTurn(status, work) {
    const { signal } = this.#stopper;
    this.#finished = this.#finished
      .then(async () => {
        showActivity(status);
        try {
          if (!signal.aborted) {
            await work(signal);
          }
        } finally {
          showActivity("");
        }
      })
      .catch(reportError);
    return this.#finished;
  }
}

/** The word gets a line of its own and takes the place of any other, so that no column moves. */
function inMode(mode, text) {
  return `${mode}\n${text.replace(/^(\s*)(?:EXPLAIN|PROFILE)\b/i, "$1       ")}`;
}

function showActivity(text) {
  const busy = text !== "";
  byId("activity").textContent = text;
  if (!busy && document.activeElement === byId("stop")) {
    byId("run").focus();
  }
  byId("stop").disabled = !busy;
  byId("results").classList.toggle("busy", busy);
  byId("views").setAttribute("aria-busy", String(busy));
}
