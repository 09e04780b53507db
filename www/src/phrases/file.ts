// A board's file is a vocabulary file whose manifest has one more field, `board`. Every release reads its takes, and
// the checksum that the package verifies on the manifest covers the messages too.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { fromRecord, toRecord, type Board } from "./cards.js";

const MANIFEST = "ownwords.json";
/** Also inside a folder, which is how Finder and Windows zip an unpacked file. */
const MANIFEST_PATH = /(^|[/\\])ownwords\.json$/;
/** Past these the package refuses the file, so it is not read here either. */
const LARGEST_FILE_BYTES = 2 ** 28 + 2 ** 24;
const LARGEST_MANIFEST_BYTES = 2 ** 23;

export type FileContents = { kind: "board"; board: Board } | { kind: "vocabulary" } | { kind: "unreadable" };

function parseManifest(bytes: Uint8Array | undefined): { board?: unknown } {
  if (!bytes) throw new Error(`There is no ${MANIFEST}.`);
  return { ...(JSON.parse(strFromU8(bytes)) as object) };
}

export async function writeBoardFile(vocabulary: Blob, board: Board): Promise<Blob> {
  const members = unzipSync(new Uint8Array(await vocabulary.arrayBuffer()));
  members[MANIFEST] = strToU8(JSON.stringify({ ...parseManifest(members[MANIFEST]), board: toRecord(board) }, null, 2));
  return new Blob([zipSync(members, { level: 0 })], { type: "application/octet-stream" });
}

async function readManifest(file: Blob): Promise<{ board?: unknown }> {
  if (file.size > LARGEST_FILE_BYTES) throw new Error("The file is too large.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const found: string[] = [];
  unzipSync(bytes, {
    filter: ({ name }) => {
      if (MANIFEST_PATH.test(name)) found.push(name);
      return false;
    },
  });
  const [outermost = ""] = found.sort((a, b) => a.length - b.length);
  let wanted = true;
  const members = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!wanted || name !== outermost || originalSize > LARGEST_MANIFEST_BYTES) return false;
      // Only once, however often the archive repeats the name.
      wanted = false;
      return true;
    },
  });
  return parseManifest(members[outermost]);
}

/** Throws if the cards are wrong. For an `unreadable` archive, the package has the better explanation. */
export async function readBoardFile(file: Blob): Promise<FileContents> {
  const manifest = await readManifest(file).catch(() => undefined);
  if (!manifest) return { kind: "unreadable" };
  return manifest.board === undefined ? { kind: "vocabulary" } : { kind: "board", board: fromRecord(manifest.board) };
}
