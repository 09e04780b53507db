/** Reading and writing files, with errors that name the file. */
import {
  closeSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { OwnwordsError, toError } from "../core/errors.js";
import { PIECE_BYTES, wavBlocks, type Block } from "../audio/blocks.js";
import { tell } from "./terminal.js";

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  EISDIR: "This is a folder, not a file.",
  ENOTDIR: "This is not a folder.",
  EACCES: "Permission is denied.",
  ENOSPC: "The disk is full.",
};

/** Runs `work`, and puts `path` in front of any error's message. */
export async function about<Result>(path: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    const { syscall, code = "", message } = thrown as NodeJS.ErrnoException;
    const error = syscall ? new OwnwordsError("load-failed", SYSTEM_ERRORS[code] ?? message) : toError(thrown);
    throw new OwnwordsError(error.code, `${path}: ${error.message}`);
  }
}

/** One bad file is reported and fails the command, but does not hold up the others. */
export async function forEachFile(
  paths: string[],
  work: (path: string, index: number) => Promise<void>,
): Promise<void> {
  for (const [index, path] of paths.entries()) {
    await about(path, () => work(path, index)).catch((thrown: unknown) => {
      tell(`ownwords: ${toError(thrown).message}`);
      process.exitCode = 1;
    });
  }
}

/** Streams a WAV file, or standard input for `-`. */
export async function* readWav(path: string): AsyncGenerator<Block, void> {
  if (path === "-") return yield* wavBlocks(process.stdin, Infinity);
  const descriptor = openSync(path, "r");
  try {
    yield* wavBlocks(pieces(descriptor), fstatSync(descriptor).size || Infinity);
  } finally {
    closeSync(descriptor);
  }
}

function* pieces(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(PIECE_BYTES);
  for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
}

/** Replaces the file in one step, so that a failure leaves the old one whole. */
export function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  return about(path, (): void => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writeFileSync(path, bytes);
    const target = old ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, bytes, { mode: old?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
