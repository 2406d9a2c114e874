// Puts the page together.

import { call } from "./api.js";
import { Composer } from "./composer.js";
import { defineCypher } from "./cypher-mode.js";
import { blank, byId, fill } from "./dom.js";
import { QuestionHistory } from "./history.js";
import { builtInList, exampleList, nameList } from "./library.js";
import { Results } from "./results.js";
import { Runner } from "./runner.js";
import { SchemaView } from "./schema-view.js";
import { Tabs } from "./tabs.js";
import { learnLabels, startTheme } from "./theme.js";

const SIDE_TABS = [
  { name: "examples", title: "Examples" },
  { name: "names", title: "Labels" },
  { name: "built-ins", title: "Built-in" },
  { name: "history", title: "History" },
];

class Page {
  #writes;
  #composer;
  #history;
  #runner;
  #results = new Results();
  #sidebar = new Tabs(byId("side-tabs"), byId("side-panels"), SIDE_TABS);
  #counting = new AbortController();
  #seed = 1;

  /** @param {import("./types.js").Overview} overview */
  constructor({ name, writes, keywords, builtIns }) {
    document.title = `${name} · KithDB Explorer`;
    byId("graph-name").textContent = name;
    fill(byId("access"), writes ? "writable" : "read-only").hidden = false;
    byId("access").classList.toggle("writable", writes);
    defineCypher(keywords);
    this.#writes = writes;
    this.#composer = new Composer(builtIns, (steps) =>
      this.#open(this.#history.step(steps, this.#composer.question)),
    );
    this.#history = new QuestionHistory(name, this.#sidebar.panel("history"), (question) =>
      this.#open(question),
    );
    this.#runner = new Runner(this.#composer, this.#results, () => this.#loadSchema());
    fill(
      this.#sidebar.panel("built-ins"),
      builtInList(builtIns, (query) => this.#openForm(query.name)),
    );
    this.#sidebar.offer(
      SIDE_TABS.map((tab) => tab.name).filter((tab) => tab !== "built-ins" || builtIns.length > 0),
    );
    this.#sidebar.select("examples");
  }

  start() {
    this.#listen();
    this.#showInsteadOfSchema(() => blank("schema", "Counting…", "You can already ask in Cypher."));
    this.#composer.focus();
    this.#loadSchema();
  }

  #listen() {
    const clicks = {
      skip: () => this.#composer.focus(),
      stop: () => this.#runner.stop(),
      explain: () => this.#run({ mode: "EXPLAIN" }),
      profile: () => this.#run({ mode: "PROFILE" }),
      suggest: () => this.#runner.suggest(this.#composer.question.builtIn, ++this.#seed),
      back: () => this.#open({}),
      "download-csv": () => this.#runner.save("csv"),
      "download-json": () => this.#runner.save("json"),
    };
    for (const [id, action] of Object.entries(clicks)) {
      byId(id).addEventListener("click", action);
    }
    byId("query-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#run({});
    });
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.repeat) {
        event.preventDefault();
        this.#run({});
      } else if (event.key === "Escape" && !event.defaultPrevented) {
        this.#runner.stop();
      }
    });
  }

  #open(question) {
    this.#composer.question = question;
    this.#composer.focus();
  }

  #openForm(builtIn) {
    this.#open({ builtIn });
    this.#runner.suggest(builtIn, this.#seed);
  }

  #ask = (example) => {
    this.#composer.question = example;
    this.#run({ view: example.view });
  };

  #run(options) {
    const { question } = this.#composer;
    if (question.text?.trim() === "") {
      this.#composer.focus();
    } else {
      this.#history.add(question);
      this.#runner.run(question, options);
    }
  }

  async #loadSchema() {
    this.#counting.abort();
    this.#counting = new AbortController();
    const { signal } = this.#counting;
    try {
      const { outline, examples } = await call("schema", {}, signal);
      if (!signal.aborted) {
        this.#showSchema(outline, examples);
      }
    } catch (error) {
      if (!signal.aborted) {
        this.#showInsteadOfSchema(() =>
          blank("alert", "The schema could not be read", error.message),
        );
      }
    }
  }

  #showSchema(outline, examples) {
    learnLabels(outline);
    fill(this.#sidebar.panel("examples"), exampleList(examples, this.#ask));
    fill(this.#sidebar.panel("names"), nameList(outline, this.#ask));
    const advice = this.#writes
      ? "CREATE makes nodes and relationships. The first example shows how."
      : "Start the explorer with --write to add to it, or load files with kith import.";
    this.#results.showSchema(() => {
      if (outline.nodes === 0) {
        return { element: blank("graph", "This graph is empty", advice) };
      }
      return outline.labels.length + outline.types.length === 0
        ? {
            element: blank(
              "schema",
              "No labels or types",
              "The graph has only nodes without a label.",
            ),
          }
        : new SchemaView(outline, this.#ask);
    });
  }

  #showInsteadOfSchema(message) {
    fill(this.#sidebar.panel("examples"), message());
    fill(this.#sidebar.panel("names"), message());
    this.#results.showSchema(() => ({ element: message() }));
  }
}

startTheme(byId("theme"));
// The address of a restarted server differs only in its fragment, for which no browser reloads.
addEventListener("hashchange", () => location.reload());
try {
  new Page(await call("overview")).start();
} catch (error) {
  byId("side-tabs").hidden = true;
  fill(document.querySelector("main"), blank("alert", "The explorer cannot start", error.message));
}
