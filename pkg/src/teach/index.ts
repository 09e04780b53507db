/** `ownwords/teach`: importing it defines `<ownwords-teach>`. */

import { checkNotAborted } from "../core/abort.js";
import { Recognizer, type Source } from "../index.js";
import { create, styledShadow } from "../ui/dom.js";
import { canonical, explain } from "../ui/wording.js";
import { LABELS, type TeachLabels } from "./labels.js";
import { Panel } from "./panel.js";
import { STYLES } from "./styles.js";

const TAG = "ownwords-teach";
// A server that renders the page imports this too, and has no elements.
const Base = typeof HTMLElement === "undefined" ? (Object as unknown as typeof HTMLElement) : HTMLElement;

export class TeachElement extends Base {
  static readonly observedAttributes = ["words", "vocabulary", "takes", "editable"];

  /** The microphone to record from. */
  declare source: Source | undefined;

  readonly #root = styledShadow(this, STYLES);
  #words: readonly string[] = [];
  #labels: Partial<TeachLabels> = {};
  #recognizer: Recognizer | undefined;
  #panel: Panel | undefined;
  #shown = new AbortController();

  constructor() {
    super();
    // What a page sets before this class is defined would hide its accessors.
    for (const property of ["words", "labels", "recognizer"]) {
      if (!Object.hasOwn(this, property)) continue;
      const value: unknown = Reflect.get(this, property);
      Reflect.deleteProperty(this, property);
      queueMicrotask(() => Reflect.set(this, property, value));
    }
  }

  get words(): readonly string[] {
    return this.#words;
  }

  /** Frameworks pass the attribute's text here, so that is understood too. */
  set words(words: readonly string[] | string) {
    this.#words = (typeof words === "string" ? words.split(",") : words).map(canonical).filter(Boolean);
    this.#panel?.update();
  }

  get labels(): Partial<TeachLabels> {
    return this.#labels;
  }

  set labels(labels: Partial<TeachLabels>) {
    this.#labels = labels;
    void this.#show();
  }

  /** An open recogniser to teach, in place of the one that `vocabulary` names. */
  get recognizer(): Recognizer | undefined {
    return this.#recognizer;
  }

  set recognizer(recognizer: Recognizer | undefined) {
    this.#recognizer = recognizer;
    void this.#show();
  }

  connectedCallback(): void {
    void this.#show();
  }

  disconnectedCallback(): void {
    this.#shown.abort();
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === "words") this.words = value ?? "";
    else void this.#show();
  }

  async #show(): Promise<void> {
    this.#shown.abort();
    this.#panel = undefined;
    this.#root.replaceChildren();
    const { signal } = (this.#shown = new AbortController());
    const labels = { ...LABELS, ...this.#labels };
    try {
      // Properties come one at a time, and only the last of them should open anything.
      await Promise.resolve();
      if (signal.aborted || !this.isConnected) return;
      const voice = this.#recognizer ?? (await openUntil(signal, this.getAttribute("vocabulary") ?? "default"));
      checkNotAborted(signal);
      this.#panel = new Panel(this, voice, labels, signal);
      this.#root.replaceChildren(this.#panel.element);
    } catch (error) {
      if (!signal.aborted) this.#root.replaceChildren(create("p", { role: "alert" }, explain(error, labels)));
    }
  }
}

async function openUntil(signal: AbortSignal, name: string): Promise<Recognizer> {
  const voice = await Recognizer.open(name);
  if (signal.aborted) await voice.close();
  else signal.addEventListener("abort", () => void voice.close());
  return voice;
}

declare global {
  interface HTMLElementTagNameMap {
    [TAG]: TeachElement;
  }
}

if (typeof customElements !== "undefined" && !customElements.get(TAG)) customElements.define(TAG, TeachElement);
