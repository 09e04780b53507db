import { Mixer } from "../../wasm/ownwords.js";

/** Samples of each channel that are mixed in one go. */
const SPAN = 128;

/** The engine's mix-down, fed through its own memory, so that nothing is allocated in steady state. */
export class ChannelMixer {
  readonly #mixer: Mixer;
  readonly #memory: WebAssembly.Memory;
  #buffer = new Float32Array(0);

  constructor(sampleRate: number, memory: WebAssembly.Memory) {
    this.#mixer = new Mixer(sampleRate);
    this.#memory = memory;
  }

  /** Mixes `count` samples of each channel, starting at `from`, into `mono`, starting at `at`. No channel is silence. */
  mix(channels: readonly Float32Array[], from: number, count: number, mono: Float32Array, at: number): void {
    for (let done = 0; done < count; done += SPAN) {
      const length = Math.min(SPAN, count - done);
      const input = this.#view(channels.length);
      for (let c = 0; c < channels.length; c++) {
        const channel = channels[c];
        for (let n = 0; n < length; n++) input[c * length + n] = channel?.[from + done + n] ?? 0;
      }
      this.#mixer.mix(channels.length, length);
      const output = this.#view(channels.length);
      for (let n = 0; n < length; n++) mono[at + done + n] = output[n] ?? 0;
    }
  }

  free(): void {
    this.#mixer.free();
  }

  /** A view is emptied whenever the memory grows. */
  #view(channels: number): Float32Array {
    const wanted = SPAN * Math.max(1, channels);
    if (this.#buffer.length < wanted) {
      const address = this.#mixer.reserve(wanted);
      this.#buffer = new Float32Array(this.#memory.buffer, address, wanted);
    }
    return this.#buffer;
  }
}
