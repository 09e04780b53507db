/**
 * Decodes MP3 and AAC files, which are bare runs of frames. Mediabunny keeps an index of every frame that it has
 * seen, so it is given one slice of the file at a time.
 */
import { AudioSampleSink, BufferSource, EncodedPacketSink, Input, type InputFormat } from "mediabunny";
import type { Piece } from "./timeline.js";

const SLICE_BYTES = 1 << 20;
/** Slices overlap by this much, since a frame cannot be decoded without those before it. */
const OVERLAP_SECONDS = 1;
const ID3_HEADER_BYTES = 10;

export async function* decodeFrames(file: Blob, format: InputFormat): AsyncGenerator<Piece> {
  const first = await tagLength(file);
  let [start, startTime] = [first, 0];
  for (;;) {
    const bytes = new Uint8Array(await file.slice(start, start + SLICE_BYTES).arrayBuffer());
    const input = new Input({ source: new BufferSource(bytes), formats: [format] });
    try {
      const track = await input.getPrimaryAudioTrack();
      if (!track) throw new Error("The frames break off");
      const seconds = await track.computeDuration();
      for await (const sample of new AudioSampleSink(track).samples()) {
        const share = (start - first + (bytes.length * sample.timestamp) / seconds) / (file.size - first);
        yield { sample, time: startTime + sample.timestamp, share };
      }
      if (start + bytes.length >= file.size) return;
      const resumeAt = await new EncodedPacketSink(track).getPacket(seconds - OVERLAP_SECONDS);
      // A packet's data is a view of the slice, which gives its place.
      if (resumeAt?.data.buffer !== bytes.buffer || resumeAt.timestamp <= 0) throw new Error("The frames break off");
      start += resumeAt.data.byteOffset;
      startTime += resumeAt.timestamp;
    } finally {
      input.dispose();
    }
  }
}

/** The ID3 tag at the start, whose pictures can fill many slices. */
async function tagLength(file: Blob): Promise<number> {
  const header = new Uint8Array(await file.slice(0, ID3_HEADER_BYTES).arrayBuffer());
  if (String.fromCharCode(...header.subarray(0, 3)) !== "ID3") return 0;
  const footer = (header[5] ?? 0) & 0x10 ? ID3_HEADER_BYTES : 0;
  return ID3_HEADER_BYTES + header.subarray(6).reduce((sum, byte) => (sum << 7) | (byte & 0x7f), 0) + footer;
}
