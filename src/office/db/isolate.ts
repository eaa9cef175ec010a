// Telling a fault that will pass from one that the data itself causes.
import { Problem } from '../../core/problem.ts';
import { codeOf } from './failures.ts';

const PASSING_CODES = [
  /^SQLITE_(BUSY|LOCKED|FULL|IOERR|NOMEM|CANTOPEN|READONLY|INTERRUPT|PROTOCOL|CORRUPT|NOTADB)/,
  // The system's, such as ENOSPC and ECONNRESET. Node's ERR_ codes are bugs.
  /^E([A-Z]+|AI_AGAIN)$/,
  // PostgreSQL's classes: connection, transaction state, sign-in, deadlock, resources, lock,
  // shutdown, I/O and damage.
  /^(08|25|28|40|53|55|57|58|XX)[0-9A-Z]{3}$/,
];

/** The drivers give these no code. */
const LOST_CONNECTION =
  /^(Connection terminated|Client .* not queryable|timeout (exceeded|expired)|Postgres connection has been discarded|driver has already been destroyed|Cannot use a pool after)/;

/** Whether the database is at fault and not the data, so that the same work may succeed later. */
export function isPassing(error: unknown): boolean {
  if (error instanceof Problem) return error.code === 'storage-failed';
  if (PASSING_CODES.some((pattern) => pattern.test(codeOf(error)))) return true;
  return error instanceof Error && LOST_CONNECTION.test(error.message);
}

/**
 * Does all-or-nothing work on some items, in order, halving them until each one that fails is
 * alone. A passing fault is thrown.
 */
export async function isolateFailures<Item>(
  items: Item[],
  work: (some: Item[]) => Promise<void>,
  giveUp: (item: Item, error: unknown) => Promise<void>,
): Promise<void> {
  if (items.length === 0) return;
  try {
    await work(items);
  } catch (error) {
    if (isPassing(error)) throw error;
    if (items.length === 1) return tryOnceMore(items[0] as Item, work, giveUp);
    const half = Math.ceil(items.length / 2);
    await isolateFailures(items.slice(0, half), work, giveUp);
    await isolateFailures(items.slice(half), work, giveUp);
  }
}

/** A fault that the data causes comes every time, so one that does not come again was none. */
async function tryOnceMore<Item>(
  item: Item,
  work: (some: Item[]) => Promise<void>,
  giveUp: (item: Item, error: unknown) => Promise<void>,
): Promise<void> {
  try {
    await work([item]);
  } catch (error) {
    if (isPassing(error)) throw error;
    await giveUp(item, error);
  }
}
