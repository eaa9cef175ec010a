// What the office's receipts say of the cash that a reader brings back.
import { groupBy } from '../core/collections.ts';
import { sum } from '../core/decimal.ts';
import { entriesOf, type Entry, type Payment } from './entries.ts';

/** A run of receipt numbers of which the office holds none. */
export type Gap = [first: string, last: string];

/**
 * The cash that some of a tablet's entries leave in the bag. `payments` has those that they cancel,
 * which may have been handed in on an earlier day. A clerk's cancellation moves no cash.
 */
export function cashIn(entries: Entry[], payments: Payment[]): string {
  const cancelled = entriesOf(entries, 'cancellation').map(({ cancels }) => cancels);
  const taken = entriesOf(entries, 'payment').map(({ amount }) => amount);
  const returned = payments.filter(({ id }) => cancelled.includes(id)).map(({ amount }) => amount);
  return sum(taken).minus(sum(returned)).toFixed();
}

interface ReceiptNumber {
  series: string;
  counter: number;
  width: number;
}

/** Receipt numbers are `series-counter`. */
function numbersOf(receipts: string[]): ReceiptNumber[] {
  return receipts.flatMap((receipt) => {
    const [, series, counter] = /^(.+)-(\d{1,9})$/.exec(receipt) ?? [];
    return series && counter ? { series, counter: Number(counter), width: counter.length } : [];
  });
}

function gapsInSeries(numbers: ReceiptNumber[]): Gap[] {
  return numbers
    .sort((a, b) => a.counter - b.counter)
    .flatMap(({ series, counter, width }, index): Gap[] => {
      const next = numbers[index + 1]?.counter ?? counter;
      const written = (each: number): string => `${series}-${String(each).padStart(width, '0')}`;
      return next > counter + 1 ? [[written(counter + 1), written(next - 1)]] : [];
    });
}

/** The numbers skipped between a series' lowest and highest receipt, and not held `elsewhere`. */
export function gapsIn(receipts: string[], elsewhere: string[] = []): Gap[] {
  const others = numbersOf(elsewhere);
  return [...groupBy(numbersOf(receipts), ({ series }) => series)].flatMap(([series, own]) => {
    const counters = own.map(({ counter }) => counter);
    const [lowest, highest] = [Math.min(...counters), Math.max(...counters)];
    const between = others.filter(
      (each) => each.series === series && each.counter > lowest && each.counter < highest,
    );
    return gapsInSeries([...own, ...between]);
  });
}
