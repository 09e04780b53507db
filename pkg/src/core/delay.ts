/** Even a delay of 0 lets the tasks that are waiting run first. */
export function delay(ms = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
