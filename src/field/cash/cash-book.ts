// Taking, cancelling and totalling cash. Each is one transaction, which puts a record in the
// journal's outbox and writes it in the cash book. Each has an id, and a repeat changes nothing.
import type { CashTotal } from '../../accounts/cash-total.ts';
import type { Cancellation, Payment } from '../../accounts/entries.ts';
import { dayInJapan } from '../../core/calendar.ts';
import { Decimal, sum } from '../../core/decimal.ts';
import type { CashRecord } from '../../protocol/accounts.ts';
import type { CashBook, CashLine, Closing, Receipt } from '../store/cash.ts';
import {
  getMeta,
  putMeta,
  type ReadTransaction,
  type Store,
  type WriteTransaction,
} from '../store/store.ts';

export const MAX_YEN_DIGITS = 7;
const WHOLE_YEN = new RegExp(`^[1-9]\\d{0,${MAX_YEN_DIGITS - 1}}$`);
const COUNTER_DIGITS = 4;
/** About two months of working days. The office keeps them all. */
const CLOSINGS_KEPT = 40;

export class CashRefusal extends Error {
  readonly reason: 'amount' | 'no-series' | 'no-receipt' | 'changed';

  constructor(reason: CashRefusal['reason']) {
    super(`the cash book refuses: ${reason}`);
    this.reason = reason;
  }
}

export interface Hand {
  id: string;
  /** Whoever carries the tablet, if they have said. */
  reader?: { id: string; name: string };
}

export interface Taking extends Hand, Pick<Receipt, 'customer' | 'handed' | 'remaining'> {
  point: string;
  contract: string;
  amount: string;
}

export interface WholeCashBook extends CashBook {
  /** Newest first. */
  closings: Closing[];
}

async function bookIn(tx: ReadTransaction): Promise<WholeCashBook> {
  const [book, closings] = await Promise.all([getMeta(tx, 'cashBook'), getMeta(tx, 'closings')]);
  return { counter: 0, open: [], printed: [], ...book, closings: closings ?? [] };
}

function keep(tx: WriteTransaction, { counter, open, printed }: CashBook): Promise<void> {
  return putMeta(tx, 'cashBook', { counter, open, printed });
}

export function readCashBook(store: Store): Promise<WholeCashBook> {
  return store.read(['meta'], bookIn);
}

export function idOf({ receipt, cancellation }: CashLine): string {
  return (cancellation ?? receipt.payment).id;
}

export function yenOf({ receipt, cancellation }: CashLine): string {
  const amount = new Decimal(receipt.payment.amount);
  return (cancellation ? amount.neg() : amount).toFixed();
}

export function totalOf(lines: CashLine[]): string {
  return sum(lines.map(yenOf)).toFixed();
}

export function allLines({ open, closings }: WholeCashBook): CashLine[] {
  return [...closings.toReversed().flatMap(({ lines }) => lines), ...open];
}

/** A receipt's last line, which has its cancellation if it was cancelled. */
export function findReceipt(book: WholeCashBook, payment: string): CashLine | undefined {
  return allLines(book).findLast(({ receipt }) => receipt.payment.id === payment);
}

type Stamp = Pick<CashTotal, 'id' | 'date' | 'by' | 'at' | 'device' | 'reader'>;

/** `signedBy` is the name for paper: the reader's, or else the tablet's. */
async function stampOf(
  store: Store,
  tx: ReadTransaction,
  { id, reader }: Hand,
): Promise<{ stamp: Stamp; signedBy: string }> {
  const enrolment = await getMeta(tx, 'enrolment');
  const at = store.world.now();
  const who = { device: enrolment?.device, ...(reader && { reader: reader.id }) };
  return {
    stamp: { id, date: dayInJapan(at), by: 'reader', at, ...who },
    signedBy: reader?.name ?? enrolment?.name ?? '',
  };
}

function post(tx: WriteTransaction, record: CashRecord, savedAt: number): Promise<unknown> {
  const journal = tx.objectStore('journal');
  return journal.add({ id: record.id, savedAt, waiting: 'visit', visit: record, isCash: true });
}

export function takeCash(store: Store, taking: Taking): Promise<Receipt> {
  const { id, point, contract, amount, customer, handed, remaining } = taking;
  return store.write(['journal', 'meta'], async (tx) => {
    const book = await bookIn(tx);
    const taken = findReceipt(book, id);
    if (taken) return taken.receipt;
    if (!WHOLE_YEN.test(amount)) throw new CashRefusal('amount');
    const series = await getMeta(tx, 'receiptSeries');
    if (!series) throw new CashRefusal('no-series');

    const counter = book.counter + 1;
    const { stamp, signedBy } = await stampOf(store, tx, taking);
    const payment: Payment = {
      kind: 'payment',
      ...stamp,
      point,
      contract,
      amount,
      method: 'cash',
      receipt: `${series}-${String(counter).padStart(COUNTER_DIGITS, '0')}`,
    };
    const receipt = { payment, customer, handed, remaining, signedBy };
    await post(tx, payment, stamp.at);
    await keep(tx, { ...book, counter, open: [...book.open, { receipt }] });
    return receipt;
  });
}

/** A receipt is cancelled once, however often it is asked. */
export function cancelCash(store: Store, payment: string, hand: Hand): Promise<Cancellation> {
  return store.write(['journal', 'meta'], async (tx) => {
    const book = await bookIn(tx);
    const line = findReceipt(book, payment);
    if (!line) throw new CashRefusal('no-receipt');
    if (line.cancellation) return line.cancellation;

    const { receipt } = line;
    const { point, contract } = receipt.payment;
    const { stamp } = await stampOf(store, tx, hand);
    const cancellation: Cancellation = {
      kind: 'cancellation',
      ...stamp,
      point,
      contract,
      cancels: payment,
    };
    await post(tx, cancellation, stamp.at);
    await keep(tx, { ...book, open: [...book.open, { receipt, cancellation }] });
    return cancellation;
  });
}

/** `seen` are the ids of the lines that the reader counted. It is refused if there are others. */
export function closeCash(store: Store, seen: string[], hand: Hand): Promise<Closing> {
  return store.write(['journal', 'meta'], async (tx) => {
    const book = await bookIn(tx);
    const closed = book.closings.find(({ total }) => total.id === hand.id);
    if (closed) return closed;
    const entries = book.open.map(idOf);
    if (entries.length === 0 || entries.join() !== seen.join()) throw new CashRefusal('changed');

    const { stamp, signedBy } = await stampOf(store, tx, hand);
    const total: CashTotal = { kind: 'cash-total', ...stamp, entries, amount: totalOf(book.open) };
    const closing = { total, lines: book.open, signedBy };
    const closings = [closing, ...book.closings].slice(0, CLOSINGS_KEPT);
    const kept = closings.flatMap(({ lines }) => lines);
    const listed = new Set(kept.map(({ receipt }) => receipt.payment.id));
    await post(tx, total, stamp.at);
    await putMeta(tx, 'closings', closings);
    await keep(tx, { ...book, open: [], printed: book.printed.filter((id) => listed.has(id)) });
    return closing;
  });
}

/** Call it just before printing. Returns whether the receipt has been printed before. */
export function notePrinting(store: Store, payment: string): Promise<boolean> {
  return store.write(['meta'], async (tx) => {
    const book = await bookIn(tx);
    if (book.printed.includes(payment)) return true;
    await keep(tx, { ...book, printed: [...book.printed, payment] });
    return false;
  });
}
