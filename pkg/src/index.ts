export { OwnwordsError, type ErrorCode } from "./core/errors.js";
export { Recognizer } from "./recognizer/recognizer.js";
export type * from "./core/types.js";
