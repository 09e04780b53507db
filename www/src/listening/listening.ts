import type { Recognizer } from "ownwords";
import { chosenMicrophone, onMicrophoneChosen } from "../microphones.js";
import { attempt, report } from "../notices.js";
import type { Opened, Workspace } from "../workspace.js";
import { Levels } from "./levels.js";

/** Listens with the vocabulary of the view that is shown. The bar and the settings follow it. */
export class Listening {
  /** Whether the person has asked to listen, which `state` hides while a take is recorded. */
  wanted = false;
  readonly levels = new Levels();
  #workspace: Workspace;
  #current = new AbortController();
  readonly #voiceFollowers: Opened[] = [];
  readonly #followers: (() => void)[] = [];

  constructor(workspaces: [Workspace, ...Workspace[]]) {
    this.#workspace = workspaces[0];
    for (const workspace of workspaces) {
      workspace.onOpen(() => {
        if (workspace === this.#workspace) this.#attach();
      });
    }
    onMicrophoneChosen(() => {
      if (this.wanted) attempt(() => this.stop().then(() => this.start()));
    });
  }

  get voice(): Recognizer {
    return this.#workspace.voice;
  }

  onVoice(follower: Opened): void {
    this.#voiceFollowers.push(follower);
  }

  /** Calls `follower` when `wanted` or the recogniser's state may have changed. */
  onChange(follower: () => void): void {
    this.#followers.push(follower);
  }

  /** Stops listening, and turns to that workspace. */
  async follow(workspace: Workspace): Promise<void> {
    const stopped = this.stop();
    if (workspace !== this.#workspace) {
      this.#workspace = workspace;
      this.#attach();
    }
    await stopped;
  }

  async start(): Promise<void> {
    const { voice } = this;
    this.#want(true);
    try {
      await voice.start({ source: chosenMicrophone() });
    } catch (error) {
      this.#want(false);
      throw error;
    }
  }

  async stop(): Promise<void> {
    this.#want(false);
    if (this.#workspace.isOpen) await this.voice.stop();
  }

  #want(wanted: boolean): void {
    this.wanted = wanted;
    for (const follower of this.#followers) follower();
  }

  #attach(): void {
    this.#current.abort();
    const { signal } = (this.#current = new AbortController());
    this.#want(false);
    if (!this.#workspace.isOpen) return;
    const { voice } = this;
    voice.addEventListener("statechange", ({ detail }) => this.#want(this.wanted && detail !== "idle"), { signal });
    voice.addEventListener("level", ({ detail }) => this.levels.add(detail), { signal });
    voice.addEventListener("error", ({ detail }) => report(detail), { signal });
    for (const follower of this.#voiceFollowers) follower(voice, signal);
  }
}
