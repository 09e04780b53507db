// Which microphone the app uses, and which others there are.

import { recall, remember } from "./preferences.js";

export interface Microphone {
  /** Empty for the default one. */
  id: string;
  name: string;
}

const followers: (() => void)[] = [];

/** Nothing means the default one. */
export function chosenMicrophone(): string | undefined {
  return recall("microphone") || undefined;
}

export function chooseMicrophone(id: string): void {
  remember("microphone", id);
  for (const follower of followers) follower();
}

export function onMicrophoneChosen(follower: () => void): void {
  followers.push(follower);
}

export async function listMicrophones(): Promise<Microphone[]> {
  const devices = isSecureContext ? await navigator.mediaDevices.enumerateDevices() : [];
  // Until permission is given, a browser lists no ids.
  const inputs = devices.filter(
    ({ kind, deviceId }) => kind === "audioinput" && deviceId !== "" && deviceId !== "default",
  );
  return [
    { id: "", name: "The default one" },
    ...inputs.map(({ deviceId, label }, index) => ({ id: deviceId, name: label || `Microphone ${index + 1}` })),
  ];
}
