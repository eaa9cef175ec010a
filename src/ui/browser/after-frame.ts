/** A tab in the background gets no frames, and its work must still be done. */
const LONGEST_WAIT_MS = 250;

/** Resolves once what is on the page now has been drawn. */
export function afterFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
}
