import { createHash } from 'node:crypto';
import type { AccountLine } from '../../accounts/account.ts';
import type { Statement } from '../../accounts/entries.ts';
import { daysBetween } from '../../core/calendar.ts';
import { compareText, text } from '../../core/text.ts';
import type { ImportOutcome } from '../../protocol/imports.ts';
import type { FoundContract } from '../accounts/find.ts';
import { digestOf } from '../db/office.ts';
import { idCell, textCell } from '../formats/cells.ts';
import { dayCell } from '../formats/dates.ts';
import { tableRows } from '../formats/table.ts';
import { yenCell } from '../formats/yen-cells.ts';
import { withoutZeros } from '../supply-points/keys.ts';
import {
  isTakable,
  likeliest,
  noteIfOvertaken,
  planByAccount,
  type AccountRow,
  type Books,
  type Lined,
} from './by-account.ts';
import { BALANCE_COLUMNS } from './columns.ts';
import type { Importer } from './importer.ts';

interface ListedBalance extends AccountRow {
  /** A digest of the file's bytes. */
  file: string;
}

type BalanceRow = Lined<ListedBalance>;

/** The same figure after this long is next month's, as 0 is for all who pay on time. */
const DAYS_TO_NEXT_FILE = 20;

const GIVEN_BEFORE = text(
  '前に取り込んだ残高と同じなので、その後の入金や請求は消しません。新しい残高なら、基準日の列に新しい日付を入れてください',
  'this balance was imported before, so what has happened since is kept; if it is a new one, give it a new date',
);
const LISTED_TWICE = text(
  '同じお客さまの同じ日の残高が、ほかの行にもあります',
  "this customer's balance on this day is listed twice",
);

/** So that a file with no dates is known again, on whatever day it comes back. */
function idFromFile({ file }: BalanceRow, contract: string): string {
  return digestOf(`${file} ${contract}`).slice(0, 24);
}

/** Taking a balance again would wipe out the payments and bills that have come since. */
function isRepeat(row: BalanceRow, contract: string, lines: AccountLine[], today: string): boolean {
  const imported = lines
    .map(({ entry }) => entry)
    .filter((entry): entry is Statement => entry.kind === 'statement' && entry.by === 'import');
  if (row.date) return imported.findLast(({ date }) => date === row.date)?.balance === row.yen;
  const last = imported.at(-1);
  if (last?.balance === row.yen && daysBetween(last.date, today) < DAYS_TO_NEXT_FILE) return true;
  return imported.some(({ id }) => id === idFromFile(row, contract));
}

function takeBalance(books: Books, row: BalanceRow, holder: FoundContract): ImportOutcome[] {
  const { writer, today } = books;
  const { line, date = today, yen } = row;
  const { point, contract, customer_id: subject, name } = holder;
  const { balance: before, lines } = books.accountOf(contract);
  if (isRepeat(row, contract, lines, today)) {
    if (!row.date && before !== yen) books.planning.notice({ line, cause: GIVEN_BEFORE });
    return [{ line, subject, result: 'unchanged' }];
  }
  if (!isTakable(books, row, before)) return [];
  noteIfOvertaken(books, line, date, writer.entriesOf(contract));
  const id = row.date ? writer.office.newId() : idFromFile(row, contract);
  const at = writer.office.world.now();
  writer.addStatement({ id, point, contract, date, by: 'import', at, balance: yen });
  const after = books.accountOf(contract).balance;
  const outcome = { line, subject, name, date, yen };
  if (lines.length === 0 || after === before) return [{ ...outcome, result: 'added' }];
  return [{ ...outcome, result: 'changed', changes: [{ field: 'balance', before, after }] }];
}

function planBalances(books: Books, rows: BalanceRow[], found: FoundContract[]): ImportOutcome[] {
  const dayOf = ({ date }: BalanceRow): string => date ?? books.today;
  const given = new Set<string>();
  return rows
    .toSorted((a, b) => compareText(dayOf(a), dayOf(b)))
    .flatMap((row) => {
      const free = found.filter(({ contract }) => !given.has(dayOf(row) + contract));
      if (free.length === 0) {
        books.planning.fault({ line: row.line, cause: LISTED_TWICE });
        return [];
      }
      // A repeat must find the contract that it went to, whatever has been paid there since.
      const holder =
        free.find(({ contract }) =>
          isRepeat(row, contract, books.accountOf(contract).lines, books.today),
        ) ?? likeliest(books, row, free);
      given.add(dayOf(row) + holder.contract);
      return takeBalance(books, row, holder);
    });
}

export const balanceImporter: Importer<ListedBalance> = {
  async *read(bytes, log) {
    const file = createHash('sha256').update(bytes).digest('base64url').slice(0, 16);
    for await (const row of tableRows(bytes, BALANCE_COLUMNS, log, { totalsAreComplete: true })) {
      const value: ListedBalance = {
        customerId: row.required('customer_id', idCell),
        name: row.optional('name', textCell()),
        date: row.optional('date', dayCell),
        yen: row.required('balance', yenCell),
        file,
      };
      row.faults.forEach(log.fault);
      if (row.faults.length > 0) continue;
      yield { line: row.line, key: withoutZeros(value.customerId), value };
    }
  },

  plan: (groups, planning) => planByAccount(groups, planning, planBalances),
};
