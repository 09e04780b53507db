/** Audio as a stream of mono blocks, for the worker and the command line. */
import { Clip, WavReader } from "../engine/wasm.js";
import { OwnwordsError } from "../core/errors.js";
import { ENGINE_RATE, LONGEST_CLIP_SECONDS } from "../core/limits.js";
import type { Samples } from "../core/types.js";

export interface Block extends Samples {
  /** The share of the audio that has been read, with this block. */
  readonly progress: number;
}

export const PIECE_BYTES = 1 << 16;

/** Yields at least one block, so that even a file with no samples tells its rate. */
export async function* wavBlocks(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  bytes: number,
): AsyncGenerator<Block, void> {
  const reader = new WavReader();
  try {
    let read = 0;
    for await (const piece of pieces) {
      const samples = reader.push(piece);
      const sampleRate = reader.rate();
      read += piece.length;
      if (sampleRate !== undefined) yield { samples, sampleRate, progress: Math.min(1, read / bytes) };
    }
    reader.finish();
  } finally {
    reader.free();
  }
}

export async function* blocksOf(audio: Blob | Samples): AsyncGenerator<Block, void> {
  if ("samples" in audio) yield { ...audio, progress: 1 };
  else yield* wavBlocks(piecesOf(audio), audio.size);
}

async function* piecesOf(file: Blob): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < file.size; start += 4 * PIECE_BYTES) {
    yield await readBlob(file.slice(start, start + 4 * PIECE_BYTES));
  }
}

export async function readBlob(file: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new OwnwordsError("load-failed", "The file could not be read. It may have been moved: choose it again.");
  }
}

/** The first minute or so: too long for a take, and more than adaptation uses. */
export async function readOpening(blocks: AsyncIterable<Block>): Promise<Clip> {
  return toClip(await gather(blocks));
}

export async function readClip(blocks: AsyncIterable<Block>): Promise<Clip> {
  const opening = await gather(blocks);
  if (opening.samples.length > LONGEST_CLIP_SECONDS * opening.sampleRate) {
    const advice = "Trim it, or listen to it as a stream.";
    throw new OwnwordsError(
      "recording-too-long",
      `The recording is longer than ${LONGEST_CLIP_SECONDS} seconds. ${advice}`,
    );
  }
  return toClip(opening);
}

export function toClip({ samples, sampleRate }: Samples): Clip {
  return new Clip(samples, sampleRate);
}

async function gather(blocks: AsyncIterable<Block>): Promise<Samples> {
  const parts: Float32Array[] = [];
  let length = 0;
  let sampleRate = 0;
  for await (const block of blocks) {
    parts.push(block.samples);
    length += block.samples.length;
    sampleRate = block.sampleRate;
    if (length > LONGEST_CLIP_SECONDS * sampleRate) break;
  }
  const samples = new Float32Array(length);
  let filled = 0;
  for (const part of parts) {
    samples.set(part, filled);
    filled += part.length;
  }
  return { samples, sampleRate };
}

export function samplesOf(clip: Clip): Samples {
  const samples = clip.samples();
  clip.free();
  return { samples, sampleRate: ENGINE_RATE };
}
