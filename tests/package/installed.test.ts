/** The package as users get it: installed in a project outside this checkout, running the README's example. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test, type TestContext } from "node:test";
import { gzipSync } from "node:zlib";
import * as vite from "vite";
import { launch } from "../support/browser.js";
import { jsonLines, Scratch, succeeded } from "../support/command.js";
import { examplesIn, installPacked, onExamplePage, teachAndObey } from "../support/example.js";
import { STRICT_POLICY } from "../support/page.js";
import { REPOSITORY, serve, type SiteOptions } from "../support/server.js";
import { speak, wav } from "../support/speech.js";

const [EXAMPLE = ""] = examplesIn("README.md", "ts");
const INSTALLED = "node_modules/ownwords/pkg/dist";
const EXPORTS = {
  ownwords: "OwnwordsError,Recognizer",
  "ownwords/teach": "TeachElement",
  "ownwords/listen": "ListenElement",
  "ownwords/control": "PageControl",
  "ownwords/speech": "createSpeechRecognition",
  "ownwords/language": "LANGUAGES,chooseLanguage,declaredLanguage,loadTexts",
  "ownwords/testing": "fakeMicrophone,takeOf",
};

function tool(project: Scratch, name: string, ...args: string[]): void {
  succeeded(project.run(join(REPOSITORY, "node_modules/.bin", name), args));
}

function writeExample(project: Scratch): void {
  project.write("src/index.js", EXAMPLE);
  project.write("index.html", '<!doctype html><script type="module" src="/src/index.js"></script>');
}

const project = new Scratch();
const tarball = installPacked(project);
writeExample(project);
const browser = await launch();
after(() => browser.close());

function assertExampleWorks(url: string): Promise<void> {
  return onExamplePage(browser, url, teachAndObey);
}

async function site(t: TestContext, options: SiteOptions): Promise<string> {
  const served = await serve(options);
  t.after(() => served.close());
  return served.origin;
}

/** A page with no bundler, under a strict policy that allows `extraSources` too. */
function plainPage(root: string, folder: string, extraSources = ""): SiteOptions {
  const map = JSON.stringify({ imports: { ownwords: `${folder}/index.js` } });
  const hash = createHash("sha256").update(map).digest("base64");
  const policy = STRICT_POLICY.replace("script-src", `script-src 'sha256-${hash}'`).replaceAll(
    "'self'",
    `'self' ${extraSources}`,
  );
  const page = `<!doctype html><script type="importmap">${map}</script><script type="module" src="/src/index.js"></script>`;
  return { root, pages: { "/": page }, headers: { "content-security-policy": policy } };
}

function assertCommandWorks(installed: Scratch): void {
  for (const word of ["next", "previous"]) installed.write(`takes/${word}/0.wav`, wav(speak(word)));
  installed.write("said.wav", wav(speak("previous", 3)));
  succeeded(installed.run("node_modules/.bin/ownwords", ["enroll", "takes", "--output", "words"]));
  const [line] = jsonLines(installed.run("node_modules/.bin/ownwords", ["recognize", "words", "said.wav", "--json"]));
  assert.equal(line?.best, "previous");
}

test("the package and a page's download stay within their budgets", (t) => {
  const read = (name: string): Buffer => readFileSync(join(project.path, INSTALLED, name));
  const gzipped = (...names: string[]): number =>
    [...new Set(names)].reduce((sum, name) => sum + gzipSync(read(name)).length, 0);
  const withChunks = (name: string): string[] => [
    name,
    ...(read(name)
      .toString()
      .match(/chunk-\w+\.js/g) ?? []),
  ];
  const core = [...withChunks("index.js"), "ownwords-worker.js", "ownwords-worklet.js", "ownwords.wasm"];
  const code = gzipped(...core);
  const sizes = {
    code,
    listen: gzipped(...core, ...withChunks("listen.js")) - code,
    decoder: gzipped("ownwords-decoder.js"),
    withDefault: code + gzipped("ownwords-default.bin"),
    search: gzipped("ownwords-search.bin"),
    withClassic: code + gzipped("ownwords-classic.bin"),
    tarball: statSync(tarball).size,
  };
  t.diagnostic(JSON.stringify(sizes));
  assert.ok(sizes.withDefault <= 1.55e6 && sizes.withClassic <= 0.6e6 && sizes.tarball <= 3.8e6, JSON.stringify(sizes));
});

test("the installed command teaches and recognises", () => assertCommandWorks(project));

test("every entry imports on a server, and exports no more than it should", () => {
  const script = `for (const entry of ${JSON.stringify(Object.keys(EXPORTS))}) console.log(Object.keys(await import(entry)).join())`;
  const lines = succeeded(project.run(process.execPath, ["--input-type=module", "-e", script])).trim();
  assert.deepEqual(lines.split("\n"), Object.values(EXPORTS));
});

test("the package carries the licences of the code that it bundles", () => {
  const notices = readFileSync(join(project.path, INSTALLED, "THIRD-PARTY-NOTICES.txt"), "utf8");
  assert.match(notices, /^mediabunny .*\n\nMozilla Public License/m);
  for (const crate of ["rustfft", "rubato", "wasm-bindgen"]) assert.match(notices, new RegExp(`^${crate} \\d`, "m"));
  assert.match(notices, /^pyspellchecker .*\n\nMIT License/m);
  assert.doesNotMatch(notices, /^(esbuild|fastrand) /m);
});

test("the example passes a strict type check against the installed types", () => {
  const entries = Object.keys(EXPORTS)
    .map((entry) => `import "${entry}";\n`)
    .join("");
  project.write("example.ts", `${entries}declare const deck: { next(): void };\n${EXAMPLE}`);
  tool(project, "tsc", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "example.ts");
});

test("the example works from a script tag, under a strict policy", async (t) => {
  await assertExampleWorks(await site(t, plainPage(project.path, `/${INSTALLED}`)));
});

test("the example works with the package on another origin", async (t) => {
  const other = await site(t, { root: project.path, headers: { "access-control-allow-origin": "*" } });
  await assertExampleWorks(await site(t, plainPage(project.path, `${other}/${INSTALLED}`, `${other} blob:`)));
});

test("the example works under Vite's development server", async (t) => {
  const server = await vite.createServer({
    root: project.path,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  t.after(() => server.close());
  await assertExampleWorks((await server.listen()).resolvedUrls?.local[0] ?? "");
});

test("the example works when built by Vite, under a strict policy", async (t) => {
  tool(project, "vite", "build");
  await assertExampleWorks(
    await site(t, { root: join(project.path, "dist"), headers: { "content-security-policy": STRICT_POLICY } }),
  );
});

for (const mode of ["development", "production"]) {
  test(`the example works when built by webpack for ${mode}`, async (t) => {
    tool(project, "webpack", "--mode", mode, "--output-path", mode);
    await assertExampleWorks(
      await site(t, { root: project.path, pages: { "/": `<!doctype html><script src="/${mode}/main.js"></script>` } }),
    );
  });
}

const skip = !process.env.OWNWORDS_FROM_GIT && "compiles everything again: set OWNWORDS_FROM_GIT=1";
test("the package installs from a git URL", { skip }, async (t) => {
  const fromGit = new Scratch();
  fromGit.write("package.json", '{ "private": true, "type": "module" }');
  succeeded(fromGit.run("npm", ["install", "--no-audit", "--no-fund", `git+file://${REPOSITORY}`]));
  writeExample(fromGit);
  assertCommandWorks(fromGit);
  await assertExampleWorks(await site(t, plainPage(fromGit.path, `/${INSTALLED}`)));
});
