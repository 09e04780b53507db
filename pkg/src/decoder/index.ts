/** Decodes a compressed recording as a stream. It is a file of its own, which only a search in such a one loads. */
import { ADTS, AudioSampleSink, BlobSource, FLAC, Input, MATROSKA, MP3, MP4, OGG, QTFF, WEBM } from "mediabunny";
import type { AudioSample } from "mediabunny";
import type { Samples } from "../core/types.js";

const FORMATS = [MP4, QTFF, WEBM, MATROSKA, OGG, FLAC, MP3, ADTS];

/** Mono blocks of `length` samples, with the share that is done. Throws if the browser cannot stream this file. */
export async function* stream(file: Blob, length: number): AsyncGenerator<[Samples, number], void> {
  // A stream reader would race ahead of the search, and hold the whole file.
  const input = new Input({ source: new BlobSource(file, { useStreamReader: false }), formats: FORMATS });
  try {
    const track = await input.getPrimaryAudioTrack();
    if (!track || !(await track.canDecode())) throw new Error("The file has no audio that can be streamed");
    const seconds = (await track.getDurationFromMetadata()) ?? (await track.computeDuration());
    let [block, filled, done, sampleRate] = [new Float32Array(length), 0, 0, 0];
    for await (const piece of new AudioSampleSink(track).samples()) {
      const [samples, rate] = [mixDown(piece), piece.sampleRate];
      piece.close();
      if (rate !== (sampleRate ||= rate)) throw new Error("The sample rate changes");
      for (const sample of samples) {
        block[filled++] = sample;
        if (filled < length) continue;
        done += length / sampleRate;
        // A stated duration may be too short.
        yield [{ samples: block, sampleRate }, done / Math.max(seconds, done + 1)];
        [block, filled] = [new Float32Array(length), 0];
      }
    }
    if (sampleRate === 0) throw new Error("Nothing could be decoded");
    yield [{ samples: block.subarray(0, filled), sampleRate }, 1];
  } finally {
    input.dispose();
  }
}

function mixDown(piece: AudioSample): Float32Array {
  const [mono, channel] = [new Float32Array(piece.numberOfFrames), new Float32Array(piece.numberOfFrames)];
  for (let planeIndex = 0; planeIndex < piece.numberOfChannels; planeIndex++) {
    piece.copyTo(channel, { planeIndex, format: "f32-planar" });
    for (let n = 0; n < mono.length; n++) mono[n] = (mono[n] ?? 0) + (channel[n] ?? 0) / piece.numberOfChannels;
  }
  return mono;
}
