import { expect } from '@playwright/test';
import { PAST_READING_DAYS, TODAY } from './town.ts';

/** Each batch was issued on its month's reading day. */
const DAYS_OF_ISSUE = [...PAST_READING_DAYS, TODAY];

export const ACCOUNT_WORDS = ['accounts', 'entries', 'payment', 'lateFees', 'receiptSeries'];

export function accountWordsIn(download) {
  return ACCOUNT_WORDS.filter((word) => JSON.stringify(download).includes(`"${word}"`));
}

async function linesOfBatches(office) {
  const lines = [];
  for (const [index, date] of DAYS_OF_ISSUE.entries()) {
    for (const line of await office.exported('bills', { batch: index + 1 })) {
      const kind = line.line_kind === 'new' ? 'bill' : 'difference';
      lines.push({ id: line.customer_id, kind, date, to: line.to, yen: line.early.total });
    }
  }
  return lines;
}

/** Every line is one entry of its own customer, and nothing has been paid. */
export async function expectEntriesOfBatches(office) {
  const lines = await linesOfBatches(office);
  const balances = await office.exported('balances');
  for (const id of new Set(lines.map((line) => line.id))) {
    const own = lines.filter((line) => line.id === id);
    const [{ entries }] = await office.clerk('accounts-numbered', { customerId: id });
    expect(
      entries
        .map(({ kind, date, periodEnd, amount }) => `${kind} ${date} ${periodEnd} ${amount}`)
        .sort(),
      id,
    ).toEqual(own.map(({ kind, date, to, yen }) => `${kind} ${date} ${to} ${yen}`).sort());
    expect(Number(balances.find((row) => row.customer_id === id).balance), id).toBe(sumOf(own));
  }
  // The release issued 76 lines, all before this month.
  const released = lines.filter(({ date }) => date < TODAY);
  expect(released).toHaveLength(76);
  expect(await office.clerk('account-totals', { month: TODAY.slice(0, 7) })).toMatchObject({
    opening: String(sumOf(released)),
    closing: String(sumOf(lines)),
  });
}

function sumOf(lines) {
  return lines.reduce((sum, { yen }) => sum + Number(yen), 0);
}
