import assert from "node:assert/strict";
import { test } from "node:test";
import { Levels } from "../../www/src/listening/levels.js";
import { explainRefusal, type Conditions } from "../../www/src/listening/refusal.js";

/** Why a tone at that level, in dBFS, was refused. It rides on an offset, which is no sound. */
function explain(level: number, confidences: number[], conditions: Partial<Conditions> = {}) {
  const samples = Float32Array.from({ length: 8000 }, (_, n) => 0.2 + Math.SQRT2 * 10 ** (level / 20) * Math.sin(n));
  const ranking = confidences.map((confidence, place) => ({ word: `word ${place}`, confidence }));
  return explainRefusal(
    { start: 0, end: 0.5, ranking, audio: { samples, sampleRate: 16_000 } },
    { background: -75, onlyMyVoice: false, sensitivity: 0.5, ...conditions },
  );
}

test("a refusal gets a reason only where there is evidence for it", () => {
  assert.deepEqual(explain(-55, [0.1]), { reason: "faint" });
  assert.deepEqual(explain(-25, [0.3, 0.3], { background: -35 }), { reason: "noisy" });
  assert.deepEqual(explain(-25, [0.3, 0.2]), { reason: "between", words: ["word 0", "word 1"] });
  assert.deepEqual(explain(-25, [0.9], { onlyMyVoice: true }), { reason: "other-voice", word: "word 0" });
  for (const confidences of [[], [0.3, 0.01], [0.001, 0.001]]) {
    assert.deepEqual(explain(-25, confidences), { reason: "unknown" });
  }
  assert.deepEqual(explain(-25, [0.9], { onlyMyVoice: true, sensitivity: 0.1 }), { reason: "unknown" });
});

test("words are not mistaken for the background, nor steady noise for a word", () => {
  const levels = new Levels();
  const add = (level: number, count: number) => Array.from({ length: count }, () => levels.add(level));
  add(-40, 200);
  assert.deepEqual([levels.background, levels.soundUnderWay], [-40, false]);
  add(-15, 60);
  assert.deepEqual([levels.background, levels.soundUnderWay], [-40, true]);
});
