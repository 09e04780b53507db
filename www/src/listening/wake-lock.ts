import type { Listening } from "./listening.js";

/** Someone who only speaks never touches the screen, and a phone that locks stops listening. */
export function keepAwake(listening: Listening): void {
  if (!("wakeLock" in navigator)) return;
  let lock: Promise<WakeLockSentinel | undefined> | undefined;

  function update(): void {
    // The browser lets go of the lock when the page is hidden, so it is asked for again on return.
    if (listening.wanted && !document.hidden) {
      // A refusal, as on low battery, is no reason to stop listening.
      lock ??= navigator.wakeLock.request("screen").catch(() => undefined);
    } else {
      void lock?.then((held) => held?.release());
      lock = undefined;
    }
  }

  listening.onChange(update);
  document.addEventListener("visibilitychange", update);
}
