// Runs in every frame of every site, in a world that the page's scripts cannot see.

import { serveThisDocument } from "./serving.js";

const world = globalThis as { servingRuntime?: typeof chrome.runtime };

// A page that loads during installation gets this script twice, and would obey twice.
if (world.servingRuntime?.id === undefined) {
  world.servingRuntime = chrome.runtime;
  serveThisDocument();
}
