/** Opens a microphone, and says what to do when that fails. */
import { unsupported } from "../core/assets.js";
import { OwnwordsError } from "../core/errors.js";

export function checkAudioSupport(): void {
  if ("isSecureContext" in globalThis && !isSecureContext) {
    throw new OwnwordsError(
      "insecure-context",
      "Browsers allow listening only on secure pages. Serve this one over https, or from localhost.",
    );
  }
  if (!("AudioWorkletNode" in globalThis)) throw unsupported("AudioWorklet to listen");
}

export async function openMicrophone(deviceId: string | undefined, echoCancellation: boolean): Promise<MediaStream> {
  if (!("mediaDevices" in navigator)) throw unsupported("access to a microphone");
  // Browsers differ in these, and they bend the sound differently from one minute to the next.
  const raw = { echoCancellation, noiseSuppression: false, autoGainControl: false };
  try {
    return await navigator.mediaDevices.getUserMedia({
      audio: deviceId ? { ...raw, deviceId: { exact: deviceId } } : raw,
    });
  } catch (cause) {
    throw explain(cause);
  }
}

export function release(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

function explain(cause: unknown): OwnwordsError {
  switch ((cause as Error).name) {
    case "NotAllowedError":
    case "SecurityError":
      return new OwnwordsError(
        "microphone-denied",
        "The microphone is blocked. Allow it in this site's settings, and try again.",
        { cause },
      );
    case "NotFoundError":
      return new OwnwordsError("microphone-missing", "No microphone was found. Plug one in, and try again.", { cause });
    case "OverconstrainedError":
      return new OwnwordsError(
        "microphone-missing",
        "The chosen microphone is not connected. Plug it in, or choose another.",
        { cause },
      );
    case "NotReadableError":
      return new OwnwordsError(
        "microphone-busy",
        "The microphone is in use. Close the program that has it, and try again.",
        { cause },
      );
    default:
      return new OwnwordsError("microphone-busy", "The microphone could not be started. Reconnect it, and try again.", {
        cause,
      });
  }
}

export function microphoneLost(): OwnwordsError {
  return new OwnwordsError(
    "microphone-lost",
    "The microphone was unplugged, or its permission was withdrawn. Reconnect it, and start again.",
  );
}
