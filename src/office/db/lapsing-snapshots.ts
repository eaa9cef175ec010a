import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { Database, Snapshot } from './database.ts';

function lapsed(): Problem {
  return new Problem(
    'storage-failed',
    text(
      '書き出し先が長い間止まっていたため、中止しました。もう一度やり直してください',
      'the output was not read for too long, so the work was stopped; start it again',
    ),
  );
}

function lapsing(snapshot: Snapshot, idleMs: number): Snapshot {
  let released: Promise<void> | undefined;
  const release = (): Promise<void> => {
    clearTimeout(timer);
    return (released ??= snapshot.release());
  };
  // Its holder hears of a failure when it calls `release` itself.
  const timer = setTimeout(() => release().catch(() => {}), idleMs).unref();
  const db = snapshot.db.withPlugin({
    transformQuery({ node }) {
      if (released) throw lapsed();
      timer.refresh();
      return node;
    },
    async transformResult({ result }) {
      if (!released) timer.refresh();
      return result;
    },
  });
  return { db, release };
}

/**
 * A snapshot keeps SQLite from emptying its log, and takes one of PostgreSQL's connections. So one
 * whose holder has stalled is given back, and any later read from it fails.
 */
export function withLapsingSnapshots(database: Database, idleMs: number): Database {
  return { ...database, snapshot: async () => lapsing(await database.snapshot(), idleMs) };
}
