import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accountOf } from '../../src/accounts/account.ts';
import { byAge } from '../../src/accounts/ageing.ts';
import { cashIn, gapsIn } from '../../src/accounts/cash-check.ts';
import { effectOf } from '../../src/accounts/clerk-entry.ts';
import { movementsOf, netMovements, totalsOfMonth } from '../../src/accounts/month-totals.ts';
import { addDays, addMonths, monthsFrom } from '../../src/core/calendar.ts';
import { debitPairs, headlineOf } from '../../src/console/pages/paper/bill-sheet.ts';
import { importInPage } from '../support/blank-page.ts';

const { yenIn } = await importInPage(() => import('../../src/console/pages/accounts/typed-yen.ts'));

const rules = { lateFees: [] };
const late = { earlyUntil: '2027-01-07', surcharge: '210' };
const bill = {
  kind: 'bill',
  id: 'b',
  date: '2026-12-20',
  amount: '7000',
  batch: 1,
  periodEnd: '2026-12-18',
  late,
};
const paying = (amount, date = '2027-01-05') => ({
  kind: 'payment',
  method: 'transfer',
  amount,
  date,
});
const effect = (draft, ...others) =>
  effectOf(
    { date: '2027-01-10', ...draft },
    { entries: [bill, ...others], rules, today: '2027-01-10' },
  );
const asked = (...args) =>
  effect(...args)
    .questions.map(({ en }) => en)
    .join(' ');

test('a payment shows its balance and its late fee first', () => {
  expect(effect(paying('7000', '2027-01-07'))).toMatchObject({
    after: '0',
    lateFee: '0',
    questions: [],
  });
  expect(effect(paying('7000', '2027-01-08'))).toMatchObject({
    before: '7000',
    after: '210',
    lateFee: '210',
  });
});

test.each([
  ['8000', '2027-01-05', /^$/],
  ['3000', '2027-01-05', /^$/],
  ['70000', '2027-01-05', /credit of ¥63,000/],
  ['700', '2027-01-05', /far less/],
  ['7000', '2027-01-11', /1 day\(s\) ahead/],
  ['7000', '2026-01-10', /365 days ago/],
])('%s yen on %s is questioned so: %s', (amount, date, question) => {
  expect(asked(paying(amount, date))).toMatch(question);
});

test('the same payment is questioned, unless the first was cancelled', () => {
  const first = { ...paying('3000'), id: 'p' };
  expect(asked(paying('3000', '2027-01-06'), first)).toMatch(/already there/);
  const undone = { kind: 'cancellation', id: 'c', date: '2027-01-06', cancels: 'p' };
  expect(asked(paying('3000'), first, undone)).toBe('');
});

test('a payment before the latest statement changes nothing, and says so', () => {
  const statement = { kind: 'statement', id: 's', date: '2027-01-06', balance: '500', covers: [] };
  expect(effect(paying('7000'), statement)).toMatchObject({
    after: '500',
    overtakenOn: '2027-01-06',
  });
  expect(effect(paying('500', '2027-01-06'), statement)).toMatchObject({
    after: '0',
    overtakenOn: undefined,
  });
});

test('what cannot be is refused', () => {
  const refusal = (...args) => effect(...args).refusal?.en;
  const overpaid = { ...paying('7500'), id: 'p' };
  expect(refusal({ kind: 'refund', amount: '500' }, overpaid)).toBeUndefined();
  expect(refusal({ kind: 'refund', amount: '501' }, overpaid)).toMatch(/^amount: .*¥500/);
  expect(refusal({ kind: 'write-off', amount: '7000' })).toBeUndefined();
  expect(refusal({ kind: 'write-off', amount: '7001' })).toMatch(/¥7,000/);
  expect(refusal({ kind: 'write-off', amount: '1' }, overpaid)).toMatch(/¥0/);
  expect(refusal({ kind: 'statement', balance: '0', date: '2027-01-11' })).toMatch(/^date: /);
  expect(refusal(paying('7000', '2028-01-05'))).toMatch(/^date: /);
  expect(refusal({ kind: 'cancellation', cancels: 'b' })).toMatch(/cannot be cancelled/);
  expect(refusal({ kind: 'waiver', bill: 'b' }, overpaid)).toMatch(/no such late fee/);
});

test('yen are read as a clerk types them', () => {
  const typed = ['¥6,981', '６９８１円', '6981.5', '0', '-5', '69,81'];
  expect(typed.map((each) => yenIn(each))).toEqual(['6981', '6981', ...Array(4).fill(undefined)]);
});

test('a debt moves to the next band on its 31st, 61st and 91st day', () => {
  const debts = [0, 30, 31, 60, 61, 90, 91].map((days, index) => [
    addDays('2027-04-01', -days),
    String(10 ** index),
  ]);
  expect(byAge(debts, '2027-04-01')).toEqual(['11', '1100', '110000', '1000000']);
});

test('receipts leave gaps within a series only, and cancellations take cash out', () => {
  expect(gapsIn(['12-0009', '12-0005', '12-0006', '7-0001', '7-0003', 'x'])).toEqual([
    ['12-0007', '12-0008'],
    ['7-0002', '7-0002'],
  ]);
  const [old, fresh] = [
    { ...paying('900'), id: 'old' },
    { ...paying('5000'), id: 'new' },
  ];
  expect(cashIn([fresh, { kind: 'cancellation', cancels: 'old' }], [old, fresh])).toBe('4100');
});

test('a bill leads with what is to be paid, and names a debit only if one will be asked for', () => {
  const debit = { date: '2027-01-27', bank: '0001', type: '1', number: '****567' };
  const balance = { earlier: '8420', total: '15401', asked: '8420', debit };
  expect(headlineOf('6981')).toEqual(['請求額（税込）', '6981']);
  expect(headlineOf('6981', balance)).toEqual(['お支払い合計', '15401']);
  expect(headlineOf('6981', { total: '-19' })).toEqual(['お預かり残高', '19']);
  expect(debitPairs(balance).join()).toBe(
    '口座振替日,2027年1月27日(水),振替口座,金融機関コード 0001 普通 ****567',
  );
  expect(debitPairs({ ...balance, total: '8420' })).toEqual([]);
});

const KINDS = [
  'bill',
  'bill',
  'payment',
  'payment',
  'difference',
  'refund',
  'write-off',
  'settlement',
  'statement',
  'cancellation',
];
const histories = fc
  .array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(150), fc.integer({ min: 1, max: 9000 })), {
    maxLength: 25,
  })
  .map((rows) =>
    rows.map(([kind, days, yen], index) => {
      const date = addDays('2026-11-01', days);
      const amount = String(kind === 'difference' ? yen - 4500 : yen);
      const terms = { earlyUntil: addDays(date, 20), surcharge: '37' };
      const issued = kind === 'bill' || kind === 'difference';
      return {
        ...{ kind, id: `e${index}`, date, amount, method: 'cash', covers: [] },
        ...{ balance: String(yen - 2000), cancels: `e${yen % 25}` },
        ...(issued && { batch: index, periodEnd: date, late: terms }),
      };
    }),
  );

test('every month adds up to the balances at its end, and opens as the last one closed', () => {
  fc.assert(
    fc.property(fc.array(histories, { maxLength: 3 }), (office) => {
      const accounts = office.map((entries) => accountOf(entries, rules).lines);
      const movements = netMovements(accounts.map(movementsOf));
      for (const month of monthsFrom('2026-10', 7)) {
        const { opening, changes, closing } = totalsOfMonth(movements, month);
        const atEnd = accounts.map((lines) =>
          lines.findLast(({ entry }) => entry.date < `${month}-99`),
        );
        expect(Number(closing)).toBe(
          atEnd.reduce((all, line) => all + Number(line?.balance ?? 0), 0),
        );
        expect(
          Object.values(changes).reduce((all, each) => all + Number(each), Number(opening)),
        ).toBe(Number(closing));
        expect(totalsOfMonth(movements, addMonths(month, 1)).opening).toBe(closing);
      }
    }),
    { seed: 15, numRuns: 200 },
  );
});
