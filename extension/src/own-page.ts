/** An element that the extension's own page is known to have. */
export function find<Kind extends Element>(selector: string, kind: new () => Kind): Kind {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The page has no ${selector}.`);
  return element;
}

export function showOutcome(outcome: unknown): void {
  find("#outcome", HTMLElement).textContent = outcome instanceof Error ? outcome.message : String(outcome);
}
