/** Lays decoded pieces where a player would play them, and cuts the result into parts. */
import type { AudioSample } from "mediabunny";
import { PART_LENGTH, type Channels, type Progress } from "../audio/parts.js";

/** Containers round their times. A piece within this much of the last one's end simply follows it. */
const JITTER_SECONDS = 0.005;
/** This much of a gap becomes silence, which keeps words apart. The rest is skipped, since it can be hours. */
const LONGEST_SILENCE_SECONDS = 1;

export interface Piece {
  /** The timeline closes it. */
  sample: AudioSample;
  /** Seconds of the recording. What lies before zero, or before the end of an earlier piece, is not played. */
  time: number;
  /** The share of the recording before it. */
  share: number;
}

export class Timeline {
  #part: Channels | undefined;
  #filled = 0;
  /** In samples of the recording, skipped ones included. */
  #position = 0;
  #skipped = 0;
  #share = 0;

  /** Returns the parts that the piece completes. */
  add({ sample, time, share }: Piece): Progress[] {
    const { sampleRate, numberOfChannels, numberOfFrames } = sample;
    const done: Progress[] = [];
    try {
      let part = (this.#part ??= emptyPart(numberOfChannels, sampleRate));
      if (sampleRate !== part.sampleRate) throw new Error("The sample rate changes");
      const nextPart = (): void => {
        done.push(this.#cut(part, this.#share));
        part = this.#part = emptyPart(numberOfChannels, sampleRate);
      };
      if (numberOfChannels !== part.channels.length) nextPart();
      this.#share = Math.max(this.#share, Math.min(share, 0.999));

      let gap = Math.round(time * sampleRate) - this.#position;
      if (Math.abs(gap) < JITTER_SECONDS * sampleRate) gap = 0;
      const silence = Math.min(gap, LONGEST_SILENCE_SECONDS * sampleRate);
      // From below zero through the silence, or from above it past what is not played.
      for (let frame = -silence; frame < numberOfFrames;) {
        if (frame === 0 && gap > silence) {
          nextPart();
          this.#skipped += (gap - silence) / sampleRate;
          this.#position += gap - silence;
        }
        const frameCount = Math.min((frame < 0 ? 0 : numberOfFrames) - frame, PART_LENGTH - this.#filled);
        for (const [planeIndex, channel] of frame < 0 ? [] : part.channels.entries()) {
          const into = channel.subarray(this.#filled, this.#filled + frameCount);
          sample.copyTo(into, { planeIndex, format: "f32-planar", frameOffset: frame, frameCount });
        }
        frame += frameCount;
        this.#position += frameCount;
        if ((this.#filled += frameCount) === PART_LENGTH) nextPart();
      }
      return done;
    } finally {
      sample.close();
    }
  }

  finish(): Progress {
    if (!this.#part) throw new Error("Nothing could be decoded");
    return this.#cut(this.#part, 1);
  }

  #cut({ channels, sampleRate }: Channels, share: number): Progress {
    const part = { channels: channels.map((channel) => channel.subarray(0, this.#filled)), sampleRate };
    this.#filled = 0;
    return { part, share, skipped: this.#skipped };
  }
}

function emptyPart(length: number, sampleRate: number): Channels {
  return { channels: Array.from({ length }, () => new Float32Array(PART_LENGTH)), sampleRate };
}
