import { bankingDayFrom, isBankingDay } from '../../accounts/banking-days.ts';
import { daysBetween, type Day } from '../../core/calendar.ts';
import { invalidAt } from '../../core/problem.ts';

/** The file gives no year, so a bank would not notice a mistyped one. */
const MOST_DAYS_AHEAD = 120;

export function checkDebitDay(date: Day, today: Day): void {
  if (date < today) throw invalidAt('date', `${date} はもう過ぎています`, `${date} has passed`);
  if (daysBetween(today, date) > MOST_DAYS_AHEAD) {
    throw invalidAt(
      'date',
      `${date} は ${MOST_DAYS_AHEAD} 日より先です。年と月を確かめてください`,
      `${date} is over ${MOST_DAYS_AHEAD} days ahead; check its year and month`,
    );
  }
  if (isBankingDay(date)) return;
  const next = bankingDayFrom(date);
  throw invalidAt(
    'date',
    `${date} は銀行の休業日です。次の営業日は ${next} です`,
    `${date} is not a banking day; the next one is ${next}`,
  );
}
