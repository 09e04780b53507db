/** The build writes these out from src/limits.rs. */
export * from "../../wasm/limits.js";
