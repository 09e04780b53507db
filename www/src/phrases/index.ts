// The phrase board's three views: speaking, editing the cards, and teaching their sounds.

import type { HandsFree } from "../hands-free.js";
import type { Listening } from "../listening/listening.js";
import { attempt } from "../notices.js";
import { find } from "../page.js";
import { remember } from "../preferences.js";
import { go, onView, type View } from "../routes.js";
import { createPanel, showPanel } from "../teaching.js";
import { setUpEditor } from "./editor.js";
import { setUpOptions, setUpVoiceChoice } from "./options.js";
import { ignoreOwnSpeech } from "./own-speech.js";
import type { PhraseBoard } from "./phrase-board.js";
import { Speaker } from "./speaker.js";
import { setUpSpeaking } from "./speaking.js";

export const BOARD_VIEWS: readonly View[] = ["speak", "cards", "sounds"];

function setUpSounds(board: PhraseBoard): void {
  const panel = createPanel(board.sounds);
  panel.labels = { intro: "Three times each, in your own way." };
  board.onChange(() => (panel.words = board.cards.map(({ word }) => word)));
  onView(["sounds"], (_, signal) => showPanel(panel, board.sounds, find("#sounds-panel", HTMLElement), signal));
  panel.addEventListener("recordingchange", () => remember("usesBoard", true));
  panel.addEventListener("complete", () => {
    remember("boardListens", true);
    go("speak");
  });
}

export function setUpPhrases(board: PhraseBoard, listening: Listening, handsFree: HandsFree): void {
  const speaker = new Speaker();
  ignoreOwnSpeech(speaker, listening);
  setUpSpeaking(board, speaker, listening, handsFree);
  setUpSounds(board);
  setUpEditor(board);
  setUpOptions(board);
  setUpVoiceChoice(speaker);
  onView(BOARD_VIEWS, (_, signal) => {
    attempt(() => board.ready());
    addEventListener("click", () => speaker.unlock(), { capture: true, once: true, signal });
    signal.addEventListener("abort", () => speaker.cancel());
  });
}
