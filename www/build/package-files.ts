// Lists the built package for the app, which hands it to developers inside a ready-made site.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Asset } from "webpack";
import { NOTICES_FILE } from "../../scripts/notices.js";

export interface PackageFiles {
  /** The contents of the small files, by name. */
  texts: Record<string, string>;
  /** For the large ones, which the app has already: their address in it. */
  assets: Record<string, string>;
}

/** That site needs neither the command nor the other models. */
const UNUSED = /^(cli\.js|ownwords-(classic|search)\.bin)$/;

export function packageFiles(repository: string, built: readonly Asset[]): PackageFiles {
  const folder = join(repository, "pkg/dist");
  const files: PackageFiles = { texts: { LICENSE: readFileSync(join(repository, "LICENSE"), "utf8") }, assets: {} };
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const { name } = entry;
    if (!entry.isFile() || UNUSED.test(name)) continue;
    const asset = built.find(({ info }) => basename(info.sourceFilename ?? "") === name);
    if (asset) files.assets[name] = asset.name;
    // The app's own notices begin with the package's.
    else if (name === NOTICES_FILE) files.assets[name] = name;
    else if (name.endsWith(".js")) files.texts[name] = readFileSync(join(folder, name), "utf8");
  }
  return files;
}
