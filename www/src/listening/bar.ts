// The bar that stays in view: the Listen button, the level meter, and what was last heard or why it was refused.

import type { State } from "ownwords";
import { attempt, notify } from "../notices.js";
import { fill, find, onClick, quoted } from "../page.js";
import { onBreath } from "./breaths.js";
import type { Listening } from "./listening.js";
import { explainRefusal, type Refusal } from "./refusal.js";

const FLOOR_DB = -70;
const RANGE_DB = 60;

const STATES: Record<State, string> = {
  idle: "Not listening",
  closed: "Not listening",
  starting: "Waiting for the microphone…",
  listening: "Listening…",
  // The teaching panel announces its own recordings.
  recording: "Paused for a moment…",
  // The error that comes with it says what to do.
  suspended: "No sound is coming in",
};

function describe(refusal: Refusal): (Node | string)[] {
  switch (refusal.reason) {
    case "faint":
      return ["Too faint. Come closer."];
    case "noisy":
      return ["Too much noise behind it"];
    case "between":
      return ["Between ", quoted(refusal.words[0]), " and ", quoted(refusal.words[1])];
    case "other-voice":
      return [quoted(refusal.word), ", but not in your voice"];
    case "unknown":
      return ["Not one of your words"];
  }
}

export function setUpBar(listening: Listening): void {
  const label = find("#listen span", HTMLElement);
  const heard = find("#heard", HTMLElement);
  const level = find("#level", HTMLElement);
  let shown: State = "idle";

  onClick("#listen", () =>
    attempt(async () => {
      if (listening.wanted) await listening.stop();
      else if (listening.voice.words.length > 0) await listening.start();
      else notify(["Teach a word first."]);
    }),
  );

  listening.onChange(() => {
    const state = listening.wanted ? listening.voice.state : "idle";
    label.textContent = listening.wanted ? "Stop" : "Listen";
    document.body.classList.toggle("listening", listening.wanted);
    if (state !== shown) heard.textContent = STATES[(shown = state)];
    if (state === "idle") fill(level, 0);
  });

  listening.onVoice((voice, signal) => {
    voice.addEventListener("level", ({ detail }) => fill(level, (detail - FLOOR_DB) / RANGE_DB), { signal });
    onBreath(voice, signal, (words) => {
      if (listening.wanted) heard.replaceChildren("Heard", ...words.flatMap(({ word }) => [" ", quoted(word)]));
    });
    voice.addEventListener(
      "unknown",
      ({ detail }) => {
        const { onlyMyVoice, sensitivity } = voice;
        const { background } = listening.levels;
        heard.replaceChildren(...describe(explainRefusal(detail, { background, onlyMyVoice, sensitivity })));
      },
      { signal },
    );
  });

  // Whatever takes the focus is scrolled clear of the bar.
  const pinned = find("#pinned", HTMLElement);
  new ResizeObserver(() =>
    document.documentElement.style.setProperty("--pinned-height", `${pinned.offsetHeight}px`),
  ).observe(pinned);
}
