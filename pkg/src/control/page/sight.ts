// What can be seen, and where.

import { centre, overlap, type Box } from "../view.js";
import { activeElement, elementAt, lineage } from "./tree.js";

const MODAL = "dialog:modal, [aria-modal=true]";

export function viewport(): Box {
  return { left: 0, top: 0, width: innerWidth, height: innerHeight };
}

export function boxOf(element: Element): Box {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { left, top, width, height };
}

export function isShown(element: HTMLElement): boolean {
  if (element.getClientRects().length === 0 || getComputedStyle(element).visibility !== "visible") return false;
  // A closed <details> keeps its content's boxes.
  return !lineage(element).some(
    (step) => step.parentElement?.matches("details:not([open])") && step.localName !== "summary",
  );
}

export function isFloating(element: Element): boolean {
  return /absolute|fixed/.test(getComputedStyle(element).position);
}

export function scrolls(element: Element): boolean {
  const tall = element.scrollHeight > element.clientHeight + 1;
  const wide = element.scrollWidth > element.clientWidth + 1;
  if ((!tall && !wide) || element === document.scrollingElement) return false;
  // The body's overflow belongs to the viewport, unless the root has its own.
  if (element === document.body && getComputedStyle(document.documentElement).overflow === "visible") return false;
  const { overflowX, overflowY } = getComputedStyle(element);
  return (tall && /auto|scroll/.test(overflowY)) || (wide && /auto|scroll/.test(overflowX));
}

/** Whether its middle is inside the viewport, and inside every pane that holds it. */
export function inView(element: HTMLElement): boolean {
  const box = boxOf(element);
  const { y } = centre(box);
  const panes = lineage(element).slice(1).filter(scrolls);
  return [viewport(), ...panes.map(boxOf)].every((pane) => {
    const shared = overlap({ ...box, width: box.width || 1, height: box.height || 1 }, pane);
    return shared && ((y >= pane.top && y <= pane.top + pane.height) || shared.height >= pane.height / 2);
  });
}

export function reveal(element: HTMLElement): void {
  element.scrollIntoView({ block: inView(element) ? "nearest" : "center", inline: "nearest", behavior: "instant" });
}

/** The dialog that shuts off the rest of the page, if one is open. */
export function openModal(): HTMLElement | undefined {
  const isModal = (element: HTMLElement) => element.matches(MODAL) && isShown(element);
  return (
    lineage(activeElement()).find(isModal) ??
    // A backdrop counts as its dialog, which finds one inside a shadow root.
    lineage(elementAt(centre(viewport()))).find(isModal) ??
    [...document.querySelectorAll<HTMLElement>(MODAL)].findLast(isShown)
  );
}
