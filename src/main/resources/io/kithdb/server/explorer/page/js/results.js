import { canChart, chartView } from "./chart-view.js";
import { blank, byId, fill, h, icon } from "./dom.js";
import { GraphView } from "./graph-view.js";
import { planView } from "./plan-view.js";
import { tableView } from "./table-view.js";
import { Tabs } from "./tabs.js";
import { counted, duration, grouped } from "./words.js";

/** @import {Result, View} from "./types.js" */

const TITLES = {
  message: "Message",
  graph: "Graph",
  table: "Table",
  chart: "Chart",
  plan: "Plan",
  schema: "Schema",
};

/** The lower half of the page: the views of the last result, and the schema beside them. */
export class Results {
  #tabs = new Tabs(
    byId("view-tabs"),
    byId("views"),
    Object.entries(TITLES).map(([name, title]) => ({
      name,
      title,
      symbol: name === "message" ? "alert" : name,
    })),
    (name) => this.#build(name),
  );

  /** A view is made when its tab is first opened, since a drawing needs to know its size. @type {Map<string, () => View>} */
  #makers = new Map();

  /** @type {Map<string, View>} */
  #views = new Map();

  /** @param {() => View} maker */
  showSchema(maker) {
    this.#discard("schema");
    this.#makers.set("schema", maker);
    this.#tabs.offer([...this.#makers.keys()]);
    this.#tabs.select(this.#tabs.selected || "schema");
  }

  /**
   * @param {Result} result
   * @param {string} [wanted] the view to open, if the result has it
   */
  showResult(result, wanted) {
    const { rows, plan, graph } = result;
    const onlyExplains = plan[0]?.rows < 0;
    const hasScalars = rows[0]?.some(({ kind }) => kind === "number" || kind === "string");
    const reveal = (id) => {
      this.#tabs.select("graph");
      this.#views.get("graph").reveal(id);
    };
    this.#explain(result);
    this.#replace(
      {
        plan: plan.length > 0 && (() => planView(result)),
        graph: graph.nodes.length > 0 && (() => new GraphView(graph)),
        table: !onlyExplains && (() => tableView(result, reveal)),
        chart: canChart(result) && (() => chartView(result)),
      },
      wanted ?? (hasScalars && plan.length === 0 ? "table" : undefined),
    );
    const outcome = onlyExplains
      ? "Planned"
      : result.columns.length === 0
        ? "Done"
        : counted(rows.length, "row");
    this.status = `${result.capped ? "First " : ""}${outcome} in ${duration(result.millis)}`;
    this.#offerDownloads(!onlyExplains && result.columns.length > 0);
  }

  /**
   * Takes the place of a result.
   * @param {string} symbol
   * @param {string} title
   * @param {string} text
   */
  showMessage(symbol, title, text) {
    fill(byId("notices"));
    this.#replace({ message: () => ({ element: blank(symbol, title, text) }) });
    this.#offerDownloads(false);
    fill(byId("status"), h("span.unseen", {}, `${title}: ${text}`));
  }

  /** @param {string} text */
  set status(text) {
    byId("status").textContent = text;
  }

  /**
   * Adds a line above the views.
   * @param {"hint"|"error"|"success"} severity
   * @param {string} text
   */
  notify(severity, text) {
    byId("notices").append(
      h(`p.remark.${severity}`, {}, icon(severity === "success" ? "done" : "alert"), text),
    );
  }

  /** @param {Result} result */
  #explain({ rows, capped, graph, writes, changes }) {
    fill(byId("notices"));
    if (writes) {
      this.notify("success", changes ? `Committed: ${changes}.` : "No changes.");
    }
    if (capped) {
      const rest = writes ? "The statement has run to its end." : "A download has them all.";
      this.notify(
        "hint",
        `The result is capped at its first ${grouped(rows.length)} rows. ${rest}`,
      );
    }
    if (graph.capped) {
      this.notify(
        "hint",
        `The graph is capped at ${counted(graph.nodes.length, "node")} and ${counted(graph.relationships.length, "relationship")}.`,
      );
    }
  }

  #offerDownloads(offered) {
    byId("download-csv").hidden = !offered;
    byId("download-json").hidden = !offered;
  }

  #replace(makers, wanted) {
    for (const name of Object.keys(TITLES).filter((each) => each !== "schema")) {
      this.#discard(name);
    }
    const offered = Object.keys(makers).filter((name) => makers[name]);
    for (const name of offered) {
      this.#makers.set(name, makers[name]);
    }
    this.#tabs.offer([...this.#makers.keys()]);
    this.#tabs.select(offered.includes(wanted) ? wanted : offered[0]);
  }

  #discard(name) {
    this.#views.get(name)?.destroy?.();
    this.#views.delete(name);
    this.#makers.delete(name);
    fill(this.#tabs.panel(name));
  }

  #build(name) {
    if (!this.#views.has(name)) {
      const view = this.#makers.get(name)();
      this.#views.set(name, view);
      fill(this.#tabs.panel(name), view.element);
      view.mount?.();
    }
  }
}
