// Draws the ring, the frames and the grid, and finds each tag a place beside what it names.

import { create } from "../../ui/dom.js";
import { area, centre, overlap, type Box, type Mark } from "../view.js";

const TAG = { height: 15, padding: 6, font: "700 11px system-ui, sans-serif" };
/** The letters to keep of each word, tried in turn until few tags are in the way. */
const LETTERS = [Infinity, 2, 1];
const MOST_IN_THE_WAY = 0.05;
/** A tag is in the way when it hides this share of a control's text, covers a tag, or sits in another control. */
const HIDDEN_SHARE = 0.3;
/** The share that a tag may hide to take a better place. */
const PLACE_WORTH = 0.08;

let ruler: CanvasRenderingContext2D | null | undefined;

function tagWidth(text: string): number {
  ruler ??= create("canvas").getContext("2d");
  if (ruler) ruler.font = TAG.font;
  return Math.ceil(ruler?.measureText(text).width ?? 8 * text.length) + TAG.padding;
}

function placed(element: HTMLElement, { left, top, width, height }: Box): HTMLElement {
  Object.assign(element.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  return element;
}

/** Best first. Inside or above, a tag cannot be taken for a neighbour's. */
function placesFor({ kind, box }: Mark, width: number): Box[] {
  const { height } = TAG;
  const { x, y } = centre(box);
  const [above, middle, right] = [box.top - height + 3, y - height / 2, box.left + box.width];
  const corners: [number, number][] = [
    [box.left, above],
    [right - width, above],
    [box.left, box.top + box.height - 3],
    [right, middle],
    [box.left - width, middle],
  ];
  if (box.width >= width && box.height >= 1.5 * height) {
    if (kind === "cell") corners.unshift([x - width / 2, middle]);
    else if (box.width > 4 * box.height && box.height < 4 * height) corners.unshift([right - width, middle]);
    else corners.unshift([box.left, box.top - 2]);
  }
  return corners.map(([left, top]) => ({
    left: Math.max(0, Math.min(left, innerWidth - width)),
    top: Math.max(0, Math.min(top, innerHeight - height)),
    width,
    height,
  }));
}

/** The middle of a control's text, without which it cannot be read. */
function textOf({ box, text = { ...box, left: 0, top: 0 } }: Mark): Box[] {
  if (text.height > 4 * TAG.height) return [];
  return [{ ...text, left: box.left + text.left, top: box.top + text.top + text.height / 4, height: text.height / 2 }];
}

/** The shortest beginning, of at least `least` letters, that tells a word from the others. */
function shorten(word: string, words: string[], least: number): string {
  const letters = Array.from(word);
  for (let length = least; length < letters.length; length++) {
    const start = letters.slice(0, length).join("");
    if (!words.some((other) => other !== word && other.startsWith(start))) return start;
  }
  return word;
}

interface Tag {
  mark: Mark;
  text: string;
  box: Box;
  /** The sum of the shares of text that it hides, and one more if it misleads. */
  hides: number;
}

function placeTags(marks: Mark[], letters: number): Tag[] {
  const words = [...new Set(marks.flatMap(({ words = [] }) => words))];
  const controls = marks.filter(({ kind, box }) => kind === "frame" && box.height <= 4 * TAG.height);
  const texts = controls.flatMap(textOf);
  const taken: Box[] = [];
  return marks.flatMap((mark) => {
    const text = (mark.words ?? []).map((word) => shorten(word, words, letters)).join(" ");
    const [best] = placesFor(mark, tagWidth(text))
      .map((box, rank) => {
        const misleads =
          taken.some((tag) => area(overlap(box, tag)) > area(box) / 10) ||
          controls.some((other) => other !== mark && area(overlap(box, other.box)) > area(box) / 2);
        const hides = texts.reduce((sum, text) => sum + area(overlap(box, text)) / (area(text) || 1), misleads ? 1 : 0);
        return { mark, text, box, hides, cost: hides + PLACE_WORTH * rank };
      })
      .sort((a, b) => a.cost - b.cost);
    if (best) taken.push(best.box);
    return best ?? [];
  });
}

/** The elements to draw, and the boxes that they take. */
export function drawMarks(marks: Mark[]): { elements: HTMLElement[]; boxes: Box[] } {
  const named = marks.filter(({ words }) => words?.length);
  let tags: Tag[] = [];
  for (const letters of LETTERS) {
    tags = placeTags(named, letters);
    if (tags.filter(({ hides }) => hides > HIDDEN_SHARE).length <= MOST_IN_THE_WAY * tags.length) break;
  }
  const colourOf = ({ colour }: Mark): Record<string, string> =>
    colour === undefined ? {} : { "data-colour": String(colour % 5) };
  const shapes = marks.map((mark) => {
    const shape = create("div", { class: mark.kind, part: mark.kind, ...colourOf(mark) });
    if (mark.words?.length) shape.dataset.words = JSON.stringify(mark.words);
    return placed(shape, mark.box);
  });
  return {
    elements: [
      ...shapes,
      ...tags.map(({ mark, text, box }) => placed(create("b", { dir: "auto", ...colourOf(mark) }, text), box)),
    ],
    boxes: [...marks, ...tags].map(({ box }) => box),
  };
}
