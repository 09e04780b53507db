/** Synthetic speech, so that the tests need no recordings. */
import { execFileSync } from "node:child_process";

/** The rate at which espeak-ng speaks. */
export const SPEECH_RATE = 22_050;
const HEADER_BYTES = 44;
const MANNERS = [
  { speed: 150, pitch: 50 },
  { speed: 138, pitch: 45 },
  { speed: 162, pitch: 55 },
  { speed: 145, pitch: 52 },
  { speed: 156, pitch: 48 },
];

export function silence(seconds: number): Float32Array {
  return new Float32Array(Math.round(seconds * SPEECH_RATE));
}

export function join(...parts: Float32Array[]): Float32Array {
  return Float32Array.from(parts.flatMap((part) => [...part]));
}

/** `text` with a short silence on both sides. Each `take` from 0 to 4 is said a little differently. */
export function speak(text: string, take = 0, voice = "en"): Float32Array {
  const { speed, pitch } = MANNERS[take % MANNERS.length] ?? { speed: 150, pitch: 50 };
  const file = execFileSync("espeak-ng", [
    "--stdout",
    "-z",
    "-a",
    "70",
    "-v",
    voice,
    "-s",
    `${speed}`,
    "-p",
    `${pitch}`,
    text,
  ]);
  const length = (file.length - HEADER_BYTES) / 2;
  const samples = Float32Array.from({ length }, (_, n) => file.readInt16LE(HEADER_BYTES + 2 * n) / 32_768);
  return join(silence(0.3), samples, silence(0.3));
}

/** Words in one breath, with no silence after the last. */
export function speakRun(words: string): Float32Array {
  const edge = silence(0.3).length;
  return join(silence(0.3), ...words.split(" ").map((word) => speak(word, 3).slice(edge, -edge)));
}

/** A mono 16-bit WAV file. */
export function wav(samples: Float32Array, rate = SPEECH_RATE): Buffer<ArrayBuffer> {
  const file = Buffer.alloc(HEADER_BYTES + 2 * samples.length);
  file.write("RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data", "latin1");
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(rate, 24);
  file.writeUInt32LE(2 * rate, 28);
  file.writeUInt32LE(2 * samples.length, 40);
  samples.forEach((sample, n) => file.writeInt16LE(Math.round(sample * 32_767), HEADER_BYTES + 2 * n));
  return file;
}

/** A WAV file as sox writes it to a pipe, with these output options. */
export function convert(file: Buffer, ...options: string[]): Buffer<ArrayBuffer> {
  return execFileSync("sox", ["-V1", "-R", "-t", "wav", "-", ...options, "-"], { input: file, maxBuffer: Infinity });
}
