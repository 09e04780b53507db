// Key events, with the legacy fields that jQuery UI, flatpickr and many others still read.

const KEY_CODES = {
  Backspace: 8,
  Enter: 13,
  Escape: 27,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
};
/** What browsers give for text that came from no key of a US keyboard. */
const COMPOSED = 229;

export type Key = keyof typeof KEY_CODES;

function identify(key: string): { code: string; keyCode: number } {
  if (Object.hasOwn(KEY_CODES, key)) return { code: key, keyCode: KEY_CODES[key as Key] };
  const upper = key.toUpperCase();
  if (!/^[a-z0-9 ]$/i.test(key)) return { code: "", keyCode: COMPOSED };
  return { code: key === " " ? "Space" : /\d/.test(key) ? `Digit${key}` : `Key${upper}`, keyCode: upper.charCodeAt(0) };
}

/** Presses a named key or a character, and runs `byDefault` unless the page handles it. Returns whether it did. */
export function sendKey(target: Element, key: string, byDefault?: () => void): boolean {
  const { code, keyCode } = identify(key);
  const send = (type: string, which: number, charCode = 0) => {
    const legacy = { keyCode: which, which, charCode };
    const init = { key, code, view: window, bubbles: true, cancelable: true, composed: true, ...legacy };
    return target.dispatchEvent(new KeyboardEvent(type, init));
  };
  const charCode = key === "Enter" ? keyCode : code === key ? 0 : (key.codePointAt(0) ?? 0);
  const unhandled = send("keydown", keyCode) && (charCode === 0 || send("keypress", charCode, charCode));
  if (unhandled) byDefault?.();
  send("keyup", keyCode);
  return !unhandled;
}

export function notify(control: HTMLElement, type: "input" | "change"): void {
  control.dispatchEvent(new Event(type, { bubbles: true, composed: type === "input" }));
}
