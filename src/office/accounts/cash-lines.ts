// Which of the readers' entries a clerk has counted, so that the rest are found without a search.
import type { CashTotal } from '../../accounts/cash-total.ts';
import type { Entry } from '../../accounts/entries.ts';
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';

/** One that arrives after its total was counted is there already. */
export function noteCashLines(trx: Db, added: Entry[]): Promise<void> {
  const rows = added.filter(({ by }) => by === 'reader').map(({ id }) => ({ id, total: null }));
  return insertRows(trx, 'cash_lines', rows, { ignore: true });
}

export function markCounted(trx: Db, { id: total, entries }: CashTotal): Promise<void> {
  const rows = [...new Set(entries)].map((id) => ({ id, total }));
  return insertRows(trx, 'cash_lines', rows, { replaceOn: ['id'] });
}

export async function uncountedLines(db: Db): Promise<string[]> {
  const rows = await db.selectFrom('cash_lines').select('id').where('total', 'is', null).execute();
  return rows.map(({ id }) => id);
}
