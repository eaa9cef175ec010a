import { describe, expect, test } from 'vitest';
import { accountSettings } from '../../src/office/accounts/settings.ts';
import { yenCell } from '../../src/office/formats/yen-cells.ts';
import { balanceOf, cancelling, cashAt, sendCash } from '../support/accounts.ts';
import { households, morningOf } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { readingAt, visitTo } from '../support/visits.ts';

const payments = (...rows) => ['customer_id,date,amount,method,reference', ...rows].join('\n');
const balances = (...rows) => ['customer_id,balance', ...rows].join('\n');
const owed = async (office, more) =>
  (await office.exported('balances', more)).map((row) => `${row.customer_id} ${row.balance}`);

test.each([
  ['￥８，４２０', '8420'],
  ['8,420円', '8420'],
  ['¥8,420-', '8420'],
  ['8420.00', '8420'],
  ['△1,200', '-1200'],
  ['▲ 1,200円', '-1200'],
  ['-¥1,200', '-1200'],
  ['\\-1,200', '-1200'],
  ['(1,200)', '-1200'],
  ['1200-', '-1200'],
  ['-0', '0'],
])('%s is %s yen', (cell, yen) => expect(yenCell(cell)).toBe(yen));

test.each(['8.420', '△8.420', '84.5', '8,42', '--5', '未収'])('%s is no sum of yen', (cell) =>
  expect(() => yenCell(cell)).toThrow(),
);

describe.each(DATABASES)('on %s', (database) => {
  /** With accounts off. Households 1 and 2 are billed 15,917 yen on 20 December. */
  async function billed() {
    const office = await TestOffice.withHouseholds(database);
    office.now = morningOf('2026-12-20');
    await office.upload(readingAt(1, 181), readingAt(2, 181));
    await office.clerk('issue', { month: '2026-12' });
    office.now = morningOf('2026-12-25');
    return office;
  }

  test('equal payments in one file both count, and files that repeat or overlap add nothing', async () => {
    const office = await billed();
    const twice = ['000001,2026-12-21,5000,,', '000001,2026-12-21,5000,,'];
    expect(await office.import('payments', payments(...twice))).toMatchObject({ yen: '10000' });
    expect((await office.import('payments', payments(...twice))).counts.added).toBe(0);
    const overlapping = [
      '得意先コード,入金日,金額,入金区分,伝票番号',
      '1,R8.12.21,"￥5,000",振込,7',
      '2,2026/12/22,917,現金,8',
      '合計,,5917,,',
    ];
    const report = await office.import('payments', overlapping.join('\n'));
    expect(report.counts).toMatchObject({ added: 1, unchanged: 1 });
    await office.import('payments', payments('000002,2026-12-22,917,cash,9'));
    expect(await owed(office)).toEqual(['000001 5917', '000002 14083', '000003 0']);
  });

  test.each([
    ['000001,2026-12-26,100,,', 'in the future'],
    ['000009,2026-12-21,100,,', 'no customer'],
    ['0000001,2026-12-21,100,,', 'no customer'],
    ['000001,2026-12-21,0,,', '1 yen or more'],
    ['000001,2026-12-21,▲100,,', '1 yen or more'],
    ['000001,2026-12-21,100.5,,', 'whole number'],
    ['000001,2026-12-21,15917000,,', 'too large'],
    ['000001,2016-12-21,100,,', 'two years'],
  ])('%s stops the file', async (row, cause) => {
    const office = await TestOffice.withHouseholds(database, 1);
    office.now = morningOf('2026-12-25');
    const { faults } = await office.import('payments', payments('000001,2026-12-21,1,,', row));
    expect(faults).toMatch(new RegExp(`^line 3.*${cause}`));
    expect(await accountSettings(office.office.db)).toBeUndefined();
  });

  test('our own payments export holds no cancelled cash, and imports as nothing', async () => {
    const office = await billed();
    const mistaken = cashAt(1, 700);
    await sendCash(office, cashAt(1, 900, { receipt: '1-1' }), mistaken, cancelling(mistaken));
    await office.import('payments', payments('000002,2026-12-21,5000,transfer,=A1'));
    expect(await office.exported('payments', { month: '2026-12' })).toMatchObject([
      { customer_id: '000001', amount: '900', method: 'cash', receipt: '1-1' },
      { customer_id: '000002', amount: '5000', method: 'transfer', reference: '=A1' },
    ]);
    expect(await office.exported('payments', { month: '2026-11' })).toEqual([]);
    const file = await office.file({ dataset: 'payments', headers: 'ja', values: 'words' });
    expect((await office.import('payments', file)).counts).toMatchObject({
      added: 0,
      unchanged: 2,
    });
  });

  test('a balances file that comes again wipes out no payment, but next month’s is taken', async () => {
    const office = await billed();
    const file = balances('000001,"8,420"', '000002,△500');
    await office.import('balances', file);
    expect((await accountSettings(office.office.db)).isUnopened).toBeUndefined();
    await sendCash(office, cashAt(1, 420, { date: '2026-12-25' }));
    await office.import('balances', file);
    office.now = morningOf('2026-12-28');
    await office.import('balances', `${file}\n000003,30`);
    office.now = morningOf('2027-01-25');
    expect((await office.import('balances', file)).notices).toContain('imported before');
    expect(await owed(office)).toEqual(['000001 8000', '000002 -500', '000003 30']);
    await office.import('balances', balances('000001,8420'));
    expect(await balanceOf(office, 1)).toBe('8420');
    expect((await owed(office, { month: '2026-12' }))[0]).toBe('000001 8000');
  });

  test('a dated balance stands for its own day’s bill, and can be put right', async () => {
    const office = await billed();
    const dated = (yen) => `お客さま番号,残高,基準日\n000001,${yen},2026/12/20`;
    await office.import('balances', dated(20000));
    await sendCash(office, cashAt(1, 1000, { date: '2026-12-20' }));
    await office.import('balances', dated(20000));
    expect(await balanceOf(office, 1)).toBe('19000');
    await office.import('balances', dated(2000));
    expect(await balanceOf(office, 1)).toBe('2000');
    expect((await office.import('balances', balances('000001,1', '1,2'))).faults).toContain(
      'twice',
    );
  });

  test('one who moved out is exported, and can still pay', async () => {
    const office = await billed();
    const dials = [{ meter: 'M000001', value: '181' }];
    await office.upload(visitTo(1, { kind: 'move-out', dials, date: '2026-12-22' }));
    expect(await owed(office)).toEqual(['000001 15917', '000002 15917', '000003 0']);
    await office.import('payments', payments('000001,2026-12-24,15000,,'));
    expect((await office.exported('balances'))[0]).toMatchObject({
      balance: '917',
      status: 'closed',
      owing_since: '2026-12-20',
    });
  });

  test('the customer list’s balance is taken only when its figure changes', async () => {
    const office = await TestOffice.withHouseholds(database, 1);
    const list = (yen) => {
      const [header, ...rows] = households(2).trim().split('\n');
      return [`${header},前回残高`, ...rows.map((row) => `${row},${yen}`)].join('\n');
    };
    await office.import('customers', list(8420));
    const exported = await office.file({ dataset: 'customers' });
    await sendCash(office, cashAt(2, 420, { date: '2027-01-25' }));
    for (const file of [list(8420), list(''), exported]) {
      expect((await office.import('customers', file)).counts.unchanged).toBe(2);
    }
    expect(await owed(office)).toEqual(['000001 8420', '000002 8000']);
    for (const yen of [0, 8420, 0, 0]) await office.import('customers', list(yen));
    expect(await owed(office)).toEqual(['000001 0', '000002 0']);
  });
});
