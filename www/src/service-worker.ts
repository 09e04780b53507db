// Serves one whole version of the app. A newer one waits, complete, until the person accepts it or leaves.

import { clientsClaim } from "workbox-core";
import { precacheAndRoute, type PrecacheEntry } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import { CacheFirst } from "workbox-strategies";

declare const self: EventTarget & { __WB_MANIFEST: PrecacheEntry[]; skipWaiting(): Promise<void> };

/** Many hosts answer for a missing file with their home page, which would then be kept in its place for good. */
function unlessPage({ response }: { response: Response }): Promise<Response | null> {
  const isPage = response.headers.get("content-type")?.startsWith("text/html");
  return Promise.resolve(response.ok && !isPage ? response : null);
}

precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
// Its name holds its hash, so it is never stale.
registerRoute(/\/ownwords-search\.\w+\.bin$/, new CacheFirst({ plugins: [{ cacheWillUpdate: unlessPage }] }));
clientsClaim();

self.addEventListener("message", (event) => {
  if ((event as MessageEvent<{ type?: string } | null>).data?.type === "SKIP_WAITING") void self.skipWaiting();
});
