// Names elements for whoever is not in their document, and passes between a document and its frames.

import { overlap, type Box, type Point } from "../view.js";
import { describe, type Description } from "./describing.js";
import { Gone } from "./link.js";
import { boxOf } from "./sight.js";

export interface Spot extends Description {
  /** The ids of the frames on the way to it, then its own, between slashes. */
  id: string;
  box: Box;
  /** Where its text is, from the corner of `box`. Only a survey tells. */
  text?: Box;
}

const ids = new WeakMap<HTMLElement, string>();
const elements = new Map<string, WeakRef<HTMLElement>>();
/** So that an id from the previous page never names something on this one. */
const DOCUMENT = Math.random().toString(36).slice(2);
let collected: FinalizationRegistry<string> | undefined;
let count = 0;

function idOf(element: HTMLElement): string {
  const known = ids.get(element);
  if (known) return known;
  const id = `${DOCUMENT}-${count++}`;
  ids.set(element, id);
  elements.set(id, new WeakRef(element));
  (collected ??= new FinalizationRegistry((id) => elements.delete(id))).register(element, id);
  return id;
}

export function spotOf(element: HTMLElement, box = boxOf(element)): Spot {
  return { ...describe(element), id: idOf(element), box };
}

export function spotWithText(element: HTMLElement, box: Box): Spot {
  const contents = new Range();
  contents.selectNodeContents(element);
  const text = overlap(contents.getBoundingClientRect(), box);
  return { ...spotOf(element, box), text: text && { ...text, left: text.left - box.left, top: text.top - box.top } };
}

/** The element of this document that an id begins with, and the rest of the id if that is a frame. */
export function lookUp(id: string): [HTMLElement, string] {
  const [first = "", ...rest] = id.split("/");
  const element = elements.get(first)?.deref();
  if (!element?.isConnected) throw new Gone();
  return [element, rest.join("/")];
}

function originOf(frame: HTMLElement): Point {
  const { left, top } = boxOf(frame);
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  return { x: left + frame.clientLeft + parseFloat(paddingLeft), y: top + frame.clientTop + parseFloat(paddingTop) };
}

export function intoFrame(frame: HTMLElement, { x, y }: Point): Point {
  const origin = originOf(frame);
  return { x: x - origin.x, y: y - origin.y };
}

export function boxOutOfFrame(frame: HTMLElement, box: Box): Box {
  const { x, y } = originOf(frame);
  return { ...box, left: box.left + x, top: box.top + y };
}

export function outOfFrame(frame: HTMLElement, spot: Spot): Spot {
  return { ...spot, id: `${idOf(frame)}/${spot.id}`, box: boxOutOfFrame(frame, spot.box) };
}
