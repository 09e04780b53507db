/** What the page's process has used, on Linux. Its worker runs in it too. */
import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";

export async function pageUsage(browser: Browser): Promise<{ peakMegabytes: number; processorSeconds: number }> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const pages = processInfo.filter(({ type }) => type === "renderer");
  const peak = (id: number): number => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
  return {
    peakMegabytes: Math.round(Math.max(...pages.map(({ id }) => peak(id))) / 1e3),
    processorSeconds: pages.reduce((sum, { cpuTime }) => sum + cpuTime, 0),
  };
}
