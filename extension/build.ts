/** Makes extension/dist, ready to load unpacked, and a zip of it. It is built on pkg/dist, as any other program would be. */
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";
import { zipSync } from "fflate";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const OUT = "extension/dist";
const FROM_PACKAGE = [
  "ownwords.wasm",
  "ownwords-worker.js",
  "ownwords-worklet.js",
  "ownwords-default.bin",
  "THIRD-PARTY-NOTICES.txt",
];

function readJson(path: string): Record<string, unknown> {
  return JSON.parse(readFileSync(path, "utf8")) as Record<string, unknown>;
}

if (!existsSync("pkg/dist/control.js")) execFileSync("scripts/build", { stdio: "inherit" });
rmSync(OUT, { recursive: true, force: true });
cpSync("extension/static", OUT, { recursive: true });
copyFileSync("LICENSE", `${OUT}/LICENSE.txt`);
for (const name of FROM_PACKAGE) copyFileSync(`pkg/dist/${name}`, `${OUT}/${name}`);
const manifest = { ...readJson(`${OUT}/manifest.json`), version: readJson("package.json").version };
writeFileSync(`${OUT}/manifest.json`, JSON.stringify(manifest, null, 2));

// Without the repository's tsconfig, "ownwords" resolves through the package's exports.
const shared: BuildOptions = { bundle: true, target: "chrome116", outdir: OUT, tsconfigRaw: {}, logLevel: "warning" };
await Promise.all([
  build({
    ...shared,
    format: "esm",
    entryPoints: ["worker", "listener", "options", "start"].map((name) => `extension/src/${name}.ts`),
  }),
  // A content script cannot be a module, and loads no asset. Every frame parses it, so it is kept small.
  build({
    ...shared,
    format: "iife",
    minify: true,
    define: { "import.meta.url": '""' },
    entryPoints: ["extension/src/content.ts"],
  }),
]);

const files = readdirSync(OUT).map((name) => [name, readFileSync(`${OUT}/${name}`)] as const);
writeFileSync("extension/ownwords-extension.zip", zipSync(Object.fromEntries(files)));
console.log(`Wrote ${OUT} and extension/ownwords-extension.zip`);
