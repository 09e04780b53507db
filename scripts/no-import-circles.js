// An ESLint rule. The usual plugins pass over `import type`, which ties two files together all the same.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import typescript from "typescript";

function importsOf(file, text = readFileSync(file, "utf8")) {
  return typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(file), fileName.replace(/\.js$/, ".ts")), pos }))
    .filter(({ path }) => path.endsWith(".ts") && existsSync(path));
}

/** The files that lead from `from` to `to`, if any do. */
function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { path } of importsOf(from)) {
    const rest = route(path, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  meta: { type: "problem", schema: [], messages: { circle: "This import leads back here: {{files}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set();
      for (const { path, pos } of importsOf(filename, sourceCode.text)) {
        const files = route(path, filename, seen)?.map((file) => relative(dirname(filename), file));
        if (!files) continue;
        context.report({
          loc: sourceCode.getLocFromIndex(pos),
          messageId: "circle",
          data: { files: files.join(" → ") },
        });
      }
    },
  }),
};
