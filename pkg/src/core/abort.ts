/** Cancelling work, with this package's errors. */
import { OwnwordsError } from "./errors.js";

export function aborted(): OwnwordsError {
  return new OwnwordsError("aborted", "The call was cancelled.");
}

/** Why `signal` was aborted: a fault of ours, or else the caller's wish. */
export function reasonOf(signal: AbortSignal): OwnwordsError {
  return signal.reason instanceof OwnwordsError ? signal.reason : aborted();
}

export function checkNotAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}

/** Stops waiting for `work` when `signal` is aborted. */
export function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(reasonOf(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
