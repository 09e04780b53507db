/** The default model is made for a near voice in a room. Its companion finds more in running speech. */
import { loadSearchModel, type Assets } from "../core/assets.js";
import type { WorkerClient } from "../worker/client.js";

export class SearchModel {
  readonly #worker: WorkerClient;
  readonly #assets: Assets;
  #isLoaded = false;

  constructor(worker: WorkerClient, assets: Assets) {
    this.#worker = worker;
    this.#assets = assets;
  }

  /** Offline, or on a site that does not serve it, the listening model searches, and the next search tries again. */
  async load(): Promise<void> {
    if (this.#isLoaded) return;
    const bytes = await loadSearchModel(this.#assets).catch(() => undefined);
    if (!bytes) return;
    await this.#worker.call("loadSearchModel", bytes);
    this.#isLoaded = true;
  }
}
