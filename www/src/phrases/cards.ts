// What a phrase board holds beside its takes, and the checks on it.

export interface Card {
  /** The name of its sound in the board's vocabulary. No two cards share one. */
  readonly word: string;
  readonly message: string;
  /** May be empty. */
  readonly emoji: string;
  /** What the card means while the board asks whether to speak. */
  readonly answer?: "yes" | "no";
}

export interface Board {
  readonly cards: readonly Card[];
  readonly asksFirst: boolean;
  /** How long a message waits for another sound. */
  readonly pauseSeconds: number;
}

const VERSION = 1;
/** The limits on cards and names are the vocabulary's own on words. Lengths are in code points. */
const MOST_CARDS = 1000;
const LONGEST = { word: 200, message: 500, emoji: 16 };
const LONGEST_PAUSE_SECONDS = 60;
const LONGEST_MADE_UP_NAME = 40;

export const STARTER_BOARD: Board = {
  cards: [
    { word: "yes", message: "Yes.", emoji: "👍", answer: "yes" },
    { word: "no", message: "No.", emoji: "👎", answer: "no" },
    { word: "water", message: "I would like some water, please.", emoji: "💧" },
    { word: "help", message: "I need some help.", emoji: "🙋" },
    { word: "toilet", message: "I need the toilet.", emoji: "🚻" },
    { word: "thank you", message: "Thank you.", emoji: "🙏" },
  ],
  asksFirst: false,
  pauseSeconds: 1,
};

function fields(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? value : {};
}

function checkText(value: unknown, what: string, longest: number): string {
  if (typeof value !== "string") throw new Error(`A card's ${what} must be text.`);
  // As the vocabulary spells its words, or a card would not find its takes.
  const text = value
    .trim()
    .normalize("NFC")
    .replace(/\p{Surrogate}/gu, "\ufffd");
  if (Array.from(text).length > longest) throw new Error(`A card's ${what} may have at most ${longest} characters.`);
  return text;
}

/** A card whose sound has no name is given one from its message. */
export function checkCard(unchecked: unknown): Card {
  const { word = "", message: text, emoji = "", answer } = fields(unchecked);
  const message = checkText(text, "message", LONGEST.message);
  if (message === "") throw new Error("A card needs a message.");
  return {
    word: checkText(word, "name", LONGEST.word) || Array.from(message).slice(0, LONGEST_MADE_UP_NAME).join("").trim(),
    message,
    emoji: checkText(emoji, "emoji", LONGEST.emoji),
    ...((answer === "yes" || answer === "no") && { answer }),
  };
}

export function checkCards(cards: readonly Card[]): readonly Card[] {
  if (cards.length > MOST_CARDS) throw new Error(`A board may have at most ${MOST_CARDS} cards.`);
  const words = new Set<string>();
  for (const { word } of cards) {
    if (words.has(word)) throw new Error(`Two cards cannot share the sound “${word}”. Give one of them another name.`);
    words.add(word);
  }
  return cards;
}

/** The form that the database and the board's file both hold. */
export function toRecord(board: Board): object {
  return { version: VERSION, ...board };
}

export function fromRecord(record: unknown): Board {
  const { version, cards, asksFirst, pauseSeconds } = fields(record);
  if (typeof version === "number" && version > VERSION) {
    throw new Error("This board was made by a newer version of ownwords. Update the app to open it.");
  }
  if (version !== VERSION || !Array.isArray(cards)) throw new Error("This board is damaged: it has no list of cards.");
  const isPause = typeof pauseSeconds === "number" && pauseSeconds > 0 && pauseSeconds <= LONGEST_PAUSE_SECONDS;
  return {
    cards: checkCards(cards.map(checkCard)),
    asksFirst: asksFirst === true,
    pauseSeconds: isPause ? pauseSeconds : STARTER_BOARD.pauseSeconds,
  };
}

/** A taught word that has no card says its own name. So a plain vocabulary is a board, and no take is ever out of reach. */
export function withCardsFor(cards: readonly Card[], taught: readonly string[]): Card[] {
  const known = new Set(cards.map(({ word }) => word));
  return [...cards, ...taught.filter((word) => !known.has(word)).map((word) => ({ word, message: word, emoji: "" }))];
}

/** The incoming cards go first. Of the others, only starter cards that were never edited or taught are dropped. */
export function merge(present: Board, incoming: Board, taught: readonly string[]): Board {
  const replaced = new Set(incoming.cards.map(({ word }) => word));
  const starters = new Set(STARTER_BOARD.cards.map((card) => JSON.stringify(card)));
  const kept = present.cards.filter(
    (card) => !replaced.has(card.word) && (taught.includes(card.word) || !starters.has(JSON.stringify(card))),
  );
  return { ...incoming, cards: checkCards([...incoming.cards, ...kept]) };
}
