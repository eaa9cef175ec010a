import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { askingOn, balanceAfter } from '../../src/accounts/at-the-door.ts';
import { debitDayAfter } from '../../src/accounts/debit-news.ts';
import { addDays } from '../../src/core/calendar.ts';
import { accountAt, slipAccountOf } from '../../src/field/cash/stop-account.ts';
import { outcomeUnlessDoubted } from '../../src/field/doubted-outcome.ts';
import { ledgerOf } from '../../src/reading/ledger/ledger.ts';
import { DEFAULT_THRESHOLDS } from '../../src/reading/review/unusual-usage.ts';
import { importInPage } from '../support/blank-page.ts';
import { contractNamed, estimate, opening, reading } from '../support/facts.ts';
import { ratesWith } from '../support/rates.ts';
import { samplePlan } from '../support/sample-plan.ts';

const { slipOf } = await importInPage(() => import('../../src/ui/slip/content.ts'));

// 1,000 yen and 200 a m³, and 3% more after 20 days. November is 7,000 yen, and December 9,000.
const rates = ratesWith({
  tariffs: [
    samplePlan({ earlyPayment: { days: 20, countFrom: 'next-day', lateSurcharge: '0.03' } }),
  ],
});
const START = opening({
  date: '2026-10-18',
  firstContract: contractNamed('first', { tariff: 'plain' }),
});
const NOVEMBER = [START, reading('2026-11-18', 130)];
const DECEMBER = [...NOVEMBER, reading('2026-12-18', 170)];

let serial = 0;
const entry = (kind, date, rest) => {
  serial += 1;
  return { kind, id: `e${serial}`, point: 'p', contract: 'first', by: 'clerk', date, ...rest };
};
const issued = (date, periodEnd, amount, more) =>
  entry('bill', date, { amount: String(amount), periodEnd, batch: 1, ...more });
const paid = (date, amount, more) =>
  entry('payment', date, { amount: String(amount), method: 'cash', ...more });
const stated = (date, balance) =>
  entry('statement', date, { by: 'import', balance: String(balance), covers: [] });
const asked = (date, amount) =>
  entry('debit-asked', date, { amount: String(amount), request: 'r', lastBatch: 1 });

const NOVEMBER_BILL = issued('2026-11-30', '2026-11-18', 7000, {
  late: { earlyUntil: '2026-12-08', surcharge: '210' },
});
const DECEMBER_BILL = issued('2026-12-25', '2026-12-18', 9000, { batch: 2 });

function doorstepOf({ facts = DECEMBER, today = '2026-12-18', settings = {} }) {
  return {
    ledger: ledgerOf(facts),
    rates,
    today,
    limits: DEFAULT_THRESHOLDS,
    settings: { since: '2026-10-01', lateFees: [], debitDays: { bank: 27 }, ...settings },
  };
}

/** The lines that accounts add to the slip. */
function added(entries, { method, corrected, medium = 'paper', at = -1, ...more } = {}) {
  const doorstep = doorstepOf(more);
  const { ledger, limits } = doorstep;
  const period = ledger.periods.at(at);
  const source = {
    outcome: outcomeUnlessDoubted({ ledger, period }, rates, limits),
    place: {},
    rates,
    schedule: { day: 18, firstRound: '2026-11', moved: {} },
    settings: { company: {}, message: '' },
  };
  const stopAccount = { contract: 'first', entries, method, corrected, collector: 'bank' };
  const account = slipAccountOf(doorstep, stopAccount, period);
  const plain = slipOf(source, medium).sections.map((lines) => JSON.stringify(lines));
  return slipOf({ ...source, account }, medium)
    .sections.filter((lines) => !plain.includes(JSON.stringify(lines)))
    .flat()
    .map(({ label, value = '' }) => `${label} ${value}`.replace(/ $/, ''));
}

describe('the balance on the slip', () => {
  const OWING = ['前回までの残高 7,000円', '今回のご請求 9,000円', 'お支払い合計 16,000円'];
  const CLEAR = ['前回までの残高 0円', '今回のご請求 9,000円', 'お支払い合計 9,000円'];

  test('is the same whichever of the bills have been issued', () => {
    expect(added([])).toEqual(OWING);
    expect(added([NOVEMBER_BILL])).toEqual(OWING);
    expect(added([NOVEMBER_BILL, DECEMBER_BILL], { today: '2026-12-26' })).toEqual(OWING);
  });

  test('a bill that was paid at the door is no credit, before its issue or after', () => {
    expect(added([paid('2026-11-18', 7000)])).toEqual(CLEAR);
    expect(added([paid('2026-11-18', 7000), NOVEMBER_BILL])).toEqual(CLEAR);
  });

  test('a reprint after payment shows the payment, and the fee that it brought on', () => {
    const lines = [
      '前回までの残高 7,000円',
      '遅収加算・延滞利息 210円',
      '今回のご請求 9,000円',
      'ご入金 -16,210円',
      'お支払い合計 0円',
    ];
    const payment = paid('2026-12-18', 16210);
    expect(added([payment])).toEqual(lines);
    expect(added([NOVEMBER_BILL, DECEMBER_BILL, payment])).toEqual(lines);
  });

  test('a late fee shows on the next slip, unless it was paid or its payment cancelled', () => {
    const late = paid('2026-12-10', 7000);
    expect(added([NOVEMBER_BILL, late])).toEqual([
      '前回までの残高 0円',
      '遅収加算・延滞利息 210円',
      '今回のご請求 9,000円',
      'お支払い合計 9,210円',
    ]);
    expect(added([NOVEMBER_BILL, paid('2026-12-10', 7210)])).toEqual(CLEAR);
    const cancellation = entry('cancellation', '2026-12-18', { cancels: late.id });
    expect(added([NOVEMBER_BILL, late, cancellation])).toEqual(OWING);
  });

  test('a credit comes off, and may outlast the bill', () => {
    expect(added([NOVEMBER_BILL, paid('2026-12-01', 20000)])).toEqual([
      '前回までのお預かり -13,000円',
      '今回のご請求 9,000円',
      'お預かり残高 4,000円',
    ]);
  });

  test('an office that only imports balances says as of which day', () => {
    expect(added([stated('2026-12-05', 8420)])).toEqual([
      '前回までの残高 8,420円',
      '　12月5日現在の残高によります',
      '今回のご請求 9,000円',
      'お支払い合計 17,420円',
    ]);
  });

  test('a later statement stands for this bill, unless a batch is still to issue it', () => {
    const within = ['残高（今回分を含む） 16,000円', '　12月26日現在の残高によります', OWING[2]];
    const statement = stated('2026-12-26', 16000);
    expect(added([statement])).toEqual(within);
    expect(added([NOVEMBER_BILL, DECEMBER_BILL, statement])).toEqual(within);
    expect(added([NOVEMBER_BILL, stated('2026-12-20', 7000)]).slice(-2)).toEqual(OWING.slice(1));
  });

  test("a cut estimate's credit counts once, wherever the estimate was billed", () => {
    // 50 m³ were estimated, 11,000 yen. Only 40 were used in all, so each month is 5,000 yen.
    const guess = estimate('2026-11-18', { basis: 'given', usage: '50' });
    const facts = [START, guess, reading('2026-12-18', 140)];
    const lines = ['前回までの残高 11,000円', '今回のご請求 -1,000円', 'お支払い合計 10,000円'];
    const bill = issued('2026-11-30', '2026-11-18', 11000);
    const cut = issued('2026-12-25', '2026-11-18', -6000, { kind: 'difference' });
    const next = issued('2026-12-25', '2026-12-18', 5000);
    for (const entries of [[], [bill], [bill, cut], [bill, cut, next]]) {
      expect(added(entries, { facts })).toEqual(lines);
    }
    expect(added([stated('2026-12-05', 11000)], { facts }).slice(-2)).toEqual(lines.slice(1));
  });

  test('a held bill is left out, and the slip says so', () => {
    expect(added([NOVEMBER_BILL], { facts: [...NOVEMBER, reading('2026-12-18', 4170)] })).toEqual([
      '前回までの残高 7,000円',
      'お支払い合計 7,000円',
      '　2026年12月分は未確定のため含みません',
    ]);
  });

  test('an issued bill counts as it was issued', () => {
    expect(added([NOVEMBER_BILL, { ...DECEMBER_BILL, amount: '9400' }]).slice(1)).toEqual([
      '今回のご請求 9,400円',
      '　確定済みの額です。上の額との差は事務所で確認します',
      'お支払い合計 16,400円',
    ]);
  });

  test('a confirmed correction counts once, before its batch and after', () => {
    // November is 7,000 yen, but was issued at another amount and paid in time.
    const corrected = [{ periodEnd: '2026-11-18', total: '7000' }];
    const paidAs = (yen) => [{ ...NOVEMBER_BILL, amount: String(yen) }, paid('2026-12-01', yen)];
    const credit = ['前回までのお預かり -2,000円', '今回のご請求 9,000円', 'お支払い合計 7,000円'];
    const difference = issued('2026-12-10', '2026-11-18', -2000, { kind: 'difference', batch: 2 });
    expect(added(paidAs(9000), { corrected })).toEqual(credit);
    expect(added([...paidAs(9000), difference], { corrected })).toEqual(credit);
    expect(added(paidAs(6000), { corrected })).toEqual([
      '前回までの残高 1,000円',
      '今回のご請求 9,000円',
      'お支払い合計 10,000円',
    ]);
    const outdated = [{ periodEnd: '2026-11-18', total: '8000' }];
    expect(added(paidAs(9000), { corrected: outdated })).toEqual(CLEAR);
  });

  test('gas whose issued reading was withdrawn is not asked for twice', () => {
    const facts = [START, reading('2026-12-18', 170)];
    expect(added([NOVEMBER_BILL], { facts })[0]).toBe('前回までの残高 0円');
  });

  test('what was read long before accounts began is no debt', () => {
    expect(added([], { settings: { since: '2026-12-28' } })).toEqual(CLEAR);
  });

  test('there is none on an older slip, before opening, or from an unknown entry', () => {
    expect(added([NOVEMBER_BILL], { at: 0 })).toEqual([]);
    expect(added([NOVEMBER_BILL], { settings: { isUnopened: true } })).toEqual([]);
    const entries = [NOVEMBER_BILL, entry('points', '2026-12-01', { amount: '500' })];
    expect(added(entries, { method: 'debit' })).toEqual(['残高は後日お知らせします。']);
    expect(added(entries, { medium: { screen: 'ja' } })).toContain('アプリを更新してください。');
  });

  test('its lines add up, and this bill is in it once, whatever was paid', () => {
    const day = fc.integer({ min: 0, max: 60 }).map((days) => addDays('2026-11-18', days));
    const payments = fc.array(fc.tuple(day, fc.integer({ min: 1, max: 12000 })), { maxLength: 4 });
    const bills = fc.constantFrom([], [NOVEMBER_BILL], [NOVEMBER_BILL, DECEMBER_BILL]);
    const yen = (line) => Number(line.split(' ')[1].replace(/[,円]/g, ''));
    const addsUp = (received, entries) => {
      const lines = added([...entries, ...received.map((each) => paid(...each))]);
      const total = yen(lines.at(-1)) * (lines.at(-1).startsWith('お預かり') ? -1 : 1);
      expect(lines.slice(0, -1).reduce((sum, line) => sum + yen(line), 0)).toBe(total);
      expect(lines).toContain('今回のご請求 9,000円');
      const fees = received.reduce((sum, [, amount]) => sum + amount, total) - 16000;
      expect([0, 210, 270, 480]).toContain(fees);
    };
    fc.assert(fc.property(payments, bills, addsUp), { seed: 15, numRuns: 60 });
  });
});

describe('bank debits', () => {
  const debits = (entries, more) =>
    added([NOVEMBER_BILL, ...entries], { method: 'debit', ...more }).slice(3);

  test("the next is on the collector's day, moved to a banking day", () => {
    expect(debits([])).toEqual(['次回振替日 2026年12月28日(月)']);
    expect(debits([], { method: 'cash' })).toEqual([]);
    expect(debitDayAfter('2027-01-02', 31)).toBe('2027-01-04');
    expect(debitDayAfter('2027-02-02', 31)).toBe('2027-03-01');
  });

  test('a request that is out gives its own day, or is said to await its result', () => {
    expect(debits([asked('2026-12-22', 7000)])).toEqual([
      '次回振替日 2026年12月22日(火)',
      '　振替予定額 7,000円',
    ]);
    expect(debits([asked('2026-12-14', 7000)])[1]).toMatch(
      /^12月14日の振替 7,000円 は結果を確認中/,
    );
  });

  test('the last one gets its receipt, or is said to have failed', () => {
    const request = asked('2026-12-14', 7000);
    const payment = paid('2026-12-14', 7000, { method: 'debit', request: 'r' });
    expect(debits([request, payment]).slice(1, 4)).toEqual([
      '口座振替済領収証',
      '振替日 2026年12月14日(月)',
      '領収金額 7,000円',
    ]);
    const failure = entry('debit-failed', '2026-12-14', { request: 'r', reason: '1' });
    expect(debits([request, failure]).slice(1)).toEqual([
      '前回は口座振替ができませんでした。',
      '振替日 2026年12月14日(月)',
      '振替できなかった額 7,000円',
    ]);
    const cancellation = entry('cancellation', '2026-12-15', { cancels: payment.id });
    expect(debits([request, payment, cancellation]).join()).not.toContain('領収');
  });
});

test('the amount asked has the fee that paying today brings on, and a part payment may not', () => {
  const account = accountAt(doorstepOf({}), { contract: 'first', entries: [NOVEMBER_BILL] });
  expect(askingOn(account, '2026-12-18')).toEqual({
    balance: '16000',
    lateFees: '210',
    amount: '16210',
  });
  expect(askingOn(account, '2027-01-20').amount).toBe('16480');
  expect(balanceAfter(account, '16210', '2026-12-18')).toBe('0');
  expect(balanceAfter(account, '6999', '2026-12-18')).toBe('9001');
  expect(balanceAfter(account, '7000', '2026-12-18')).toBe('9210');
});
