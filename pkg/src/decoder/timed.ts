/** Decodes a track whose container gives each packet a time. */
import { AudioSampleSink, EncodedPacketSink, type InputAudioTrack } from "mediabunny";
import type { Piece } from "./timeline.js";

/** Less than this is a decoder's delay, or the difference in length between two packets. */
const SHORTEST_GAP_SECONDS = 0.05;
/** Read in runs, since two readers that take turns would parse each cluster of a WebM file many times. */
const TIMES_A_RUN = 4096;

/**
 * Browsers stamp what they decode by counting samples, which closes up any gap. They give one piece for each packet,
 * so a gap shows as the packets' own times running ahead.
 */
export async function* decodeTimed(track: InputAudioTrack): AsyncGenerator<Piece> {
  const seconds = (await track.getDurationFromMetadata()) ?? (await track.computeDuration());
  const times = packetTimes(track);
  let gaps = 0;
  for await (const sample of new AudioSampleSink(track).samples()) {
    const ahead = ((await times.next()).value ?? -Infinity) - sample.timestamp;
    if (ahead > gaps + SHORTEST_GAP_SECONDS) gaps = ahead;
    const time = sample.timestamp + gaps;
    // A stated duration may be too short.
    yield { sample, time, share: time / Math.max(seconds, time + 1) };
  }
}

async function* packetTimes(track: InputAudioTrack): AsyncGenerator<number, undefined> {
  const sink = new EncodedPacketSink(track);
  const options = { metadataOnly: true };
  for (let packet = await sink.getFirstPacket(options); packet;) {
    const run: number[] = [];
    for (; packet && run.length < TIMES_A_RUN; packet = await sink.getNextPacket(packet, options))
      run.push(packet.timestamp);
    yield* run;
  }
}
