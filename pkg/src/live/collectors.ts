/** The ways in which a recording from the microphone comes to its end. */
import type { Samples } from "../core/types.js";
import type { WorkerClient } from "../worker/client.js";
import { History, loudness } from "./history.js";

/** Gives the function that takes each block, and that answers with the recording once it is whole. */
export type Collector = (sampleRate: number) => Promise<(block: Float32Array) => Promise<Samples | undefined>>;

/** About ten seconds of talking, without its pauses. */
const WANTED_SECONDS = 8;
/** Older audio is let go, so that there is no limit on a slow speaker's time to begin. */
const KEPT_SECONDS = 30;
const ABOVE_FLOOR_DB = 10;
const QUIETEST_SPEECH_DB = -70;

/** The engine decides where it begins and ends. */
export function oneUtterance(worker: WorkerClient): Collector {
  return async (sampleRate) => {
    await worker.call("beginTake", sampleRate);
    return (block) => worker.call("continueTake", block);
  };
}

export function someSentences(onProgress: ((share: number) => void) | undefined): Collector {
  return (sampleRate) => {
    const history = new History(sampleRate, KEPT_SECONDS);
    let blocks: { start: number; seconds: number; level: number }[] = [];
    return Promise.resolve((block) => {
      blocks.push({ start: history.seconds, seconds: block.length / sampleRate, level: loudness(block) });
      history.add(block);
      blocks = blocks.filter(({ start }) => start >= history.seconds - KEPT_SECONDS);
      const floor = blocks.map(({ level }) => level).sort((a, b) => a - b)[Math.floor(blocks.length / 10)] ?? 0;
      const speech = blocks.filter(({ level }) => level > Math.max(floor + ABOVE_FLOOR_DB, QUIETEST_SPEECH_DB));
      const share = Math.min(1, speech.reduce((sum, { seconds }) => sum + seconds, 0) / WANTED_SECONDS);
      onProgress?.(share);
      return Promise.resolve(share < 1 ? undefined : history.cut((speech[0]?.start ?? 0) - 0.5, history.seconds));
    });
  };
}
