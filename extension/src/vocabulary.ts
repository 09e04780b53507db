import { Recognizer } from "ownwords";

/** Under the name that `PageControl` uses on a site. Pages play sound, which must not be taken for words. */
export function openVocabulary(): Promise<Recognizer> {
  return Recognizer.open("hands-free", { assets: chrome.runtime.getURL("/"), echoCancellation: true });
}
