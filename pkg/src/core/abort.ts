/** Cancelling work, with this package's errors. */
import { OwnwordsError } from "./errors.js";

export function aborted(): OwnwordsError {
  return new OwnwordsError("aborted", "The call was cancelled.");
}

export function checkNotAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted();
}

/** Stops waiting for `work` when `signal` is aborted. `AbortSignal.reason` is not used, since Chrome 96 lacks it. */
export function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal, reason = aborted): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(reason());
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
