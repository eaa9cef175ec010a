/** A tab in the background gets no frames, and its work must still be done. */
const LONGEST_WAIT_MS = 250;

/** Resolves once what is on the page now has been drawn. */
export function afterFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
}

/** Resolves once that has been drawn and nothing more pressing, such as a key, is waiting. */
export async function whenIdle(): Promise<void> {
  await afterFrame();
  await new Promise((resolve) => {
    // Safari has no idle callbacks.
    if ('requestIdleCallback' in window) requestIdleCallback(resolve, { timeout: LONGEST_WAIT_MS });
    else setTimeout(resolve);
  });
}
