import { dialog, make, onClick } from "../page.js";
import { recall, remember } from "../preferences.js";
import { onView } from "../routes.js";
import type { Workspace } from "../workspace.js";

const SUGGESTED = ["left", "right", "drop"];

/** Which three words move left, move right and drop the disc. */
export class Bindings {
  words: readonly string[] = SUGGESTED;
  readonly #workspace: Workspace;
  readonly #followers: (() => void)[] = [];

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    workspace.onOpen(() => {
      const saved = recall(`bindings:${workspace.name}`);
      this.set(saved ?? SUGGESTED);
      if (!saved) this.adoptTaughtWords();
    });
    // Words that were taught beside the code will do for the game too.
    onView(["play"], () => {
      if (workspace.isOpen && !this.words.some((word) => workspace.words.includes(word))) this.adoptTaughtWords();
    });

    const chooser = dialog("#bindings");
    const lists = [...chooser.querySelectorAll("select")];
    const showLists = () => {
      const words = [...new Set([...this.words, ...workspace.voice.words])];
      lists.forEach((list, move) => {
        list.replaceChildren(
          ...words.map((word) => make("option", { value: word, selected: word === this.words[move] }, word)),
        );
      });
    };
    lists.forEach((list, move) => {
      list.addEventListener("change", () => {
        // Taking another move's word swaps the two, so that no word does two things.
        const old = this.words[move] ?? "";
        this.set(this.words.map((word, index) => (index === move ? list.value : word === list.value ? old : word)));
        showLists();
      });
    });
    onClick("#show-bindings", () => {
      showLists();
      chooser.showModal();
    });
  }

  onChange(follower: () => void): void {
    this.#followers.push(follower);
  }

  set(words: readonly string[]): void {
    this.words = words;
    remember(`bindings:${this.#workspace.name}`, [...words]);
    for (const follower of this.#followers) follower();
  }

  /** Gives each move that has no taught word one that is spare, as after an import. */
  adoptTaughtWords(): void {
    const taught = this.#workspace.voice.words;
    const spare = taught.filter((word) => !this.words.includes(word));
    this.set(this.words.map((word) => (taught.includes(word) ? word : (spare.shift() ?? word))));
  }
}
