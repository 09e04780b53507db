/** What the browser, and the frame that the page is in, must allow. */
import { OwnwordsError } from "./errors.js";

/** A module whose one function has a `v128` and an `externref` local. */
const PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 8, 1, 6, 2, 1, 123, 1, 111, 11];

export const SANDBOX_ADVICE =
  'This page is in a sandbox. Add "allow-same-origin" to the sandbox attribute of its <iframe>.';

export function inNode(): boolean {
  return !("Worker" in globalThis) && "process" in globalThis;
}

/** A page that is opened from a file has no origin either. */
export function inSandbox(): boolean {
  return globalThis.origin === "null" && location.protocol !== "file:";
}

export function checkSupport(): void {
  const runs = "WebAssembly" in globalThis && WebAssembly.validate(new Uint8Array(PROBE));
  if (!runs) throw unsupported("WebAssembly with SIMD and reference types");
  if (!inNode() && !("Worker" in globalThis)) throw unsupported("web workers");
}

export function unsupported(feature: string): OwnwordsError {
  const advice = "Use Chrome 96, Firefox 114, Safari 16.4 or later.";
  return new OwnwordsError("unsupported-browser", `ownwords needs ${feature}, which is missing here. ${advice}`);
}
