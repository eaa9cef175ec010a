// Counts what the office has and a backup lacks.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { entriesOf, type Entry, type Payment } from '../../accounts/entries.ts';
import { tallyOf } from '../../accounts/tally.ts';
import { addDays, type Day } from '../../core/calendar.ts';
import { sum } from '../../core/decimal.ts';
import type { Batch } from '../../protocol/batches.ts';
import type { Undone } from '../../protocol/console/backup.ts';
import type { Fact } from '../../reading/facts/kinds.ts';
import { stored, type Db } from '../db/database.ts';
import type { Tables } from '../db/tables.ts';

/** How long a tablet keeps what it has sent. */
const RESENT_DAYS = 90;
const IDS_PER_STEP = 2000;
/** What a restore carries over, and what changed nothing. */
const NOT_UNDONE = ['user', 'device', 'revoke', 'token', 'export', 'backup', 'restore', 'resume'];

type Counted = 'points' | 'facts' | 'audit' | 'batches' | 'account_entries' | 'debit_requests';

async function rowsLacking<Table extends Counted>(
  live: Db,
  backup: Db,
  table: Table,
): Promise<Tables[Table][]> {
  const from = table as Counted;
  const lacking: unknown[] = [];
  for (let after = ''; ;) {
    const page = live.selectFrom(from).select('id').where('id', '>', after).orderBy('id');
    const ids = (await page.limit(IDS_PER_STEP).execute()).map(({ id }) => id);
    if (ids.length === 0) return lacking as Tables[Table][];
    const found = await backup.selectFrom(from).select('id').where('id', 'in', ids).execute();
    const kept = new Set(found.map(({ id }) => id));
    const lost = ids.filter((id) => !kept.has(id));
    if (lost.length > 0) {
      lacking.push(...(await live.selectFrom(from).selectAll().where('id', 'in', lost).execute()));
    }
    after = ids.at(-1) as string;
    await nextTurn();
  }
}

/** An office's earliest entries are in all its backups, and their ids are random. */
export async function shareHistory(live: Db, backup: Db): Promise<boolean> {
  const earliest = backup.selectFrom('audit').select('id').orderBy('at').limit(100);
  const ids = (await earliest.execute()).map(({ id }) => id);
  if (ids.length === 0) return false;
  const shared = live.selectFrom('audit').select('id').where('id', 'in', ids);
  return (await shared.executeTakeFirst()) !== undefined;
}

export async function hasAccounts(db: Db): Promise<boolean> {
  return (await db.selectFrom('accounts').select('contract').limit(1).execute()).length > 0;
}

export async function countUndone(live: Db, backup: Db, today: Day): Promise<Undone> {
  const resentFrom = addDays(today, -RESENT_DAYS);
  const facts = (await rowsLacking(live, backup, 'facts')).map(({ body }) => stored<Fact>(body));
  const visits = facts.filter(({ by }) => by === 'reader');
  const oldVisits = visits.filter(({ date }) => date < resentFrom).length;
  const changes = await rowsLacking(live, backup, 'audit');
  const batches = (await rowsLacking(live, backup, 'batches'))
    .filter(({ number }) => number !== null)
    .map(({ summary }) => stored<Batch>(summary));
  const entries = await rowsLacking(live, backup, 'account_entries');
  const payments = entriesOf(
    entries.map(({ body }) => stored<Entry>(body)),
    'payment',
  );
  const isResent = ({ by, date }: Payment): boolean => by === 'reader' && date >= resentFrom;
  return {
    payments: tallyOf(payments.filter((payment) => !isResent(payment))),
    cash: tallyOf(payments.filter(isResent)),
    debitFiles: (await rowsLacking(live, backup, 'debit_requests')).length,
    points: (await rowsLacking(live, backup, 'points')).length,
    visits: visits.length - oldVisits,
    oldVisits,
    entries: facts.length - visits.length,
    changes: changes.filter(({ action }) => !NOT_UNDONE.includes(action)).length,
    batches: {
      numbers: batches.map(({ number }) => number).sort((a, b) => a - b),
      lines: batches.reduce((count, { lines }) => count + lines, 0),
      total: sum(batches.map(({ total }) => total)).toFixed(),
    },
  };
}
