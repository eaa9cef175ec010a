import { describe, expect, test } from 'vitest';
import { accountOf, askedByDebit } from '../../src/accounts/account.ts';

const RULES = { lateFees: [] };
const entry = (id, kind, day, keys) => ({
  id,
  kind,
  date: `2026-${day}`,
  point: 'p',
  contract: 'c',
  by: 'clerk',
  ...keys,
});
const pay = (id, day, amount, keys) =>
  entry(id, 'payment', day, { amount, method: 'cash', ...keys });

const october = entry('oct', 'bill', '10-20', {
  amount: '5000',
  batch: 1,
  periodEnd: '2026-10-18',
  late: { earlyUntil: '2026-11-09', surcharge: '150' },
});
const november = entry('nov', 'bill', '11-20', {
  amount: '7000',
  batch: 2,
  periodEnd: '2026-11-18',
  late: { earlyUntil: '2026-12-08', surcharge: '210' },
});
const asked = entry('ask', 'debit-asked', '11-12', { amount: '5000', request: 'r1', lastBatch: 1 });
const failed = entry('fail', 'debit-failed', '11-12', { request: 'r1', reason: '1' });
const statement = (id, day, balance, covers = []) =>
  entry(id, 'statement', day, { balance, covers });
const octoberCut = entry('cut', 'difference', '10-25', {
  amount: '-1000',
  batch: 2,
  periodEnd: '2026-10-18',
  late: { earlyUntil: '2026-11-09', surcharge: '120' },
});

describe('the balance', () => {
  test.each([
    ['paid on the last early day', [october, pay('a', '11-09', '5000')], '0'],
    ['paid a day late', [october, pay('a', '11-10', '5000')], '150'],
    ['paid late with the fee', [october, pay('a', '11-10', '5150')], '0'],
    ['paid late in part', [october, pay('a', '11-10', '4999')], '1'],
    ['paid at the door before it was issued', [october, pay('a', '10-18', '6000')], '-1000'],
    ['the oldest debt is cleared first', [october, november, pay('a', '11-25', '7000')], '5150'],
    ['a fee earns no fee', [october, pay('a', '11-10', '5000'), pay('b', '12-25', '150')], '0'],
    [
      'a waived fee',
      [october, pay('a', '11-10', '5000'), entry('w', 'waiver', '11-11', { bill: 'oct' })],
      '0',
    ],
    ['a late first debit', [october, asked, pay('a', '11-12', '5000', { method: 'debit' })], '0'],
    [
      "a second debit, which is the next bill's first",
      [october, asked, failed, november, pay('a', '12-14', '12000', { method: 'debit' })],
      '150',
    ],
    [
      'a cancelled payment takes its fee with it',
      [october, pay('a', '11-10', '5000'), entry('x', 'cancellation', '11-11', { cancels: 'a' })],
      '5000',
    ],
    [
      'a write-off earns no fee',
      [october, entry('w', 'write-off', '12-01', { amount: '5000' })],
      '0',
    ],
    [
      'a refund uses up a credit',
      [october, pay('a', '10-21', '6000'), entry('r', 'refund', '10-22', { amount: '1000' })],
      '0',
    ],
    [
      'a bill corrected down earns the lower fee',
      [october, octoberCut, pay('a', '11-10', '4000')],
      '120',
    ],
    [
      "a statement's sum earns no fee",
      [october, statement('s', '10-21', '8420'), pay('a', '12-01', '8420')],
      '0',
    ],
    [
      'a statement stands for what it covers of its own day',
      [pay('a', '10-21', '100'), statement('s', '10-21', '900', ['a']), pay('b', '10-21', '30')],
      '870',
    ],
    [
      'the later statement of a day wins',
      [statement('z', '10-21', '1'), statement('a', '10-21', '2', ['z'])],
      '2',
    ],
    ['an entry given twice', [october, october], '5000'],
  ])('%s', (_, entries, balance) => {
    expect(accountOf(entries, RULES).balance).toBe(balance);
    expect(accountOf(entries.toReversed(), RULES).balance).toBe(balance);
  });

  test('has no fee for a payment made while the office charged none', () => {
    const entries = [october, pay('a', '11-10', '5000'), november, pay('b', '12-10', '7000')];
    const rules = { lateFees: [{ from: '2026-12-01', isCharged: false }] };
    expect(accountOf(entries, rules).balance).toBe('150');
  });
});

test('a debit request asks until it is answered', () => {
  expect(askedByDebit([october, asked])).toBe('5000');
  expect(askedByDebit([october, asked, failed])).toBe('0');
});
