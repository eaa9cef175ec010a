// Payments by the day on which they were made.
import { PAYMENT_METHODS, type Cancellation, type Payment } from '../../accounts/entries.ts';
import { tallyOf } from '../../accounts/tally.ts';
import { lastDayOf, type Day, type Month } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import { compareText } from '../../core/text.ts';
import type { Page } from '../../protocol/console.ts';
import type { ListedPayment, ReceivedOnDay } from '../../protocol/console/accounts.ts';
import { stored, type Db } from '../db/database.ts';
import { accountRows } from './read.ts';

const PAYMENTS_PER_PAGE = 100;

async function paymentsBetween(db: Db, from: Day, to: Day): Promise<Payment[]> {
  const rows = await db
    .selectFrom('account_entries')
    .select('body')
    .where('kind', '=', 'payment')
    .where('date', '>=', from)
    .where('date', '<=', to)
    .execute();
  return rows.map(({ body }) => stored<Payment>(body));
}

/** They are few, and a wrong clock may date one before its payment, so all are read. */
async function cancellers(db: Db): Promise<Map<string, Cancellation['by']>> {
  const rows = await db
    .selectFrom('account_entries')
    .select('body')
    .where('kind', '=', 'cancellation')
    .execute();
  const cancellations = rows.map(({ body }) => stored<Cancellation>(body));
  return new Map(cancellations.map(({ cancels, by }) => [cancels, by]));
}

export async function listedPayments(db: Db, payments: Payment[]): Promise<ListedPayment[]> {
  if (payments.length === 0) return [];
  const cancelled = await cancellers(db);
  const rows = await accountRows(
    db,
    'contract',
    payments.map(({ contract }) => contract),
  );
  const holders = new Map(rows.map((row) => [row.contract, row]));
  return payments.map(({ id, point, contract, date, amount, method, receipt, reference }) => {
    const { customer_id: customerId = '', name = '' } = holders.get(contract) ?? {};
    const paid = { id, date, amount, method, receipt, reference };
    return { point, contract, customerId, name, ...paid, cancelledBy: cancelled.get(id) };
  });
}

function totalsByMethod(payments: Payment[]): ReceivedOnDay['byMethod'] {
  const totals = PAYMENT_METHODS.map((method) => {
    const paid = payments.filter((payment) => payment.method === method);
    return [method, tallyOf(paid).total];
  });
  return Object.fromEntries(totals) as ReceivedOnDay['byMethod'];
}

export async function receivedByDay(db: Db, month: Month): Promise<ReceivedOnDay[]> {
  const cancelled = await cancellers(db);
  const payments = await paymentsBetween(db, `${month}-01`, lastDayOf(month));
  const days = [...groupBy(payments, ({ date }) => date)].sort(([a], [b]) => compareText(a, b));
  return days.map(([date, all]) => {
    const standing = all.filter(({ id }) => !cancelled.has(id));
    return { date, ...tallyOf(standing), byMethod: totalsByMethod(standing) };
  });
}

/** In the order in which they were entered, to be ticked off against a bank book. */
export async function receivedOn(db: Db, date: Day, page: number): Promise<Page<ListedPayment>> {
  const payments = (await paymentsBetween(db, date, date)).sort(
    (a, b) => (a.at ?? 0) - (b.at ?? 0) || compareText(a.id, b.id),
  );
  const shown = payments.slice(page * PAYMENTS_PER_PAGE, (page + 1) * PAYMENTS_PER_PAGE);
  return {
    count: payments.length,
    size: PAYMENTS_PER_PAGE,
    items: await listedPayments(db, shown),
  };
}
