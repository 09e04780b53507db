/** What the page and its worker say to each other. */
import type { Failure } from "../core/errors.js";
import type { Service } from "./service.js";

/** The first request is `construct`. */
export type Request =
  | { method: "construct"; parameters: ConstructorParameters<typeof Service> }
  | { method: keyof Service; parameters: unknown[] };

/** Each request gets one reply, in order. */
export type Reply = { result: unknown } | { failure: Failure };
