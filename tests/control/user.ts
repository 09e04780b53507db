/** Someone who knows only what the panel shows, and counts the words that they say. */
import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import type { CDPSession, Locator, Page } from "playwright-core";
import { PATIENCE_MS } from "../support/browser.js";

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Shown {
  title: string;
  text: string;
  box: Box;
  columns: string[];
  rows: { word: string; cells: string[]; current: boolean }[];
  marks: { kind: string; box: Box; words: string[] }[];
  tags: Box[];
}

/** Runs in the page, on the panel's shadow root. */
const READ = `function () {
  const text = (node) => (node.dataset?.text ?? node.data ?? [...node.childNodes].map(text).join(""));
  const all = (selector, within = this) => [...within.querySelectorAll(selector)];
  const box = (element) => { const { x, y, width, height } = element.getBoundingClientRect(); return { x, y, width, height }; };
  return {
    title: text(this.querySelector("[role=status] .title")),
    text: text(this.querySelector("section")),
    box: box(this.querySelector("section")),
    columns: all(".columns b").map(text),
    rows: all("li").map((row) => ({ word: text(row.firstChild), cells: all(".meaning > span[dir]", row).map(text), current: !!row.ariaCurrent })),
    marks: all(".marks > div").map((mark) => ({ kind: mark.className, box: box(mark), words: JSON.parse(mark.dataset.words ?? "[]") })),
    tags: all(".marks > b").map(box),
  };
}`;

function lists(cell: string, label: string): boolean {
  return cell === label || cell.split(cell.includes(" · ") ? " · " : " ").includes(label);
}

function holds(box: Box, x: number, y: number): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

export class User {
  said = 0;
  #inspector: Promise<CDPSession> | undefined;

  /** `utter` gets the words of one breath. */
  constructor(
    readonly page: Page,
    readonly utter: (words: string[]) => Promise<void>,
    readonly knows: readonly string[],
  ) {}

  /** Through the debugger, which also sees into a closed shadow root. */
  async look(): Promise<Shown | undefined> {
    const inspector = await (this.#inspector ??= this.page.context().newCDPSession(this.page));
    try {
      const host = await inspector.send("Runtime.evaluate", {
        expression: `document.querySelector(".ownwords-control")`,
      });
      const { node } = await inspector.send("DOM.describeNode", { objectId: host.result.objectId, pierce: true });
      const { object } = await inspector.send("DOM.resolveNode", {
        backendNodeId: node.shadowRoots?.[0]?.backendNodeId,
      });
      const call = { objectId: object.objectId, functionDeclaration: READ, returnByValue: true };
      return (await inspector.send("Runtime.callFunctionOn", call)).result.value as Shown | undefined;
    } catch {
      // There is no panel yet, or the page is being replaced.
      return undefined;
    }
  }

  async see(wanted: string | RegExp | ((shown: Shown) => unknown) = ""): Promise<Shown> {
    const suits = (shown: Shown) =>
      typeof wanted === "function"
        ? wanted(shown)
        : typeof wanted === "string"
          ? shown.text.includes(wanted)
          : wanted.test(shown.text);
    for (const end = Date.now() + PATIENCE_MS; ;) {
      const shown = await this.look();
      if (shown && suits(shown)) return shown;
      assert.ok(Date.now() < end, `The panel never showed ${String(wanted)}, but: ${shown?.text ?? "nothing"}`);
      await pause(20);
    }
  }

  async say(...words: string[]): Promise<void> {
    for (const word of words) assert.ok(this.knows.includes(word), `"${word}" was never taught`);
    this.said += words.length;
    await this.utter(words);
  }

  /** Says words that are bound to change the panel. */
  async answer(...words: string[]): Promise<Shown> {
    const key = (shown?: Shown) => JSON.stringify([shown?.text, shown?.rows, shown?.marks]);
    const before = key(await this.look());
    await this.say(...words);
    return this.see((shown) => key(shown) !== before);
  }

  /** Picks each label in turn, by its row's word or by scanning. */
  async pick(...labels: string[]): Promise<void> {
    for (const label of labels) {
      for (let done = false; !done;) {
        // A keyboard keeps some keys in groups that do not list them.
        const group = label.length === 1 ? "Other keys…" : "Enter, edit…";
        const tests = [
          (cell: string) => cell === label,
          (cell: string) => lists(cell, label),
          (cell: string) => lists(cell, group),
        ];
        const leadsThere = ({ rows }: Shown) => tests.find((test) => rows.some(({ cells }) => cells.some(test)));
        const shown = await this.see(leadsThere);
        const { rows, columns } = shown;
        const test = leadsThere(shown) ?? Boolean;
        const row = rows.find(({ cells }) => cells.some(test));
        assert.ok(row);
        const column = row.cells.findIndex(test);
        const words = row.word
          ? [row.word, ...(row.cells.length > 1 ? columns.slice(column, column + 1) : [])]
          : ["next"];
        done = row.word !== "" && row.cells[column] === label;
        await (done ? this.say(...words) : this.answer(...words));
      }
    }
  }

  /** The words on the hint of a control, once hints are shown. */
  async hintOf(target: Locator): Promise<string[]> {
    // A calendar slides into place.
    await target.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
    // A link that wraps is marked on one of its lines.
    const whole = await target.boundingBox();
    assert.ok(whole);
    const lines = await target.evaluate((element) => {
      const { x, y } = element.getBoundingClientRect();
      return [...element.getClientRects()].map((line) => ({ x: line.x - x, y: line.y - y, width: line.width }));
    });
    const fits = ({ box, words }: Shown["marks"][number]) =>
      words.length > 0 &&
      lines.some(
        ({ x, y, width }) =>
          Math.abs(box.x - whole.x - x) + Math.abs(box.y - whole.y - y) + Math.abs(box.width - width) < 6,
      );
    return (await this.see(({ marks }) => marks.some(fits))).marks.find(fits)?.words ?? [];
  }

  /** Opens the hints, and says the control's in one breath. */
  async follow(target: Locator, opening = "back"): Promise<void> {
    await this.say(opening);
    await this.say(...(await this.hintOf(target)));
  }

  async menu(...labels: string[]): Promise<void> {
    await this.say("back");
    await this.see("Where to?");
    await this.answer("choose");
    await this.pick(...labels);
  }

  /** Narrows the pointer grid until its dot is within `reach` pixels. */
  async point(x: number, y: number, reach = 8): Promise<void> {
    for (let shown = await this.see(({ marks }) => marks.some(({ kind }) => kind === "cell")); ;) {
      const dot = shown.marks.findLast(({ kind }) => kind === "point")?.box;
      if (dot && Math.hypot(dot.x + dot.width / 2 - x, dot.y + dot.height / 2 - y) <= reach) break;
      shown = await this.answer(shown.rows[shown.marks.findIndex(({ box }) => holds(box, x, y))]?.word ?? "");
    }
    await this.answer("choose");
  }

  /** Types into the open keyboard. It takes a completion as soon as the right one is offered, unless told to spell. */
  async type(text: string, { spell = false } = {}): Promise<void> {
    for (let typed = 0; typed < text.length;) {
      const { rows, title } = await this.see("‸");
      const start = text.slice(0, typed).search(/\S*$/);
      const word = /^\S*/.exec(text.slice(start))?.[0] ?? "";
      const key = text.charAt(typed) === " " ? "Space" : text.charAt(typed);
      const completes =
        !spell && typed > start && start + word.length > typed && rows.some(({ cells }) => cells.includes(word));
      if (completes) await this.pick(word);
      else if (this.knows.includes(key.toLowerCase())) await this.say(key.toLowerCase());
      else await this.pick(key);
      typed = completes ? start + word.length + 1 : typed + 1;
      await this.see((shown) => shown.title !== title && shown.title.includes("‸"));
    }
  }
}
