// Laying out a whole screenful of new rows would hold a slow tablet up, so they come a few a frame.

const NEW_ROWS_PER_FRAME = 5;

/**
 * The rows to draw in the next frame. Those on the page already stay, and the others are taken from
 * the top, those in sight first. A list that has only now appeared draws all that are in sight.
 */
export function nextInstalment<Key>(
  inSight: Key[],
  spare: Key[],
  onPage: Set<Key> | undefined,
): Set<Key> {
  if (!onPage) return new Set(inSight);
  const wanted = [...inSight, ...spare];
  const lacking = wanted.filter((key) => !onPage.has(key));
  const waiting = lacking.slice(NEW_ROWS_PER_FRAME);
  return new Set(wanted.filter((key) => !waiting.includes(key)));
}
