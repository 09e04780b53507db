// Which controls are too harmful to press on one word.

import type { Description } from "../page/describing.js";
import { confirm } from "./asking.js";
import type { Conversation } from "./conversation.js";

export const DESTRUCTIVE =
  /\b(delete|remove|erase|discard|destroy|clear|reset|forget|trash|unsubscribe|deactivate|buy|pay|purchase|place order|(sign|log) ?out)\b/i;

/** Asks first, if the control needs confirming. */
export async function mayPress(talk: Conversation, control: Description): Promise<boolean> {
  // `search`, unlike `test`, keeps no state in a global pattern.
  const harmful = control.kind === "button" && (control.confirm ?? control.name.search(talk.destructive) >= 0);
  return !harmful || confirm(talk, talk.nameOf(control));
}
