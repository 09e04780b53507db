// The code that uses a vocabulary. A user's text appears in it only inside string literals.

export interface Vocabulary {
  name: string;
  words: readonly string[];
  /** The name of its exported file. */
  file: string;
}

/** "<" could end the script element, and the others are invisible, or reorder the code around them in an editor. */
const UNSAFE = /[<\u007f-\u009f\u2028\u2029\p{Bidi_Control}]/gu;

function literal(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function handlers(words: readonly string[], indent: string, action: string): string {
  return words.map((word) => `${indent}voice.on(${literal(word)}, () => ${action}(${literal(word)}));`).join("\n");
}

export function bundlerCode({ name, words, file }: Vocabulary): string {
  return `import { Recognizer } from "ownwords";

const voice = await Recognizer.open(${literal(name)});
if (voice.words.length === 0) {
  // A first visit starts from the takes that you exported.
  const url = new URL(${literal(`./${file}`)}, import.meta.url);
  await voice.import(await (await fetch(url)).blob());
}

${handlers(words, "", "console.log")}
await voice.start();
`;
}

export function htmlCode({ name, words, file }: Vocabulary): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>My voice commands</title>

<p><button disabled>Listen</button> <output dir="auto"></output></p>

<script type="module">
  import { Recognizer } from "./ownwords/index.js";
  import "./ownwords/teach.js";

  const voice = await Recognizer.open(${literal(name)});
  if (voice.words.length === 0) {
    // A first visit starts from your takes, if the file is there.
    const takes = await fetch(${literal(file)});
    if (takes.ok) await voice.import(await takes.blob());
  }

  const show = (text) => (document.querySelector("output").value = text);
${handlers(words, "  ", "show")}

  const button = document.querySelector("button");
  button.onclick = () =>
    voice.start().then(() => show("Say a word."), (error) => show(error.message));
  button.disabled = false;

  // Visitors can teach the words in their own voices.
  const panel = document.createElement("ownwords-teach");
  panel.recognizer = voice;
  panel.words = [${words.map(literal).join(", ")}];
  document.body.append(panel);
</script>
`;
}
