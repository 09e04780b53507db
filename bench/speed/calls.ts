/** The engine's dearest call. Each call's least time over several runs leaves out what a busy host adds to any one. */
import { Engine, type Figures, type Material } from "./material.js";

const RUNS = 5;
const RATE = 48_000;
const QUANTUM = 128;

export async function* dearestCalls(material: Material): Figures {
  const engine = await Engine.load("default");
  const words = await engine.wordModels(material, 200);
  const sound = material.talkAndCommands(RATE, 60);
  const least = new Float64Array(Math.floor(sound.length / QUANTUM)).fill(Infinity);
  for (let run = 0; run < RUNS; run++) {
    const input = engine.input(words, RATE);
    least.forEach((before, call) => {
      const start = performance.now();
      input.push(sound.subarray(call * QUANTUM, (call + 1) * QUANTUM));
      least[call] = Math.min(before, performance.now() - start);
    });
    input.listener.free();
  }
  yield ["The engine's dearest call, 200 words", `${least.reduce((a, b) => Math.max(a, b)).toFixed(2)} ms`];
}
