/** Brings a caller's audio to a form that the worker reads: a WAV file, or mono samples. */
import { OwnwordsError } from "../core/errors.js";
import { ENGINE_RATE, LONGEST_CLIP_SECONDS } from "../core/limits.js";
import { invalid } from "../core/settings.js";
import type { AudioInput, Samples } from "../core/types.js";

/** Audio that is read part by part, so that the page never copies hours of it in one go. */
export interface Readable {
  /** In bytes of a file, or in samples. */
  length: number;
  part(start: number, end: number): Blob | Samples;
  /** All of it, or else enough of it to be refused as too long. */
  whole(): Blob | Samples;
}

/** Runs `use` on the audio. A file that is not a WAV goes to `stream`, or failing that is decoded whole for `use`. */
export async function withAudio<Result>(
  audio: AudioInput,
  use: (audio: Readable) => Promise<Result>,
  stream?: (file: Blob) => Promise<Result>,
): Promise<Result> {
  if (!(audio instanceof Blob)) return use(fromSamples(audio));
  try {
    return await use({ length: audio.size, part: (start, end) => audio.slice(start, end), whole: () => audio });
  } catch (error) {
    if (!isUnsupported(error) || !("OfflineAudioContext" in globalThis)) throw error;
  }
  try {
    if (stream) return await stream(audio);
  } catch (error) {
    if (!isUnsupported(error)) throw error;
  }
  return use(fromSamples(await decode(audio)));
}

function isUnsupported(error: unknown): boolean {
  return error instanceof OwnwordsError && error.code === "unsupported-audio";
}

async function decode(file: Blob): Promise<AudioBuffer> {
  try {
    return await new OfflineAudioContext(1, 1, ENGINE_RATE).decodeAudioData(await file.arrayBuffer());
  } catch (cause) {
    const message = "This file is not audio that this browser can decode. Convert it to WAV first.";
    throw new OwnwordsError("unsupported-audio", message, { cause });
  }
}

function fromSamples(audio: unknown): Readable {
  if ("AudioBuffer" in globalThis && audio instanceof AudioBuffer) {
    const channels = Array.from({ length: audio.numberOfChannels }, (_, channel) => audio.getChannelData(channel));
    return fromChannels(channels, audio.length, audio.sampleRate);
  }
  const { samples, sampleRate } = Object(audio) as Partial<Samples>;
  if (!(samples instanceof Float32Array) || typeof sampleRate !== "number") {
    throw invalid("Audio must be a Blob, an AudioBuffer, or { samples: Float32Array, sampleRate: number }.");
  }
  return fromChannels([samples], samples.length, sampleRate);
}

function fromChannels(channels: Float32Array[], length: number, rate: number): Readable {
  // Other numbers would wrap around on their way into the wasm, which refuses the ends of this range.
  const sampleRate = Math.round(Math.min(Math.max(rate || 0, 0), 2 ** 32 - 1));
  const part = (start: number, end: number): Samples => {
    const samples = new Float32Array(Math.min(end, length) - start);
    for (const channel of channels) {
      for (let n = 0; n < samples.length; n++)
        samples[n] = (samples[n] ?? 0) + (channel[start + n] ?? 0) / channels.length;
    }
    return { samples, sampleRate };
  };
  return { length, part, whole: () => part(0, LONGEST_CLIP_SECONDS * sampleRate + 1) };
}
