// Many options as a tree of few branches, so that a few words reach any of them.

export interface Option<Value> {
  label: string;
  value: Value;
}

export interface Group<Value> {
  /** Unless given, it is described by what it holds. */
  label?: string;
  /** A gap keeps the words of the branches after it the same. */
  branches: (Tree<Value> | undefined)[];
}

export type Tree<Value> = Option<Value> | Group<Value>;

export function leaves<Value>(tree: Tree<Value> | undefined): Option<Value>[] {
  if (!tree) return [];
  return "branches" in tree ? tree.branches.flatMap(leaves) : [tree];
}

/** Keeps the order, is as shallow as can be, and gives the first options the shortest ways. */
export function balance<Value>(options: Tree<Value>[], width: number, laterWidth = width): Group<Value> {
  if (options.length <= width) return { branches: options };
  let least = 1;
  while (least * width * laterWidth < options.length) least *= laterWidth;
  const branches: Tree<Value>[] = [];
  for (let start = 0, left = width - 1; left >= 0; left--) {
    const size = Math.max(least, options.length - start - left * least * laterWidth);
    const [first, ...others] = options.slice(start, (start += size));
    if (first) branches.push(others.length > 0 ? balance([first, ...others], laterWidth) : first);
  }
  return { branches };
}

/** Each option, with the index of the branch to take at every level. */
export function paths<Value>(tree: Tree<Value> | undefined): [Option<Value>, number[]][] {
  if (!tree) return [];
  if (!("branches" in tree)) return [[tree, []]];
  return tree.branches.flatMap((branch, index) =>
    paths(branch).map(([option, path]): [Option<Value>, number[]] => [option, [index, ...path]]),
  );
}
