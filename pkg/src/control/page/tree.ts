// Walks the page as it is drawn, through open shadow roots and slots.

import type { Point } from "../view.js";

export const PANEL_CLASS = "ownwords-control";

export function* descendants(parent: Element): Generator<HTMLElement> {
  const assigned = parent instanceof HTMLSlotElement ? parent.assignedElements() : [];
  for (const child of assigned.length > 0 ? assigned : (parent.shadowRoot ?? parent).children) {
    if (!(child instanceof HTMLElement) || child.matches("[inert], [data-voice-ignore]")) continue;
    yield child;
    yield* descendants(child);
  }
}

export function parentOf(element: Element): Element | null {
  const root = element.parentNode;
  return element.assignedSlot ?? (root instanceof ShadowRoot ? root.host : element.parentElement);
}

/** The element itself, then its ancestors. */
export function lineage(element: Element | undefined): HTMLElement[] {
  const found: HTMLElement[] = [];
  for (let step = element ?? null; step; step = parentOf(step)) if (step instanceof HTMLElement) found.push(step);
  return found;
}

export function holds(container: HTMLElement, element: Element | undefined): boolean {
  return lineage(element).includes(container);
}

export function activeElement(): HTMLElement | undefined {
  let element = document.activeElement;
  if (element?.classList.contains(PANEL_CLASS)) return undefined;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element instanceof HTMLElement && element !== document.body ? element : undefined;
}

/** What a mouse there would meet, if the panel were not in the way. */
export function elementAt({ x, y }: Point): Element | undefined {
  let element = document.elementFromPoint(x, y) ?? undefined;
  if (element?.classList.contains(PANEL_CLASS))
    element = document.elementsFromPoint(x, y).find((hit) => !hit.classList.contains(PANEL_CLASS));
  for (let root = element?.shadowRoot; root; root = element.shadowRoot) {
    const inner = root.elementFromPoint(x, y);
    if (!inner || inner === element) break;
    element = inner;
  }
  return element;
}
