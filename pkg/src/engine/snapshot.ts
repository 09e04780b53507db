/** What `WordModels.update` says of a vocabulary. */
import type { ErrorCode } from "../core/errors.js";

export interface StoredTake {
  id: number;
  samples: number;
  start: number;
  end: number;
  advice: ("quiet" | "clipped" | "noisy" | "cut-off" | "other-sound" | "noise-like" | "repeated")[];
}

export interface WordState {
  word: string;
  takes: StoredTake[];
  /** Changes whenever the word's model does. */
  stamp: string;
  /** Indexes into `takes`. */
  oddTakes: number[];
  /** The ids of takes that the browser could not give back when the model was built. */
  lostTakes: number[];
  /** Why the word cannot be recognised. */
  fault: [ErrorCode, string] | undefined;
}

export interface Snapshot {
  words: WordState[];
  /** Names the speech that the vocabulary is adapted to. */
  adapted: number | undefined;
  adaptationLost: boolean;
  /** How often the words have been found gone with the site's storage. */
  clearings: number;
}
