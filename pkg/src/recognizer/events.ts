import type { RecognizerEventMap } from "../core/types.js";

type Listener<Type extends keyof RecognizerEventMap> = (event: RecognizerEventMap[Type]) => void;

export interface RecognizerEvents extends EventTarget {
  addEventListener<Type extends keyof RecognizerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
  removeEventListener<Type extends keyof RecognizerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...parameters: Parameters<EventTarget["removeEventListener"]>): void;
}

/** The platform's own class, with the recognizer's events in its types. */
export const RecognizerEvents = EventTarget as new () => RecognizerEvents;
