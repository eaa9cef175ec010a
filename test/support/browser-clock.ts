const offsets = new WeakMap();
const scripts = new WeakMap();

function shift(offset) {
  globalThis.realNow ??= Date.now;
  Date.now = () => globalThis.realNow() + offset;
}

/** A worker that a new release has just replaced has no clock left to set. */
function shiftWorker(context, worker) {
  return worker.evaluate(shift, offsets.get(context)).catch(() => {});
}

/**
 * Sets the clock of a context's next pages and of its service workers. Init scripts do not reach
 * a worker, and one left on the real date would report a wrong clock at each background sync.
 */
export async function setClock(context, offset) {
  if (!offsets.has(context)) context.on('serviceworker', (worker) => shiftWorker(context, worker));
  offsets.set(context, offset);
  await scripts.get(context)?.dispose();
  // Past kept-context.ts's watch, since the next test's clock replaces this one.
  const { addInitScript } = Object.getPrototypeOf(context);
  scripts.set(context, await addInitScript.call(context, shift, offset));
  await Promise.all(context.serviceWorkers().map((worker) => shiftWorker(context, worker)));
}
