// What the files of balances and of payments share: whose account a row is, and what is unlikely.
import { accountOf, statementAfter, type Account } from '../../accounts/account.ts';
import type { Entry } from '../../accounts/entries.ts';
import { daysBetween, type Day } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import { Decimal } from '../../core/decimal.ts';
import { grouped } from '../../core/grouped.ts';
import { quoted, text } from '../../core/text.ts';
import type { ImportOutcome } from '../../protocol/imports.ts';
import { foldForSearch } from '../../reading/route/search.ts';
import { findContracts, type FoundContract } from '../accounts/find.ts';
import { AccountWriter } from '../accounts/writer.ts';
import type { Group, Planning } from './importer.ts';

export interface AccountRow {
  customerId: string;
  /** It only tells apart those who have had one number. */
  name?: string;
  date?: Day;
  yen: string;
}

export type Lined<Value> = Value & { line: number };

export interface Books {
  planning: Planning;
  writer: AccountWriter;
  today: Day;
  accountOf(contract: string): Account;
}

const UNLIKELY_YEN = 1_000_000;
const UNLIKELY_DAYS_BACK = 2 * 366;

export function booksOf(planning: Planning, writer: AccountWriter): Books {
  const rules = planning.writer.masterData.forTablets.accounts ?? { lateFees: [] };
  return {
    planning,
    writer,
    today: writer.office.today(),
    accountOf: (contract) => accountOf(writer.entriesOf(contract), rules),
  };
}

/** Reports why a row cannot be taken. A large sum is likely enough if the account has about as much. */
export function isTakable(
  { planning: { fault, options }, today }: Books,
  { line, date = today, yen }: Lined<Pick<AccountRow, 'date' | 'yen'>>,
  balance: string,
): boolean {
  if (date > today) {
    fault({ line, cause: text(`${date} は未来の日付です`, `${date} is in the future`) });
    return false;
  }
  if (options.force) return true;
  const isLarge = new Decimal(yen)
    .abs()
    .gte(Decimal.max(UNLIKELY_YEN, new Decimal(balance).times(2)));
  const doubts = [
    isLarge &&
      text(
        `${grouped(yen)}円は大きすぎるようです。桁を確かめてください`,
        `${grouped(yen)} yen seems too large; check its digits`,
      ),
    daysBetween(date, today) > UNLIKELY_DAYS_BACK &&
      text(`${date} は2年以上前です。年を確かめてください`, `${date} is over two years ago`),
  ].filter((doubt) => doubt !== false);
  for (const cause of doubts) fault({ line, cause, canForce: true });
  return doubts.length === 0;
}

export function noteIfOvertaken(
  { planning }: Books,
  line: number,
  date: Day,
  entries: Entry[],
): void {
  const later = statementAfter(entries, date);
  if (!later) return;
  const cause = text(
    `${later.date} 現在の残高が入っているので、この行は記録しますが、いまの残高は変わりません`,
    `the balance as of ${later.date} stands for this row, so it is recorded and changes no balance`,
  );
  planning.notice({ line, cause });
}

/** Of those under one number: the one named, else one who owes just this, else the sitting one. */
export function likeliest(
  books: Books,
  row: Lined<AccountRow>,
  found: FoundContract[],
): FoundContract {
  const named = found.filter(({ name }) => foldForSearch(name) === foldForSearch(row.name ?? ''));
  const candidates = named.length > 0 ? named : found;
  if (candidates.length === 1) return candidates[0] as FoundContract;
  const open = candidates.filter(({ contract }) => books.accountOf(contract).balance !== '0');
  const exact = open.find(({ contract }) => books.accountOf(contract).balance === row.yen);
  const chosen = exact ?? (candidates[0] as FoundContract);
  if (open.some((other) => other !== chosen)) {
    const which =
      chosen.standing === 'sitting' ? text('いまの', 'present') : text('閉栓した', 'former');
    const cause = text(
      `この番号には、残高のある契約がほかにもあります。${which.ja}契約（${chosen.name}）に入れます`,
      `another contract under this number has a balance; this goes to the ${which.en} one (${chosen.name})`,
    );
    books.planning.notice({ line: row.line, cause });
  }
  return chosen;
}

/** The number itself, or the one customer's that it would be had Excel not dropped its zeros. */
function isMeant(customerId: string, found: FoundContract[]): boolean {
  const numbers = [...new Set(found.map(({ customer_id: id }) => id))];
  return numbers.length === 1 && numbers.every((id) => id.endsWith(customerId));
}

/** Plans each customer's rows together. Those who have moved out are found too. */
export async function planByAccount<Value extends AccountRow>(
  groups: Group<Value>[],
  planning: Planning,
  plan: (books: Books, rows: Lined<Value>[], found: FoundContract[]) => ImportOutcome[],
): Promise<ImportOutcome[]> {
  const { office, db } = planning.writer;
  const rows = groups.flat().map(({ line, value }) => ({ ...value, line }));
  const found = await findContracts(
    db,
    rows.map(({ customerId }) => customerId),
  );
  const contractsFor = ({ customerId }: AccountRow): FoundContract[] => found.get(customerId) ?? [];
  const known = rows.filter((row) => {
    if (isMeant(row.customerId, contractsFor(row))) return true;
    const id = quoted(row.customerId);
    const cause = text(`お客さま番号 ${id} は登録されていません`, `there is no customer ${id}`);
    planning.fault({ line: row.line, cause });
    return false;
  });
  await planning.writer.open([]);
  const writer = new AccountWriter(office, db);
  await writer.open(known.flatMap(contractsFor));
  const books = booksOf(planning, writer);
  const byCustomer = groupBy(known, (row) => contractsFor(row)[0]?.customer_id ?? '');
  const outcomes = [...byCustomer.values()].flatMap((own) =>
    plan(books, own, contractsFor(own[0] as Lined<Value>)),
  );
  if (planning.isApplying) await writer.save();
  return outcomes;
}
