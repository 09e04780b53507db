/** A hash of the wasm, filled in by scripts/bundle.ts. */
declare const ENGINE_RELEASE: string;
