import { AGE_LIMITS, byAge, type DatedDebt } from '../../accounts/ageing.ts';
import { addDays } from '../../core/calendar.ts';
import { sum } from '../../core/decimal.ts';
import type { ConsoleInput } from '../../protocol/console.ts';
import type { Ageing } from '../../protocol/console/accounts.ts';
import { stored } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { countOf } from '../db/paging.ts';
import { postBatches } from './post-batches.ts';

const BALANCES_PER_PAGE = 200;

export async function ageing(
  office: Office,
  { list, page }: ConsoleInput<'ageing'>,
): Promise<Ageing> {
  await postBatches(office);
  const today = office.today();
  const unsettled = office.db
    .selectFrom('accounts')
    .innerJoin('account_digests', 'account_digests.contract', 'accounts.contract')
    .where('balance_order', '!=', 0);
  const listed = {
    owing: unsettled.where('balance_order', '>', 0),
    'over-30': unsettled.where('owing_since', '<', addDays(today, -(AGE_LIMITS[0] ?? 0))),
    'moved-out': unsettled.where('standing', '!=', 'sitting'),
    credit: unsettled.where('balance_order', '<', 0),
  }[list];
  const rows = await listed
    .selectAll('accounts')
    .select('debts')
    .orderBy('owing_since', (order) => order.asc().nullsLast())
    .orderBy('customer_id')
    .orderBy('accounts.contract')
    .limit(BALANCES_PER_PAGE)
    .offset(page * BALANCES_PER_PAGE)
    .execute();

  const all = await unsettled.select(['balance', 'debts']).execute();
  const credits = all.map(({ balance }) => balance).filter((balance) => balance.startsWith('-'));
  const owed = byAge(
    all.flatMap(({ debts }) => stored<DatedDebt[]>(debts)),
    today,
  );
  return {
    count: await countOf(listed),
    size: BALANCES_PER_PAGE,
    items: rows.map((row) => ({
      point: row.point,
      contract: row.contract,
      customerId: row.customer_id,
      name: row.name,
      hasMovedOut: row.standing !== 'sitting',
      balance: row.balance,
      since: row.owing_since ?? undefined,
      byAge: byAge(stored(row.debts), today),
    })),
    totals: {
      debtors: all.length - credits.length,
      owed: sum(owed).toFixed(),
      byAge: owed,
      creditors: credits.length,
      credit: sum(credits).toFixed(),
    },
  };
}
