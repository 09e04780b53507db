import { delay } from "../core/delay.js";
import { inNode } from "../core/support.js";
import type { LookAlike } from "../core/types.js";
import type { WorkerClient } from "../worker/client.js";

/** The rest after a step if the worker is wanted for anything else, such as a take or the start of listening. */
const GIVE_WAY_MS = 100;

/** Has the worker look for look-alikes in short steps, between its other work. Callers at one time share the steps. */
export class LookAlikeFinder {
  readonly #worker: WorkerClient;
  #running: Promise<LookAlike[]> | undefined;

  constructor(worker: WorkerClient) {
    this.#worker = worker;
  }

  async find(): Promise<LookAlike[]> {
    return [...(await (this.#running ??= this.#run().finally(() => (this.#running = undefined))))];
  }

  async #run(): Promise<LookAlike[]> {
    let othersCalls = this.#worker.callsMade;
    for (;;) {
      const pairs = await this.#worker.call("continueLookAlikes");
      if (pairs) return pairs;
      const isWanted = this.#worker.callsMade > othersCalls + 1;
      othersCalls = this.#worker.callsMade;
      // In Node the worker is this thread, whose timers must get their turn. A hidden tab would slow a timer down.
      if (isWanted || inNode()) await delay(isWanted ? GIVE_WAY_MS : 0);
    }
  }
}
