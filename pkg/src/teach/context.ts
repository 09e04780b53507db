import type { Recognizer } from "../index.js";
import type { TeachLabels } from "./labels.js";
import type { Notice } from "./notice.js";
import type { Teacher } from "./teacher.js";

/** What the parts of the panel need of it. */
export interface PanelContext {
  readonly voice: Recognizer;
  readonly labels: TeachLabels;
  readonly notice: Notice;
  readonly teacher: Teacher;
  readonly editable: boolean;
  readonly takesWanted: number;
  teach(words: string[]): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  delete(word: string): Promise<void>;
  focusWord(word: string): void;
}
