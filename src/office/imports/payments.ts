import { standingEntries } from '../../accounts/account.ts';
import { debitOverlap } from '../../accounts/clerk-entry.ts';
import { entriesOf, type Payment, type PaymentMethod } from '../../accounts/entries.ts';
import type { Day } from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import { compareText, text } from '../../core/text.ts';
import type { ImportOutcome } from '../../protocol/imports.ts';
import type { FoundContract } from '../accounts/find.ts';
import { paymentMethodCell } from '../formats/bank-cells.ts';
import { idCell, textCell } from '../formats/cells.ts';
import { dayCell } from '../formats/dates.ts';
import { tableRows } from '../formats/table.ts';
import { paidYenCell } from '../formats/yen-cells.ts';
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
import { PAYMENT_COLUMNS } from './columns.ts';
import type { Importer } from './importer.ts';

interface ListedPayment extends AccountRow {
  date: Day;
  method?: PaymentMethod;
  reference?: string;
}

type PaymentRow = Lined<ListedPayment>;

/** More than rounding up, or a month paid ahead, would explain. */
const UNUSUAL_EXCESS = 30_000;

const WAS_CANCELLED = text(
  'この入金は取り消されているので、入れ直しません。必要ならお客さまの画面で入力してください',
  "this payment was cancelled, so it is left out; if it is right, enter it on the customer's page",
);
const HELD_ALREADY = text(
  '同じ日に同じ金額の入金（集金・口座振替・手入力）があるので、同じものとして扱います',
  'a reader, a debit or a clerk has recorded this sum on this day, so it is taken to be the same',
);
const FAR_OVER = text(
  '残高より3万円以上多い入金です。お客さま番号と金額を確かめてください',
  'this is over 30,000 yen more than is owed; check the customer and the amount',
);

/** Excel drops a reference's zeros when a file is saved again. */
function referenceOf({ reference = '' }: { reference?: string }): string {
  return withoutZeros(reference.normalize('NFKC'));
}

/** What either leaves unsaid does not tell them apart. */
function mayBe(row: PaymentRow, held: Payment): boolean {
  const agree = (a: string, b: string, unsaid: string): boolean =>
    a === b || a === unsaid || b === unsaid;
  return (
    row.date === held.date &&
    row.yen === held.amount &&
    agree(row.method ?? 'other', held.method, 'other') &&
    agree(referenceOf(row), referenceOf(held), '')
  );
}

/** Each payment held answers for one row, so two equal rows are two payments. Closest first. */
function matchHeld(rows: PaymentRow[], held: Payment[]): Map<PaymentRow, Payment> {
  const sameReference = (row: PaymentRow, payment: Payment): boolean =>
    referenceOf(row) === referenceOf(payment);
  const sameInAll = (row: PaymentRow, payment: Payment): boolean =>
    sameReference(row, payment) && (row.method ?? 'other') === payment.method;
  const matches = new Map<PaymentRow, Payment>();
  const free = [...held];
  for (const isClose of [sameInAll, sameReference, () => true]) {
    for (const row of rows.filter((each) => !matches.has(each))) {
      const index = free.findIndex((payment) => mayBe(row, payment) && isClose(row, payment));
      if (index >= 0) matches.set(row, free.splice(index, 1)[0] as Payment);
    }
  }
  return matches;
}

function addPayment(books: Books, row: PaymentRow, found: FoundContract[]): ImportOutcome[] {
  const { line, date, yen, method = 'other', reference } = row;
  const { point, contract, customer_id: subject, name } = likeliest(books, row, found);
  const { writer } = books;
  const { balance, lines } = books.accountOf(contract);
  if (!isTakable(books, row, balance)) return [];
  if (lines.length > 0 && new Decimal(yen).minus(balance).gt(UNUSUAL_EXCESS)) {
    books.planning.notice({ line, cause: FAR_OVER });
  }
  noteIfOvertaken(books, line, date, writer.entriesOf(contract));
  const stamp = { id: writer.office.newId(), by: 'import', at: writer.office.world.now() } as const;
  writer.add({ kind: 'payment', ...stamp, point, contract, date, amount: yen, method, reference });
  const cause = debitOverlap(
    writer.entriesOf(contract),
    balance,
    books.accountOf(contract).balance,
  );
  if (cause) books.planning.notice({ line, cause });
  return [{ line, subject, name, date, yen, result: 'added' }];
}

function planPayments(books: Books, rows: PaymentRow[], found: FoundContract[]): ImportOutcome[] {
  const entries = found.flatMap(({ contract }) => books.writer.entriesOf(contract));
  const standing = new Set(standingEntries(entries));
  // One that a reader or a clerk wrote and cancelled was never this file's.
  const held = entriesOf(entries, 'payment')
    .filter((payment) => standing.has(payment) || payment.by === 'import')
    .sort((a, b) => Number(standing.has(b)) - Number(standing.has(a)));
  const matches = matchHeld(rows, held);
  return rows
    .toSorted((a, b) => compareText(a.date, b.date))
    .flatMap((row) => {
      const same = matches.get(row);
      if (!same) return addPayment(books, row, found);
      const { line, customerId: subject } = row;
      if (!standing.has(same)) books.planning.notice({ line, cause: WAS_CANCELLED });
      if (same.by !== 'import') books.planning.notice({ line, cause: HELD_ALREADY });
      return { line, subject, result: 'unchanged' as const };
    });
}

export const paymentImporter: Importer<ListedPayment> = {
  async *read(bytes, log) {
    for await (const row of tableRows(bytes, PAYMENT_COLUMNS, log)) {
      const value: ListedPayment = {
        customerId: row.required('customer_id', idCell),
        name: row.optional('name', textCell()),
        date: row.required('date', dayCell),
        yen: row.required('amount', paidYenCell),
        method: row.optional('method', paymentMethodCell),
        reference: row.optional('reference', textCell()),
      };
      row.faults.forEach(log.fault);
      if (row.faults.length > 0) continue;
      yield { line: row.line, key: withoutZeros(value.customerId), value };
    }
  },

  plan: (groups, planning) => planByAccount(groups, planning, planPayments),
};
