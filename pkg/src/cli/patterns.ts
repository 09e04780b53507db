/** Expands `*` and `?`, which Windows leaves to each program. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The files that match, in order. A name that exists, or that matches nothing, stays as it is, as in a shell. */
export function expand(pattern: string): string[] {
  const paths = matches(pattern);
  return paths.length > 0 ? paths : [pattern];
}

function matches(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (!/[*?]/.test(pattern)) return [];
  const name = basename(pattern);
  const source = name
    .replace(/[$()+.[\\\]^{|}]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  // Recorders write both .wav and .WAV, and macOS leaves `._take.wav` behind.
  const matcher = new RegExp(`^${name.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "isu");
  return matches(dirname(pattern)).flatMap((folder) =>
    namesIn(folder)
      .filter((candidate) => matcher.test(candidate))
      .sort()
      .map((found) => join(folder, found)),
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // It is a file, or closed to us, and so has nothing that matches.
    return [];
  }
}
