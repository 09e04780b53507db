import { attempt, notify } from "../notices.js";
import { remember } from "../preferences.js";
import { Workspace } from "../workspace.js";
import { checkCards, merge, STARTER_BOARD, withCardsFor, type Board, type Card } from "./cards.js";
import { readBoardFile, writeBoardFile } from "./file.js";
import { changeStoredBoard } from "./store.js";

export const BOARD_VOCABULARY = "ownwords-app:phrase-board";

type Undo = () => Promise<void>;

/** The cards and their sounds, changed together. The cards work by touch even if the recogniser cannot start. */
export class PhraseBoard {
  readonly sounds = new Workspace(BOARD_VOCABULARY, { echoCancellation: true });
  #board: Board = STARTER_BOARD;
  #kept: "not-read" | "on-disk" | "in-memory" = "not-read";
  #reading: Promise<void> | undefined;
  readonly #tabs = new BroadcastChannel(BOARD_VOCABULARY);
  readonly #followers: (() => void)[] = [];

  constructor() {
    this.sounds.onWords(() => this.#announce());
    this.#tabs.onmessage = () => {
      if (this.#kept === "on-disk") attempt(() => this.#read());
    };
  }

  get cards(): readonly Card[] {
    return withCardsFor(this.#board.cards, this.sounds.words);
  }

  get asksFirst(): boolean {
    return this.#board.asksFirst;
  }

  get pauseSeconds(): number {
    return this.#board.pauseSeconds;
  }

  card(word: string): Card | undefined {
    return this.cards.find((card) => card.word === word);
  }

  onChange(follower: () => void): void {
    this.#followers.push(follower);
  }

  /** Reads the cards when they are first needed. What cannot be read is never written over. */
  ready(): Promise<void> {
    return (this.#reading ??= this.#read().catch((error: unknown) => {
      this.#kept = "in-memory";
      this.#announce();
      notify([`${(error as Error).message} Changes will last only while this page is open, so export the board.`]);
    }));
  }

  configure(options: Partial<Pick<Board, "asksFirst" | "pauseSeconds">>): Promise<void> {
    return this.#change((board) => ({ ...board, ...options }));
  }

  /** Adds the card, or puts it in the place of the one whose sound is `former`, with that one's takes. */
  async save(card: Card, former?: string): Promise<void> {
    await this.sounds.ready();
    const put = (cards: readonly Card[]) =>
      cards.some(({ word }) => word === former)
        ? cards.map((other) => (other.word === former ? card : other))
        : [...cards, card];
    const taught = this.sounds.words;
    checkCards(put(this.cards));
    const renames = former !== undefined && former !== card.word && taught.includes(former);
    if (renames) await this.sounds.voice.rename(former, card.word);
    try {
      await this.#changeCards(put, taught);
    } catch (error) {
      if (renames) await this.sounds.voice.rename(card.word, former);
      throw error;
    }
  }

  move(word: string, places: number): Promise<void> {
    return this.#changeCards((cards) => {
      const from = cards.findIndex((card) => card.word === word);
      if (from >= 0) cards.splice(Math.max(0, from + places), 0, ...cards.splice(from, 1));
      return cards;
    });
  }

  async remove(card: Card): Promise<Undo> {
    await this.sounds.ready();
    const { voice } = this.sounds;
    const { word } = card;
    const place = this.cards.findIndex((other) => other.word === word);
    const takes = await Promise.all(voice.takes(word).map((take) => take.audio()));
    const others = (cards: Card[]) => cards.filter((other) => other.word !== word);
    await this.#changeCards(others);
    if (takes.length > 0) await voice.forget(word);
    return async () => {
      await this.#changeCards((cards) => [...others(cards).slice(0, place), card, ...others(cards).slice(place)]);
      for (const audio of takes) await voice.teach(word, { audio });
    };
  }

  async export(): Promise<Blob> {
    await Promise.all([this.sounds.ready(), this.ready()]);
    return writeBoardFile(await this.sounds.voice.export(), { ...this.#board, cards: this.cards });
  }

  /** Adds a board's file, or any vocabulary file: all of it, or on failure none. */
  async import(file: Blob): Promise<Undo> {
    await Promise.all([this.sounds.ready(), this.ready()]);
    const { voice } = this.sounds;
    const contents = await readBoardFile(file);
    const allTakes = () => voice.words.flatMap((word) => voice.takes(word));
    const [before, taught, oldTakes] = [this.#board, voice.words, new Set(allTakes().map(({ id }) => id))];
    await voice.import(file);
    const added = allTakes().filter(({ id }) => !oldTakes.has(id));
    const forgetAdded = async () => {
      for (const take of added) await voice.forget(take.word, take);
    };
    try {
      if (contents.kind === "unreadable") throw new Error("The file's messages cannot be read. Export it again.");
      if (contents.kind === "board") await this.#change((board) => merge(board, contents.board, taught));
    } catch (error) {
      await forgetAdded();
      throw error;
    }
    return () => forgetAdded().then(() => this.#change(() => before));
  }

  async #read(): Promise<void> {
    this.#board = await changeStoredBoard((board) => board, this.#board);
    this.#kept = "on-disk";
    this.#announce();
  }

  #changeCards(change: (cards: Card[]) => readonly Card[], taught = this.sounds.words): Promise<void> {
    return this.#change((board) => ({ ...board, cards: checkCards(change(withCardsFor(board.cards, taught))) }));
  }

  async #change(change: (board: Board) => Board): Promise<void> {
    await this.ready();
    this.#board = this.#kept === "on-disk" ? await changeStoredBoard(change, this.#board) : change(this.#board);
    this.#tabs.postMessage(null);
    this.#announce();
    remember("usesBoard", true);
    // Safari erases a site's storage after a week without a visit, unless it is asked not to.
    if ("storage" in navigator) navigator.storage.persist().catch(() => undefined);
  }

  #announce(): void {
    if (this.#kept !== "not-read") for (const follower of this.#followers) follower();
  }
}
