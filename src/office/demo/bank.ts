// The demo's bank, which answers a request file as a real one would.
import { sum } from '../../core/decimal.ts';
import { DATA, END, recordOf, TRAILER, valuesIn } from '../formats/zengin/layout.ts';
import { recordsOf } from '../formats/zengin/records.ts';

const [PAID, NO_FUNDS] = ['0', '1'];

function totalOf(debits: { amount: string }[]): string {
  return sum(debits.map(({ amount }) => amount)).toFixed();
}

/** It pays every debit but those of the customers who are `short`. */
export function answerRequest(request: Buffer, short: string[]): Buffer {
  const [header = '', ...records] = recordsOf(request);
  const debits = records
    .filter((record) => record.startsWith(DATA.mark))
    .map((record) => valuesIn(DATA, record))
    .map((debit) => {
      const isShort = short.some((id) => Number(id) === Number(debit.number));
      return { ...debit, result: isShort ? NO_FUNDS : PAID };
    });
  const paid = debits.filter(({ result }) => result === PAID);
  const failed = debits.filter(({ result }) => result !== PAID);
  const trailer = recordOf(TRAILER, {
    count: String(debits.length),
    total: totalOf(debits),
    paidCount: String(paid.length),
    paidTotal: totalOf(paid),
    failedCount: String(failed.length),
    failedTotal: totalOf(failed),
  });
  const answer = [
    header,
    ...debits.map((debit) => recordOf(DATA, debit)),
    trailer,
    recordOf(END, {}),
  ];
  return Buffer.from(answer.join('\r\n'), 'latin1');
}
