/** One open source, wired to one worklet. After a fault it is closed, and a new one takes its place. */
import { aborted, checkNotAborted, unlessAborted } from "../core/abort.js";
import { loadFailure } from "../core/assets.js";
import type { Report } from "../engine/wasm.js";
import { OwnwordsError, toError } from "../core/errors.js";
import { invalid } from "../core/settings.js";
import type { Source } from "../core/types.js";
import { PROCESSOR_NAME, type Command, type Notice, type Setup } from "../worklet/messages.js";
import { History } from "./history.js";
import { checkAudioSupport, microphoneLost, openMicrophone, release } from "./microphone.js";

/** The longest utterance, and the wait for its end. */
const KEPT_SECONDS = 12;
const WATCH_MS = 1000;
/** Checks in a row for which a running worklet may stay silent before it counts as dead. */
const MOST_SILENT_CHECKS = 10;
const GESTURES = ["pointerup", "keydown"];

export interface FeedSetup extends Setup {
  workletUrl: URL;
  echoCancellation: boolean;
}

export interface FeedObserver {
  audio(samples: Float32Array): void;
  heard(report: Report, history: History): void;
  /** `flow` changed. */
  flow(): void;
  tooSlow(): void;
  /** The feed has closed itself. */
  broken(error: OwnwordsError): void;
}

export class Feed {
  readonly source: Source | undefined;
  /** Resolves with the sample rate, once audio flows or is known to be held back. */
  readonly ready: Promise<number>;
  flow: "opening" | "flowing" | "held" = "opening";
  /** The stamp of each word model that the worklet has. */
  readonly words = new Map<string, string>();
  readonly #observer: FeedObserver;
  readonly #life = new AbortController();
  readonly #acknowledgements: (() => void)[] = [];
  #port: MessagePort | undefined;
  #history: History | undefined;
  #onFirstFlow: (() => void) | undefined;

  constructor(source: Source | undefined, setup: FeedSetup, observer: FeedObserver) {
    this.source = source;
    this.#observer = observer;
    this.ready = this.whileOpen(this.#open(setup)).catch((thrown: unknown) => {
      this.close(toError(thrown));
      throw toError(thrown);
    });
  }

  get closed(): boolean {
    return this.#life.signal.aborted;
  }

  /** The audio received so far. */
  get seconds(): number {
    return this.#history?.seconds ?? 0;
  }

  whileOpen<Result>(work: Promise<Result>): Promise<Result> {
    return unlessAborted(work, this.#life.signal);
  }

  /** Resolves once the worklet has obeyed. */
  send(command: Command): Promise<void> {
    this.#port?.postMessage(command);
    return this.whileOpen(new Promise((resolve) => this.#acknowledgements.push(resolve)));
  }

  close(reason = aborted()): void {
    this.#life.abort(reason);
  }

  /** Also for what arrives after closing, such as a microphone that is granted late. */
  #onClose(cleanUp: () => void): void {
    if (this.closed) cleanUp();
    checkNotAborted(this.#life.signal);
    this.#life.signal.addEventListener("abort", cleanUp);
  }

  #break(error: OwnwordsError): void {
    if (this.closed) return;
    this.close(error);
    // Until then, the fault is reported through `ready`.
    if (this.flow !== "opening") this.#observer.broken(error);
  }

  async #open({ workletUrl, echoCancellation, ...setup }: FeedSetup): Promise<number> {
    checkAudioSupport();
    const inlet =
      this.source instanceof AudioNode ? this.source : await this.#openStream(this.source, echoCancellation);
    const { context } = inlet;
    await context.audioWorklet.addModule(workletUrl).catch((cause: unknown) => {
      throw loadFailure(workletUrl, cause);
    });
    checkNotAborted(this.#life.signal);

    const sampleRate = Math.round(context.sampleRate);
    if (sampleRate < 8_000 || sampleRate > 192_000) {
      throw new OwnwordsError(
        "unsupported-rate",
        `The audio runs at ${sampleRate} Hz. Set the device to between 8 and 192 kHz.`,
      );
    }
    const history = (this.#history = new History(sampleRate, KEPT_SECONDS));
    const node = new AudioWorkletNode(context, PROCESSOR_NAME, { processorOptions: setup, outputChannelCount: [1] });
    this.#port = node.port;
    node.port.onmessage = (event: MessageEvent<Notice>) => this.#receive(event.data, history);
    node.port.onmessageerror = node.onprocessorerror = () => this.#break(crashed());
    // Its output is silence. Safari runs only the nodes that lead to the speakers.
    inlet.connect(node).connect(context.destination);
    this.#onClose(() => {
      node.port.onmessage = null;
      node.port.postMessage({ type: "dispose" } satisfies Command);
      node.disconnect();
      try {
        inlet.disconnect(node);
      } catch {
        // The page has disconnected its own node already.
      }
    });

    await new Promise<void>((resolve) => {
      this.#onFirstFlow = resolve;
      this.#watch(context);
    });
    return sampleRate;
  }

  async #openStream(source: string | MediaStream | undefined, echoCancellation: boolean): Promise<AudioNode> {
    const ours = source === undefined || typeof source === "string";
    if (!ours && !(source instanceof MediaStream))
      throw invalid("A source must be a device id, a MediaStream or an AudioNode.");
    const stream = ours ? await openMicrophone(source, echoCancellation) : source;
    if (ours) this.#onClose(() => release(stream));

    const track = stream.getAudioTracks().find(({ readyState }) => readyState === "live");
    if (!track) throw new OwnwordsError("microphone-missing", "The stream has no live audio track. Pass one that has.");
    track.addEventListener("ended", () => this.#break(microphoneLost()), { signal: this.#life.signal });

    // At its default rate, since Firefox refuses any other. With the microphone open, it may start without a click.
    const context = new AudioContext();
    this.#onClose(() => void context.close().catch(() => undefined));
    return context.createMediaStreamSource(stream);
  }

  /** Trusts the audio clock, since iOS can call a context running while it stands still. */
  #watch(context: BaseAudioContext): void {
    const { signal } = this.#life;
    const resume = (): void => {
      // A context that the page owns is the page's to resume.
      if (!(this.source instanceof AudioNode)) void (context as AudioContext).resume().catch(() => undefined);
    };
    let [clock, received, silentChecks, stalledChecks] = [context.currentTime, this.seconds, 0, 0];
    const timer = setInterval(() => {
      const stalled = context.currentTime === clock;
      silentChecks = stalled || this.seconds > received ? 0 : silentChecks + 1;
      [clock, received] = [context.currentTime, this.seconds];
      if (context.state === "closed") this.#break(microphoneLost());
      else if (silentChecks >= MOST_SILENT_CHECKS) this.#break(crashed());
      else if (stalled) {
        // A slow device may still be loading the model, with its clock standing still.
        if (this.flow !== "opening" || context.state !== "running" || ++stalledChecks >= MOST_SILENT_CHECKS)
          this.#setFlow("held");
        resume();
      }
    }, WATCH_MS);
    this.#onClose(() => clearInterval(timer));
    for (const gesture of GESTURES) addEventListener(gesture, resume, { capture: true, signal });
    resume();
  }

  #setFlow(flow: "flowing" | "held"): void {
    if (flow === this.flow) return;
    this.flow = flow;
    this.#onFirstFlow?.();
    this.#observer.flow();
  }

  #receive(notice: Notice, history: History): void {
    switch (notice.type) {
      case "done":
        return this.#acknowledgements.shift()?.();
      case "audio":
        history.add(notice.samples);
        this.#setFlow("flowing");
        return this.closed ? undefined : this.#observer.audio(notice.samples);
      case "heard":
        return this.#observer.heard(notice.report, history);
      case "too-slow":
        return this.#observer.tooSlow();
      case "crashed":
        return this.#break(crashed());
    }
  }
}

function crashed(): OwnwordsError {
  return new OwnwordsError(
    "worklet-crashed",
    "The audio thread crashed. If listening does not resume by itself, reload the page.",
  );
}
