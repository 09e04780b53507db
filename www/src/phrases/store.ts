// Keeps the board's cards as the package keeps takes: each change is one strict transaction that reads them afresh.

import { fromRecord, STARTER_BOARD, toRecord, type Board } from "./cards.js";

const DATABASE = "ownwords-app";
const STORE = "boards";
const KEY = "board";

function storageFault(cause: unknown): Error {
  const full = cause instanceof DOMException && cause.name === "QuotaExceededError";
  const message = full
    ? "This device's storage is full, so the board was not changed. Free some space, and try again."
    : "The board's messages cannot be stored in this browser.";
  return new Error(message, { cause });
}

function connect(): Promise<IDBDatabase> {
  return new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("The database did not open."));
  }).catch((cause: unknown) => {
    throw storageFault(cause);
  });
}

/**
 * Resolves with the board once it is on the disk. If `change` throws, nothing is written. Where no board is stored, on
 * a first visit or after the site's data was cleared, `change` is given `absent`.
 */
export async function changeStoredBoard(change: (board: Board) => Board, absent = STARTER_BOARD): Promise<Board> {
  const database = await connect();
  try {
    return await new Promise<Board>((resolve, reject) => {
      const transaction = database.transaction(STORE, "readwrite", { durability: "strict" });
      const store = transaction.objectStore(STORE);
      const request = store.get(KEY);
      transaction.onabort = () => reject(storageFault(transaction.error));
      request.onsuccess = () => {
        try {
          const stored = request.result === undefined ? undefined : fromRecord(request.result);
          const board = change(stored ?? absent);
          if (board !== stored) store.put(toRecord(board), KEY);
          transaction.oncomplete = () => resolve(board);
        } catch (error) {
          reject(error instanceof DOMException ? storageFault(error) : (error as Error));
          transaction.abort();
        }
      };
    });
  } finally {
    // Never held open, so it cannot block a later version's upgrade.
    database.close();
  }
}
