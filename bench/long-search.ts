/**
 * What a search in a long recording costs a page: time, the longest pause of its thread, and the most memory that
 * its process holds. On Linux, after scripts/build: node --import tsx bench/long-search.ts RECORDING...
 */
import { basename } from "node:path";
import { launch, newProfile } from "../tests/support/browser.js";
import { serveBarePage, teachFromFiles, visit } from "../tests/support/page.js";
import { pageUsage } from "./page-process.js";

const site = await serveBarePage();
const rows: Record<string, object> = {};
for (const recording of process.argv.slice(2)) {
  const browser = await launch();
  const page = await visit(await newProfile(browser), site);
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("input"), { type: "file" }));
    return openVoice();
  });
  await teachFromFiles(page, "umbrella");
  await page.locator("input").setInputFiles(recording);
  const before = await pageUsage(browser);
  const times = await page.evaluate(async () => {
    const began = performance.now();
    let [ticked, longestPause] = [began, 0];
    setInterval(() => {
      longestPause = Math.max(longestPause, performance.now() - ticked);
      ticked = performance.now();
    }, 4);
    await voice.search(document.querySelector("input")?.files?.[0] ?? new Blob());
    return { seconds: Math.round((performance.now() - began) / 1000), longestPauseMs: Math.round(longestPause) };
  });
  const after = await pageUsage(browser);
  rows[basename(recording)] = {
    ...times,
    processorSeconds: Math.round(after.processorSeconds - before.processorSeconds),
    megabytesBefore: before.peakMegabytes,
    megabytesAtMost: after.peakMegabytes,
  };
  await browser.close();
}
console.table(rows);
await site.close();
