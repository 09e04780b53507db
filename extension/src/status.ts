import type { PageControl } from "ownwords/control";

/** `blocked`: the microphone has not been allowed. */
export type Status = PageControl["state"] | "blocked";

/** Each state has a text of its own on the icon, so that none is told by colour alone. */
export const STATUSES: Record<Status, { badge: string; colour: string; text: string }> = {
  off: { badge: "off", colour: "#5f6368", text: "Off. The microphone is not in use." },
  starting: { badge: "…", colour: "#5f6368", text: "Starting…" },
  teaching: { badge: "say", colour: "#5b3fd6", text: "Learning a word. Say what the panel asks for." },
  listening: { badge: "on", colour: "#137333", text: "Listening. Your words work on every site." },
  asleep: { badge: "zz", colour: "#1a56b0", text: "Asleep, until you wake it." },
  failed: { badge: "!", colour: "#b3261e", text: "Not listening. The panel says why." },
  blocked: {
    badge: "mic",
    colour: "#b3261e",
    text: "The microphone is needed. Allow it for every visit, when asked or from the icon left of the address.",
  },
};
