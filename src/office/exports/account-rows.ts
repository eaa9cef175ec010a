import { accountOf, askedByDebit, standingEntries } from '../../accounts/account.ts';
import { entriesOf, type AccountRules, type Entry } from '../../accounts/entries.ts';
import { addDays, addMonths, type Day, type Month } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import { ledgerOf } from '../../reading/ledger/ledger.ts';
import { holderFor } from '../accounts/derived-row.ts';
import { unpostedEntries } from '../accounts/issued.ts';
import { accountRows, ACCOUNTS_PER_PAGE, entriesOfContracts } from '../accounts/read.ts';
import { stored, type Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import type { ExportRow } from '../formats/export-row.ts';
import { readKeptAccounts } from '../master-data/kept-accounts.ts';
import { listReaders } from '../master-data/readers.ts';
import type { AccountHolder } from '../supply-points/account-holders.ts';
import { WHOLE, RECENT } from '../supply-points/history.ts';
import { pointPages } from '../supply-points/read.ts';

const STATUSES = { sitting: 'open', left: 'closed', unknown: 'unknown' };

interface Cut {
  rules: AccountRules;
  date: Day;
  /** Without one, a payment that is dated ahead counts, as it does on every page. */
  month: Month | undefined;
}

function balanceRow(holder: AccountHolder, route: string, all: Entry[], cut: Cut): ExportRow {
  // A later cancellation or waiver takes effect on the day of what it names.
  const entries = all.filter(
    ({ date, kind }) => !cut.month || date <= cut.date || ['cancellation', 'waiver'].includes(kind),
  );
  const { balance, debts } = accountOf(entries, cut.rules);
  return {
    cells: {
      customer_id: holder.customer_id,
      name: holder.name,
      balance,
      date: cut.date,
      route,
      status: STATUSES[holder.standing],
      owing_since: debts[0]?.entry.date,
      asked_by_debit: askedByDebit(entries),
    },
  };
}

/** Every present customer and whoever else has an account, as of today or a month's end. */
export async function* balanceRows(
  office: Office,
  db: Db,
  month: Month | undefined,
): AsyncGenerator<ExportRow[]> {
  const kept = await readKeptAccounts(db);
  const today = office.today();
  const monthEnd = month ? addDays(`${addMonths(month, 1)}-01`, -1) : today;
  const rules = kept?.settings ?? { lateFees: [] };
  const cut = { rules, month, date: monthEnd < today ? monthEnd : today };

  for await (const points of pointPages(db, kept?.isOn ? RECENT : WHOLE)) {
    const ids = points.map(({ id }) => id);
    const rows = await accountRows(db, 'point', ids);
    const held = await entriesOfContracts(
      db,
      rows.map(({ contract }) => contract),
    );
    // While accounts are off, what was issued is only in its batches.
    const all = [...[...held.values()].flat(), ...(await unpostedEntries(office, db, ids))];
    const byPoint = groupBy(all, ({ point }) => point);
    const holders = new Map(rows.map((row) => [row.contract, row]));
    yield points.flatMap(({ id, place, facts }) => {
      const ledger = ledgerOf(facts);
      const entries = groupBy(byPoint.get(id) ?? [], ({ contract }) => contract);
      const contracts = new Set([ledger.contract ?? [], ...entries.keys()].flat());
      return [...contracts].map((contract) => {
        const holder = holders.get(contract) ?? holderFor(ledger, contract);
        return balanceRow(holder, place.route, entries.get(contract) ?? [], cut);
      });
    });
  }

  const strays = await db
    .selectFrom('accounts')
    .selectAll()
    .where('standing', '=', 'unknown')
    .where('point', 'not in', db.selectFrom('points').select('id'))
    .execute();
  const entries = await entriesOfContracts(
    db,
    strays.map(({ contract }) => contract),
  );
  yield strays.map((row) => balanceRow(row, '', entries.get(row.contract) ?? [], cut));
}

/** By day, without those that were cancelled. */
export async function* paymentRows(db: Db, month: Month | undefined): AsyncGenerator<ExportRow[]> {
  const readers = new Map((await listReaders(db)).map(({ id, name }) => [id, name]));
  const cancelling = await db
    .selectFrom('account_entries')
    .select('body')
    .where('kind', '=', 'cancellation')
    .execute();
  const cancellations = groupBy(
    cancelling.map(({ body }) => stored<Entry>(body)),
    ({ contract }) => contract,
  );
  const inOrder = db
    .selectFrom('account_entries as e')
    .innerJoin('accounts as a', 'a.contract', 'e.contract')
    .select(['e.id', 'e.date', 'e.body', 'a.customer_id', 'a.name'])
    .where('e.kind', '=', 'payment')
    .where('e.date', '<=', month ? `${month}-31` : '9999-12-31')
    .orderBy('e.date')
    .orderBy('e.id')
    .limit(ACCOUNTS_PER_PAGE);

  let rows = await inOrder.where('e.date', '>=', month ? `${month}-01` : '').execute();
  for (let last = rows.at(-1); last; last = rows.at(-1)) {
    yield rows.flatMap(({ body, customer_id, name }) => {
      const entry = stored<Entry>(body);
      const standing = standingEntries([entry, ...(cancellations.get(entry.contract) ?? [])]);
      return entriesOf(standing, 'payment').map((payment) => {
        const { id, date, amount, method, reference, receipt } = payment;
        const reader = readers.get(payment.reader ?? '');
        return {
          cells: {
            customer_id,
            name,
            date,
            amount,
            method,
            reference,
            receipt,
            reader,
            entry_id: id,
          },
        };
      });
    });
    const { date, id } = last;
    rows = await inOrder
      .where(({ eb, refTuple, tuple }) => eb(refTuple('e.date', 'e.id'), '>', tuple(date, id)))
      .execute();
  }
}
