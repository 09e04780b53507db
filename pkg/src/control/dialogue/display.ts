// Keeps the panel up to date, on whichever page is in view.

import type { ControlLabels } from "../labels.js";
import type { Page } from "../page/serve.js";
import type { View } from "../view.js";

export class Display {
  readonly #page: Page;
  readonly #labels: ControlLabels;
  #view: View = { title: "" };
  #warning = "";
  #levelOnItsWay = false;

  constructor(page: Page, labels: ControlLabels) {
    this.#page = page;
    this.#labels = labels;
  }

  get inLesson(): boolean {
    return this.#view.layout === "lesson";
  }

  /** With no view, draws the last one again. Words go on working where nothing can be drawn. */
  async show(view = this.#view): Promise<void> {
    this.#view = view;
    const { panel, turnOff } = this.#labels;
    await this.#page.show({ ...view, warning: this.#warning }, { panel, turnOff }).catch(() => undefined);
  }

  /** Tells of a fault, above whatever else is shown, until it is called with nothing. */
  warn(message = ""): void {
    if (message === this.#warning) return;
    this.#warning = message;
    void this.show();
  }

  showLevel(decibels: number): void {
    // A busy page must not fall ever further behind.
    if (this.#levelOnItsWay) return;
    this.#levelOnItsWay = true;
    const arrived = () => (this.#levelOnItsWay = false);
    this.#page.showLevel(decibels).then(arrived, arrived);
  }
}
