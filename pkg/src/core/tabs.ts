/** Recognizers of one vocabulary, in any tab, tell each other when they have changed it. */
export class Tabs {
  readonly #name: string;
  readonly #channel = new BroadcastChannel("ownwords");

  constructor(name: string, onChange?: () => void) {
    this.#name = name;
    this.#channel.onmessage = ({ data }) => {
      if (data === name) onChange?.();
    };
  }

  /** For a change that no open recognizer has made. */
  static tellOnce(name: string): void {
    const tabs = new Tabs(name);
    tabs.tell();
    tabs.close();
  }

  tell(): void {
    this.#channel.postMessage(this.#name);
  }

  close(): void {
    this.#channel.onmessage = null;
    this.#channel.close();
  }
}
