// Works one document on request, and passes on what concerns its frames. It knows nothing of words.

import { area, centre, overlap, type Box, type Point } from "../view.js";
import { ACTIONS, type Action } from "./actions.js";
import type { Changes } from "./changes.js";
import { controls, exposure, focus, focused, isControl, isFrame, isPressable } from "./controls.js";
import { takesText } from "./fields.js";
import { sendKey, type Key } from "./keys.js";
import { Gone, type Linked } from "./link.js";
import { drag, gesture, type Gesture } from "./mouse.js";
import { dismiss, itemsOf, PopupWatch } from "./popups.js";
import {
  mainContentFrom,
  movesWith,
  scrollArea,
  scrollAreas,
  scrollSteadily,
  type Direction,
  type Distance,
} from "./scrolling.js";
import { boxOf, inView, isShown, openModal, reveal, viewport } from "./sight.js";
import { boxOutOfFrame, intoFrame, lookUp, outOfFrame, spotOf, spotWithText, type Spot } from "./spots.js";
import { descendants, elementAt, holds, lineage } from "./tree.js";

/** Widgets in which *up* and *down* are arrow keys first, and scroll only if the page has no use for those. */
const WALKED = "[role=tree], [role=treegrid], [role=grid], [role=listbox], [role=menu], [role=menubar]";
/** A link that leads somewhere, unlike one that stands in for a button. */
const LINK = "a[href]:not([href='#'], [href^='javascript:'], [aria-expanded], [aria-haspopup], [role])";
const LONGEST_TEXT = 200_000;

export interface Situation {
  viewport: Box;
  focus?: Spot & { inView: boolean };
  /** The popup that was opened by voice. `active` is the item that Enter would take, once an arrow key has moved to one. */
  popup?: { box: Box; holdsFocus: boolean; moved: boolean; active?: Spot };
  /** Whether a dialog or a popup is open, which *back* would close. */
  closable: boolean;
  scrollsOn: boolean;
}

export class Agent {
  readonly #changes: Changes;
  readonly #frame: (frame: HTMLIFrameElement) => Linked<Agent> | undefined;
  #watch: PopupWatch | undefined;
  /** Where the user last went. Its panes scroll before the main content. */
  #anchor: HTMLElement | undefined;
  #scrolling: AbortController | undefined;

  constructor(changes: Changes, frame: (frame: HTMLIFrameElement) => Linked<Agent> | undefined, signal: AbortSignal) {
    this.#changes = changes;
    this.#frame = frame;
    signal.addEventListener("abort", () => this.stopScrolling());
    document.addEventListener("visibilitychange", () => this.stopScrolling(), { signal });
  }

  async situation(): Promise<Situation> {
    const current = focused();
    const popups = this.#popups();
    const own = {
      viewport: viewport(),
      closable: popups.length > 0 || openModal() !== undefined,
      scrollsOn: this.#scrolling !== undefined,
    };
    if (isFrame(current)) {
      const { focus, popup, closable = false } = (await this.#inFrame(current, (frame) => frame.situation())) ?? {};
      const spot = focus && outOfFrame(current, focus);
      return {
        ...own,
        closable: own.closable || closable,
        focus: spot && { ...spot, inView: focus.inView && overlap(spot.box, viewport()) !== undefined },
        popup: popup && { ...popup, box: boxOutOfFrame(current, popup.box) },
      };
    }
    const [popup] = this.#watch?.phase === "focused" ? [] : popups;
    const active = document.getElementById(current?.getAttribute("aria-activedescendant") ?? "");
    return {
      ...own,
      focus: current && isShown(current) ? { ...spotOf(current), inView: inView(current) } : undefined,
      popup: popup && {
        box: boxOf(popup),
        holdsFocus: itemsOf(popups).some((item) => item === current),
        moved: this.#watch?.phase === "moved",
        active: active ? spotOf(active) : undefined,
      },
    };
  }

  /** The controls that a mouse could press now. While a popup is open, those are its items. */
  async survey(): Promise<Spot[]> {
    const popups = this.#popups();
    for (const popup of popups) popup.scrollIntoView({ block: "nearest", behavior: "instant" });
    const current = focused();
    const popupInFrame = isFrame(current) && (await this.situation()).popup;
    const candidates = popupInFrame
      ? [current]
      : popups.length > 0
        ? itemsOf(popups)
        : [...descendants(document.body)].filter(
            (element) => overlap(boxOf(element), viewport()) && (isFrame(element) || isControl(element)),
          );
    const spots = candidates.map(async (element) => {
      const box = exposure(element)?.box;
      if (!box || !isFrame(element)) return box ? [spotWithText(element, box)] : [];
      const inner = (await this.#inFrame(element, (frame) => frame.survey())) ?? [];
      return inner
        .map((spot) => outOfFrame(element, spot))
        .filter((spot) => elementAt(centre(overlap(spot.box, box) ?? spot.box)) === element);
    });
    // The way out of a sidebar that presses nothing.
    const main = popups.length === 0 && !openModal() ? mainContentFrom(this.#anchor) : undefined;
    const mainBox = main && !candidates.includes(main) ? overlap(boxOf(main), viewport()) : undefined;
    return [...(await Promise.all(spots)).flat(), ...(main && mainBox ? [spotOf(main, mainBox)] : [])];
  }

  /** Every control, in view or not, with those in view first. */
  async controls(): Promise<Spot[]> {
    const all = controls();
    const spots = [...all.filter(inView), ...all.filter((control) => !inView(control))].map(async (element) => {
      if (!isFrame(element)) return [spotOf(element)];
      return ((await this.#inFrame(element, (frame) => frame.controls())) ?? []).map((spot) =>
        outOfFrame(element, spot),
      );
    });
    return (await Promise.all(spots)).flat();
  }

  /** What has a `data-voice`, even if it is hidden for now. */
  withOwnWords(): Spot[] {
    return [...descendants(document.body)].filter(({ dataset }) => dataset.voice).map((element) => spotOf(element));
  }

  /** The player that has the focus, or is playing, or else the largest. */
  async player(): Promise<Spot | undefined> {
    const all = [...descendants(document.body)];
    const rank = (player: HTMLMediaElement) =>
      (player === focused() ? 2e9 : 0) + (player.paused ? 0 : 1e9) + area(overlap(boxOf(player), viewport()));
    const [best] = all.filter((element) => element instanceof HTMLMediaElement).sort((a, b) => rank(b) - rank(a));
    if (best) return spotOf(best);
    for (const frame of all.filter(isFrame).filter(inView)) {
      const spot = await this.#inFrame(frame, (inner) => inner.player());
      if (spot) return outOfFrame(frame, spot);
    }
    return undefined;
  }

  /** What can be read on the page. A field's value is no part of it. */
  text(): string {
    return document.body.innerText.slice(0, LONGEST_TEXT);
  }

  /** Gives a control the focus, and scrolls only if none of it can be seen. */
  async goTo(id: string): Promise<void> {
    const [element, inner] = lookUp(id);
    if (!exposure(element)) reveal(element);
    // Suggestions close when their field loses the focus.
    if (!this.#inPopup(element)) this.#moveTo(element);
    if (inner) await this.#inFrame(element, (frame) => frame.goTo(inner));
  }

  async act(id: string, action: Action, values: unknown[]): Promise<unknown> {
    const [element, inner] = lookUp(id);
    const frame = inner && isFrame(element) ? this.#frame(element) : undefined;
    if (frame) return frame.act(inner, action, values);
    if (inner) throw new Gone();
    if (action === "press" && element.matches(LINK)) {
      // Whoever follows a link in a sidebar means to read what it leads to.
      this.#watch = this.#anchor = undefined;
    } else if (action === "press" || action === "insert" || action === "erase") {
      const watch = this.#inPopup(element) ? this.#watch : this.#watchFrom(element);
      if (watch) watch.phase = "pressed";
    }
    if (action !== "readField") this.#changes.expectReaction();
    return (ACTIONS[action] as (element: HTMLElement, ...values: unknown[]) => unknown)(element, ...values);
  }

  /** Moves the focus by one control. In a frame it does not wrap around, and resolves to false at the end. */
  async step(direction: 1 | -1, scope: "page" | "within frame" | "into frame"): Promise<boolean> {
    const current = scope === "into frame" ? undefined : focused();
    if (await this.#inFrame(current, (frame) => frame.step(direction, "within frame"))) return true;
    const all = direction === 1 ? controls() : controls().reverse();
    const start = scope === "into frame" ? 0 : firstAhead(all, current, direction);
    // A control can refuse the focus, and must not become a wall.
    for (const control of [...all.slice(start), ...(scope === "page" ? all.slice(0, start) : [])]) {
      if (isFrame(control) && !this.#frame(control)) continue;
      reveal(control);
      this.#moveTo(control);
      if (!isFrame(control) && focused() !== current) return true;
      if (await this.#inFrame(control, (frame) => frame.step(direction, "into frame"))) return true;
    }
    return false;
  }

  /** Moves in a popup or widget by arrow keys. `next` and `previous` go along a calendar's row, or down a list. */
  async arrow(way: "up" | "down" | "next" | "previous"): Promise<boolean> {
    const current = focused();
    if (isFrame(current)) return (await this.#inFrame(current, (frame) => frame.arrow(way))) ?? false;
    const items = this.#watch?.phase === "focused" ? [] : itemsOf(this.#popups());
    if (items.length === 0 && !(current?.closest(WALKED) && current === this.#anchor)) return false;
    const forward = way === "down" || way === "next";
    const place = current ? items.indexOf(current) : -1;
    const row = items.filter((item) => current && Math.abs(boxOf(item).top - boxOf(current).top) < 2);
    const sideways = (way === "next" || way === "previous") && place >= 0 && row.length > 1;
    const key: Key = sideways ? (forward ? "ArrowRight" : "ArrowLeft") : forward ? "ArrowDown" : "ArrowUp";
    this.#changes.expectReaction();
    const handled = sendKey(current ?? document.body, key) || focused() !== current;
    const neighbour = items.at(forward ? (place + 1) % items.length : Math.max(place, 0) - 1);
    if (!handled && neighbour) focus(neighbour);
    if (this.#watch) this.#watch.phase = "moved";
    if (items.length === 0) this.#anchor = focused();
    return handled || neighbour !== undefined;
  }

  /** Sends a key to whatever has the focus. */
  async key(key: Key): Promise<void> {
    const current = focused();
    this.#changes.expectReaction();
    if (isFrame(current)) await this.#inFrame(current, (frame) => frame.key(key));
    else sendKey(current ?? document.body, key);
  }

  /** Resolves to whether a popup or a dialog closed. */
  async dismiss(): Promise<boolean> {
    if (await this.#inFrame(focused(), (frame) => frame.dismiss())) return true;
    const popups = this.#popups();
    // One that will not close must not keep the words for itself.
    this.#watch = undefined;
    return dismiss(popups);
  }

  /** Resolves to whether anything moved. */
  async scroll(direction: Direction, distance: Distance): Promise<boolean> {
    this.#watch = undefined;
    for (const pane of new Set(scrollAreas(this.#anchor))) {
      const moved = isFrame(pane)
        ? await this.#inFrame(pane, (frame) => frame.scroll(direction, distance))
        : scrollArea(pane, direction, distance);
      if (!moved) continue;
      bringFocusAlong(pane, typeof distance !== "number");
      return true;
    }
    return false;
  }

  keepScrolling(direction: Direction, screensPerMinute: number): void {
    this.stopScrolling();
    const scrolling = (this.#scrolling = new AbortController());
    const move = (pixels: number) => this.scroll(direction, pixels);
    void scrollSteadily((screensPerMinute * innerHeight) / 60, move, scrolling.signal).finally(() => {
      if (this.#scrolling === scrolling) this.stopScrolling();
    });
  }

  stopScrolling(): void {
    this.#scrolling?.abort();
    this.#scrolling = undefined;
    this.#changes.notice();
  }

  /** The control that a click there would press. */
  async controlAt(point: Point): Promise<Spot | undefined> {
    const hit = elementAt(point);
    if (isFrame(hit)) {
      const spot = await this.#inFrame(hit, (frame) => frame.controlAt(intoFrame(hit, point)));
      return spot && outOfFrame(hit, spot);
    }
    const control = lineage(hit).find(isPressable);
    return control && spotOf(control);
  }

  async gesture(kind: Gesture, point: Point): Promise<void> {
    const hit = elementAt(point);
    const [element] = lineage(hit);
    if (element && !this.#inPopup(element)) {
      this.#anchor = element;
      this.#watch = new PopupWatch(element, kind === "rightClick" ? point : undefined);
      this.#watch.phase = "pressed";
    }
    this.#changes.expectReaction();
    if (!isFrame(hit)) gesture(kind, point);
    else {
      hit.focus({ preventScroll: true });
      await this.#inFrame(hit, (frame) => frame.gesture(kind, intoFrame(hit, point)));
    }
  }

  async drag(from: Point, to: Point): Promise<void> {
    const hit = elementAt(from);
    if (isFrame(hit)) await this.#inFrame(hit, (frame) => frame.drag(intoFrame(hit, from), intoFrame(hit, to)));
    else await drag(from, to);
  }

  navigate(where: "back" | "forward" | "reload"): void {
    if (where === "reload") location.reload();
    else history[where]();
  }

  /** Resolves to nothing if the element is no frame, or its page is out of reach. */
  async #inFrame<Result>(
    element: Element | undefined,
    call: (frame: Linked<Agent>) => Promise<Result>,
  ): Promise<Result | undefined> {
    const frame = isFrame(element) ? this.#frame(element) : undefined;
    return frame && call(frame).catch(() => undefined);
  }

  #popups(): HTMLElement[] {
    return this.#watch?.popups() ?? [];
  }

  #inPopup(element: HTMLElement): boolean {
    return this.#popups().some((popup) => holds(popup, element));
  }

  #watchFrom(opener: HTMLElement): PopupWatch {
    return (this.#watch = this.#watch?.opener === opener ? this.#watch : new PopupWatch(opener));
  }

  #moveTo(control: HTMLElement): void {
    this.#watchFrom(control).phase = "focused";
    this.#anchor = control;
    focus(control);
  }
}

/** Where in `all` a step lands. With no focus, that is in the content on the screen, rather than beside it. */
function firstAhead(all: HTMLElement[], current: HTMLElement | undefined, direction: 1 | -1): number {
  if (current && all.includes(current)) return all.indexOf(current) + 1;
  const side = direction === 1 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  if (current?.getRootNode() === document && inView(current) && !isFrame(current)) {
    const beyond = all.findIndex((control) => current.compareDocumentPosition(control) & side);
    return beyond < 0 ? all.length : beyond;
  }
  const [main] = scrollAreas(undefined).filter((pane) => pane.scrollTop > 0);
  if (!main) return direction === 1 ? 0 : Math.max(0, all.findIndex(inView));
  const ahead = (control: HTMLElement) => {
    const { top, height } = boxOf(control);
    return movesWith(main, control) && (direction === 1 ? top >= 0 : top + height <= innerHeight);
  };
  return Math.max(0, all.findIndex(ahead));
}

/** What cannot be seen must not be pressed. The focus stays in the pane, and out of fields, which may open a popup. */
function bringFocusAlong(pane: HTMLElement, findAnother: boolean): void {
  const current = focused();
  if (!current || inView(current)) return;
  current.blur();
  if (!findAnother) return;
  const suits = (control: HTMLElement) =>
    inView(control) && !control.matches("input, iframe") && !takesText(control) && movesWith(pane, control);
  controls().find(suits)?.focus({ preventScroll: true });
}
