/** For audio that is held whole. The engine has the other limits. */
export const LONGEST_CLIP_SECONDS = 60;

/** In Hz. All audio is brought to this rate, and takes are stored at it. */
export const ENGINE_RATE = 16_000;
