// One word: its takes, the advice on them, and what can be done with it.

import type { Take } from "../index.js";
import { arrange, create, CROSS, icon } from "../ui/dom.js";
import { phrase, sentence } from "../ui/wording.js";
import { createMenu } from "./menu.js";
import type { PanelContext } from "./context.js";
import { createTile } from "./tile.js";

const MICROPHONE = "M9 6a3 3 0 0 1 6 0v5a3 3 0 0 1-6 0zM5 11a7 7 0 0 0 14 0M12 18v3";
const REDO = "M19 12a7 7 0 1 1-2.5-5.4L19 9M19 4v5h-5";
const DOTS = "M5 11.5v1M12 11.5v1M19 11.5v1";

export class Card {
  readonly element: HTMLElement;
  readonly #word: string;
  readonly #panel: PanelContext;
  readonly #record = create("button", { part: "record" });
  readonly #takes = create("ol", { class: "takes" });
  readonly #advice = create("ul", { class: "advice", part: "advice", "aria-live": "polite" });
  /** Where the panel puts its prompt while this word is being recorded. */
  readonly promptSlot = create("div", { class: "prompt-slot" });
  #shown = "";
  #items = new Map<number, HTMLElement>();

  constructor(word: string, panel: PanelContext) {
    const { labels, teacher } = panel;
    this.#word = word;
    this.#panel = panel;
    this.#record.addEventListener("click", () => {
      if (teacher.prompt?.word === word) teacher.stop();
      else void panel.teach([word]);
    });

    let menu: HTMLElement | undefined;
    const more = create(
      "button",
      { class: "bare", "aria-label": sentence(labels.more, { word }), "aria-expanded": "false" },
      icon(DOTS),
    );
    more.addEventListener("click", () => {
      if (menu) menu.hidden = !menu.hidden;
      else head.after((menu = createMenu(word, panel)));
      more.ariaExpanded = String(!menu.hidden);
    });

    const head = create(
      "div",
      { class: "head" },
      create("bdi", { class: "name", part: "name" }, word),
      this.#record,
      more,
    );
    this.element = create(
      "div",
      { class: "card", part: "word", role: "group", "aria-label": word },
      head,
      this.#takes,
      this.#advice,
      this.promptSlot,
    );
    this.#acceptDrops();
  }

  focus(): void {
    this.#record.focus();
  }

  update(): void {
    const { labels, teacher, voice, takesWanted } = this.#panel;
    const word = this.#word;
    const active = teacher.prompt?.word === word;
    const takes = voice.takes(word);
    // Any change updates every card, of which there may be a thousand.
    const shown = JSON.stringify([active, takes.map(({ id, warnings }) => [id, warnings])]);
    if (shown === this.#shown) return;
    this.#shown = shown;

    const text = active ? labels.stop : labels.record;
    if (this.#record.textContent !== text) this.#record.replaceChildren(icon(active ? CROSS : MICROPHONE), text);
    this.#record.ariaLabel = active ? labels.stop : sentence(labels.recordWord, { word });
    this.element.classList.toggle("active", active);

    const hadFocus = this.#takes.matches(":focus-within");
    this.#items = new Map(takes.map((take) => [take.id, this.#items.get(take.id) ?? this.#createItem(take)]));
    const gaps = Array.from({ length: Math.max(0, takesWanted - takes.length) }, () =>
      create("li", { class: "gap", "aria-hidden": "true" }),
    );
    arrange(this.#takes, [...this.#items.values(), ...gaps]);
    if (hadFocus && !this.#takes.matches(":focus-within")) this.focus();

    const advice = takes.flatMap((take, index) => {
      const number = index + 1;
      const warnings = take.warnings.filter(({ code }) => code !== "look-alike");
      const item = this.#items.get(take.id);
      item?.classList.toggle("doubtful", warnings.length > 0);
      item?.querySelectorAll("button").forEach((button, position) => {
        button.title = button.ariaLabel = sentence([labels.play, labels.redo, labels.delete][position] ?? "", {
          number,
          word,
        });
      });
      return warnings.map(({ code, message }) =>
        create(
          "li",
          {},
          sentence(labels.advice, { number, advice: labels[code] ?? message }),
          ...(code === "repeated" ? [" ", this.#createSplitter(take)] : []),
        ),
      );
    });
    // A button belongs to its take, which may be another one now.
    if (
      advice.map((line) => line.textContent).join("") !== this.#advice.textContent ||
      this.#advice.querySelector("button")
    )
      this.#advice.replaceChildren(...advice);
  }

  #createSplitter(take: Take): HTMLElement {
    const { labels, teacher, notice } = this.#panel;
    const button = create("button", {}, labels.split);
    button.addEventListener("click", () => {
      this.focus();
      button.remove();
      teacher.split(take).catch(notice.fail);
    });
    return button;
  }

  #createItem(take: Take): HTMLElement {
    const { labels, teacher, notice } = this.#panel;
    const word = this.#word;
    const redo = () => void teacher.redo(word, [take]);
    const remove = () => void teacher.remove([take], phrase(labels.deleted, { word })).catch(notice.fail);
    return create(
      "li",
      {},
      createTile(take, notice.fail),
      create("button", { class: "bare", click: redo }, icon(REDO)),
      create("button", { class: "bare", click: remove }, icon(CROSS)),
    );
  }

  #acceptDrops(): void {
    const { element } = this;
    element.addEventListener("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      element.classList.add("dropping");
    });
    element.addEventListener("dragleave", () => element.classList.remove("dropping"));
    element.addEventListener("drop", (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      element.classList.remove("dropping");
      void this.#panel.teacher.addFiles(this.#word, files);
    });
  }
}
