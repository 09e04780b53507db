/** Feeds a recording to the worker's search, part by part. */
import { checkNotAborted } from "../core/abort.js";
import { assetUrl, importAsset, inNode, type Assets } from "../core/assets.js";
import { withAudio, type Readable } from "../audio/input.js";
import { OwnwordsError } from "../core/errors.js";
import { checkTop, spellAll } from "../core/settings.js";
import type { AudioInput, Place, Samples, SearchOptions } from "../core/types.js";
import type { WorkerClient } from "../worker/client.js";

/** A few seconds of audio: progress and cancelling wait for no more than that. */
const PART = 1 << 17;

type Part = [audio: Blob | Samples, progress: number];

export async function search(
  worker: WorkerClient,
  assets: Assets,
  audio: AudioInput,
  options: SearchOptions,
): Promise<Place[]> {
  const { signal, onProgress } = options;
  const [words, top] = [spellAll(options.words), checkTop(options.top)];

  async function scan(parts: Iterable<Part> | AsyncIterable<Part>): Promise<Place[]> {
    checkNotAborted(signal);
    const id = await worker.call("beginSearch", words, top);
    try {
      for await (const [part, progress] of parts) {
        await worker.call("continueSearch", id, part);
        onProgress?.(progress);
        // There the work is done on this thread, whose timers and requests must get their turn.
        if (inNode()) await new Promise((resolve) => setTimeout(resolve));
        checkNotAborted(signal);
      }
      return await worker.call("finishSearch", id);
    } finally {
      worker.call("dropSearch", id).catch(() => undefined);
    }
  }

  return withAudio(
    audio,
    (readable) => scan(partsOf(readable)),
    (file) => scan(decodedParts(file, assets)),
  );
}

function* partsOf(readable: Readable): Generator<Part> {
  let done = 0;
  do {
    const part = readable.part(done, (done += PART));
    yield [part, done < readable.length ? done / readable.length : 1];
  } while (done < readable.length);
}

async function* decodedParts(file: Blob, assets: Assets): AsyncGenerator<Part> {
  try {
    const url = assetUrl("ownwords-decoder.js", assets);
    yield* ((await importAsset(url)) as typeof import("../decoder/index.js")).stream(file, PART);
  } catch (cause) {
    throw new OwnwordsError("unsupported-audio", "This file cannot be decoded as a stream.", { cause });
  }
}
