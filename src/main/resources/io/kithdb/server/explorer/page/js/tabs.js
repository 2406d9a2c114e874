import { h, icon } from "./dom.js";

/** Tabs and their panels. The arrow keys, Home and End move between those that are offered. */
export class Tabs {
  /** @type {Map<string, {tab: HTMLElement, panel: HTMLElement}>} */
  #entries = new Map();
  #onSelect;
  selected = "";

  /**
   * @param {HTMLElement} list
   * @param {HTMLElement} panels
   * @param {{name: string, title: string, symbol?: string}[]} tabs
   * @param {(name: string) => void} [onSelect]
   */
  constructor(list, panels, tabs, onSelect) {
    this.#onSelect = onSelect;
    for (const { name, title, symbol } of tabs) {
      const [tabId, panelId] = [`tab-${name}`, `panel-${name}`];
      const tab = h(
        "button",
        { role: "tab", id: tabId, "aria-controls": panelId, click: () => this.select(name) },
        symbol && icon(symbol),
        title,
      );
      const panel = h("div", {
        role: "tabpanel",
        id: panelId,
        "aria-labelledby": tabId,
        hidden: "",
      });
      list.append(tab);
      panels.append(panel);
      this.#entries.set(name, { tab, panel });
    }
    list.addEventListener("keydown", (event) => this.#move(event));
  }

  /** @param {string} name */
  panel(name) {
    return this.#entries.get(name).panel;
  }

  /**
   * Hides all other tabs.
   * @param {string[]} names
   */
  offer(names) {
    for (const [name, { tab }] of this.#entries) {
      tab.hidden = !names.includes(name);
    }
  }

  /** @param {string} chosen */
  select(chosen) {
    this.selected = chosen;
    for (const [name, { tab, panel }] of this.#entries) {
      tab.setAttribute("aria-selected", String(name === chosen));
      tab.tabIndex = name === chosen ? 0 : -1;
      panel.hidden = name !== chosen;
    }
    this.#onSelect?.(chosen);
  }

  #move(event) {
    const names = [...this.#entries].filter(([, { tab }]) => !tab.hidden).map(([name]) => name);
    const at = names.indexOf(this.selected);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to !== undefined) {
      event.preventDefault();
      this.select(names.at(to % names.length));
      this.#entries.get(this.selected).tab.focus();
    }
  }
}
