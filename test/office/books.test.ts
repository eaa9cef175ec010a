/** @module-tag slow */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { accountOf } from '../../src/accounts/account.ts';
import { chargeLateFees } from '../../src/office/accounts/late-fees.ts';
import { answerEarlierBills, earlierBills } from '../../src/office/accounts/opening.ts';
import { postBatches } from '../../src/office/accounts/post-batches.ts';
import { accountRows } from '../../src/office/accounts/read.ts';
import {
  accountSettings,
  switchAccountsOff,
  switchAccountsOn,
} from '../../src/office/accounts/settings.ts';
import { addEntries, changeAccounts } from '../../src/office/accounts/writer.ts';
import { balanceOf, cancelling, cashAt, sendCash } from '../support/accounts.ts';
import { fixture, morningOf, scratchFolder } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { pointOf, readingAt, uploadOf, visitTo } from '../support/visits.ts';

const inOffice = ({ office }, work, ...more) =>
  office.transaction((trx) => work(office, trx, ...more));
const rowsAt = ({ office }, number) => accountRows(office.db, 'point', [pointOf(number)]);
const told = async (office) => (await office.clerk('strays')).map(({ problem }) => problem.en);
const keyOf = (number) => ({ point: pointOf(number), contract: pointOf(number) });

function stopsIn({ routes }) {
  const packed = routes.flatMap(({ packs }) =>
    packs.flatMap(([, pack]) => JSON.parse(inflateRawSync(Buffer.from(pack, 'base64')))),
  );
  return [...packed, ...routes.flatMap(({ stops }) => stops.map(([, json]) => JSON.parse(json)))];
}

test('the batches of release 1 count when accounts are switched on', async () => {
  const data = scratchFolder();
  copyFileSync(fixture('formats/office-1.db'), join(data, 'office.db'));
  const office = await TestOffice.open('sqlite', { data });
  const batches = await office.clerk('batches');
  const issued = batches.reduce((yen, { total }) => yen + Number(total), 0);
  await inOffice(office, switchAccountsOn);
  await postBatches(office.office);
  expect(issued).toBeGreaterThan(0);
  expect((await earlierBills(office.office.db)).amount).toBe(String(issued));
});

describe.each(DATABASES)('on %s', (database) => {
  /** Households 1 and 2 are billed 15,917 yen on 20 December, and 477 more if they pay late. */
  async function billed({ isOn = true } = {}) {
    const office = await TestOffice.withHouseholds(database);
    office.now = morningOf('2026-12-20');
    if (isOn) await inOffice(office, switchAccountsOn);
    await office.upload(readingAt(1, 181), readingAt(2, 181));
    await office.clerk('issue', { month: '2026-12' });
    return office;
  }

  test('a published batch is in the accounts, and a refused one is not', async () => {
    const office = await billed();
    expect(await rowsAt(office, 1)).toMatchObject([
      { customer_id: '000001', standing: 'sitting', balance: '15917', owing_since: '2026-12-20' },
    ]);
    await office.upload(readingAt(3, 181));
    const refused = await office.clerk('issue', { month: '2026-12', preview: '2/1/1/x' });
    expect(refused.error.code).toBe('conflict');
    expect(await rowsAt(office, 3)).toEqual([]);
    expect((await accountSettings(office.office.db)).isUnopened).toBeUndefined();
  });

  test('issuing warns of the bills that a later balance may have already', async () => {
    const office = await billed();
    const date = '2027-01-18';
    office.now = morningOf('2027-01-25');
    await office.upload(readingAt(1, 262, { date }), readingAt(3, 181));
    const warned = async () =>
      (await office.clerk('open-items', { month: '2027-01' })).inStatements;
    const state = (...rows) =>
      office.import('balances', ['customer_id,balance,date', ...rows].join('\n'));
    await state('000003,0,2026-12-01');
    expect(await warned()).toEqual({ count: 0, first: [] });

    // Household 1's bills are issued here, so no other system can have January's yet.
    await state('000001,0,2027-01-20', '000003,15917,2027-01-20');
    expect(await warned()).toEqual({ count: 1, first: ['000003'] });

    await office.clerk('issue', { month: '2027-01' });
    expect(await balanceOf(office, 3)).toBe('31834');
    await state('000003,15917,2027-01-25');
    expect(await balanceOf(office, 3)).toBe('15917');
  });

  test('an office without accounts stores and sends none', async () => {
    const office = await billed({ isOn: false });
    const answer = await office.download({ protocol: 2 });
    expect(await rowsAt(office, 1)).toEqual([]);
    expect(JSON.stringify([answer, stopsIn(answer)])).not.toMatch(/accounts|receiptSeries/);
  });

  test.each([
    [true, '-1000'],
    [false, '14917'],
  ])('earlier bills are asked about once (paid: %s)', async (werePaid, balance) => {
    const office = await billed({ isOn: false });
    await inOffice(office, switchAccountsOn);
    // The writer finds household 1's bill before the batch has been copied, as after a crash.
    await sendCash(office, cashAt(1, 1000, { date: '2026-12-20' }));
    expect(await balanceOf(office, 1)).toBe('14917');
    await postBatches(office.office);
    expect(await earlierBills(office.office.db)).toEqual({ customers: 2, amount: '30834' });
    await answerEarlierBills(office.office, werePaid);
    expect(await answerEarlierBills(office.office, true)).toBeUndefined();
    expect(await balanceOf(office, 1)).toBe(balance);
    expect((await office.download({ protocol: 2 })).shared.accounts.isUnopened).toBeUndefined();
  });

  test('"paid" stands although it was cut short, and a colleague then answers "owed"', async () => {
    // One more than a transaction clears.
    const numbers = Array.from({ length: 201 }, (_, index) => index + 1);
    const office = await TestOffice.withHouseholds(database, numbers.length);
    office.now = morningOf('2026-12-20');
    await office.upload(...numbers.slice(0, 100).map((number) => readingAt(number, 181)));
    await office.upload(...numbers.slice(100).map((number) => readingAt(number, 181)));
    await office.clerk('issue', { month: '2026-12' });
    await inOffice(office, switchAccountsOn);
    await postBatches(office.office);
    const transaction = office.office.transaction.bind(office.office);
    const cut = vi.spyOn(office.office, 'transaction').mockImplementation(async (work) => {
      if ((await earlierBills(office.office.db)).customers === 1) throw new Error('power cut');
      return transaction(work);
    });
    await expect(answerEarlierBills(office.office, true)).rejects.toThrow('power cut');
    cut.mockRestore();

    expect(await answerEarlierBills(office.office, false)).toBeUndefined();
    const balances = office.office.db.selectFrom('accounts').select('balance').distinct();
    expect(await balances.execute()).toEqual([{ balance: '0' }]);
    expect(await earlierBills(office.office.db)).toBeUndefined();
  });

  test('batches issued while accounts were off count when they are on again', async () => {
    const office = await billed();
    await inOffice(office, switchAccountsOff);
    await office.upload(readingAt(3, 181));
    await office.clerk('issue', { month: '2026-12' });
    await inOffice(office, switchAccountsOn);
    await postBatches(office.office);
    expect([await balanceOf(office, 1), await balanceOf(office, 3)]).toEqual(['15917', '15917']);
  });

  test.each([
    [true, '0'],
    [false, '24337'],
  ])(
    'a balance from before a stop answers for no bill since (paid: %s)',
    async (werePaid, owed) => {
      const office = await TestOffice.withHouseholds(database);
      office.now = morningOf('2026-12-01');
      const stated = {
        kind: 'statement',
        id: 'stated',
        date: '2026-12-01',
        by: 'clerk',
        covers: [],
      };
      await inOffice(office, addEntries, [{ ...stated, ...keyOf(1), balance: '8420' }]);
      await inOffice(office, switchAccountsOff);
      office.now = morningOf('2026-12-20');
      await office.upload(readingAt(1, 181));
      await office.clerk('issue', { month: '2026-12' });
      office.now = morningOf('2027-02-01');
      await inOffice(office, switchAccountsOn);
      await postBatches(office.office);
      // 8,420 from before the stop, and December's 15,917.
      expect(await earlierBills(office.office.db)).toEqual({ customers: 1, amount: '24337' });
      await answerEarlierBills(office.office, werePaid);
      expect(await balanceOf(office, 1)).toBe(owed);
    },
  );

  test('giving up late fees leaves those of earlier days', async () => {
    const office = await billed();
    office.now = morningOf('2027-02-02');
    await sendCash(
      office,
      cashAt(1, 15917, { date: '2027-02-01' }),
      cashAt(2, 15917, { date: '2027-02-02' }),
    );
    await inOffice(office, chargeLateFees, false);
    const rows = [...(await rowsAt(office, 1)), ...(await rowsAt(office, 2))];
    expect(rows.map(({ balance }) => balance)).toEqual(['477', '0']);
  });

  test('cash counts once, by upload or rescue file, and its cancellation may come first', async () => {
    const office = await billed();
    const [kept, mistaken] = [cashAt(1, 10000), cashAt(1, 5000)];
    await sendCash(office, cancelling(mistaken));
    await Promise.all([sendCash(office, kept, mistaken), sendCash(office, kept)]);
    const rescued = cashAt(1, 900);
    const file = { ...uploadOf([kept, rescued]), protocol: 2, kenshin: 'rescue', photos: [] };
    expect(await office.import('visits', JSON.stringify(file))).toMatchObject({
      faults: '',
      counts: { added: 1, unchanged: 1 },
    });
    await sendCash(office, rescued);
    expect(await told(office)).toEqual([]);
    await sendCash(office, { ...kept, amount: '1' });
    expect(await balanceOf(office, 1)).toBe('5017');
    expect(await told(office)).toEqual([expect.stringContaining('same id')]);
  });

  test("a tablet cancels no bill and no clerk's payment, even one that it names first", async () => {
    const office = await billed();
    const clerks = { ...cashAt(1, 917), by: 'clerk' };
    await sendCash(office, cancelling(clerks), cancelling({ ...clerks, id: 'batch-1-0' }));
    await inOffice(office, addEntries, [clerks]);
    expect(await balanceOf(office, 1)).toBe('15000');
    expect(await told(office)).toEqual([expect.stringContaining('Nothing was cancelled')]);
  });

  test('the clerk hears of cash that is cancelled after it was handed in', async () => {
    const office = await billed();
    const payment = cashAt(1, 1000);
    const total = visitTo(1, { kind: 'cash-total', at: 1, entries: [payment.id], amount: '1000' });
    await sendCash(office, payment, total, cancelling(payment));
    expect(await balanceOf(office, 1)).toBe('15917');
    expect(await told(office)).toEqual([expect.stringContaining('handed in')]);
  });

  test.each(['2031-01-01', '2001-01-01'])(
    'a clock that says %s earns no fee and hides nothing',
    async (date) => {
      const office = await billed();
      await sendCash(office, cashAt(1, 15917, { date }));
      expect(await rowsAt(office, 1)).toMatchObject([
        { balance: '0', last_entry_on: '2026-12-20' },
      ]);
      expect(await told(office)).toEqual([expect.stringContaining(`date was ${date}`)]);
    },
  );

  test('cash from before a statement leaves it standing, and the clerk is told', async () => {
    const office = await billed();
    await inOffice(office, changeAccounts, [keyOf(1)], (writer) =>
      writer.addStatement({
        id: 's',
        ...keyOf(1),
        date: '2026-12-20',
        by: 'import',
        balance: '20000',
      }),
    );
    await sendCash(
      office,
      cashAt(1, 1000, { date: '2026-12-19' }),
      cashAt(1, 300, { date: '2026-12-20' }),
    );
    expect(await balanceOf(office, 1)).toBe('19700');
    expect(await told(office)).toEqual([expect.stringContaining('as of 2026-12-20')]);
  });

  test('money stays in sight when its customer leaves, is withdrawn, or was never known', async () => {
    const office = await billed();
    const dials = [{ meter: 'M000003', value: '101' }];
    const holder = { customerId: '900', name: '見本 新人' };
    const newContract = { id: 'new', holder, plan: { tariff: 'tatebayashi-tsutsuji-1' } };
    const moveIn = visitTo(3, { kind: 'move-in', dials, newContract, date: '2026-12-19' });
    await sendCash(office, cashAt(3, 100));
    await sendCash(
      office,
      visitTo(3, { kind: 'move-out', dials }),
      cashAt(3, 200, { contract: 'new' }),
      moveIn,
    );
    const standings = async () =>
      (await rowsAt(office, 3)).map((row) => `${row.balance} ${row.name} ${row.standing}`).sort();
    expect(await standings()).toEqual(['-100 見本 000003 left', '-200 見本 新人 sitting']);
    await office.upload(
      visitTo(3, { kind: 'withdrawal', replaces: [moveIn.id], date: '2026-12-19' }),
    );
    expect(await standings()).toEqual(['-100 見本 000003 left', '-200 見本 新人 unknown']);
    expect(await told(office)).toEqual([]);

    await sendCash(office, cashAt(99, 400));
    expect(await rowsAt(office, 99)).toMatchObject([{ balance: '-400', standing: 'unknown' }]);
    expect(await told(office)).toEqual([expect.stringContaining('does not have')]);
  });

  test("a changed account downloads again, without the office's words", async () => {
    const office = await billed();
    const first = await office.download({ protocol: 2 });
    const payment = { ...cashAt(1, 917), by: 'clerk', note: 'secret', reference: 'secret' };
    await inOffice(office, addEntries, [payment]);
    const routes = first.routes.map(({ id, version }) => [id, version]);
    const stops = stopsIn(await office.download({ protocol: 2, routes }));
    expect(stops.map(({ id }) => id)).toEqual([pointOf(1)]);
    expect(accountOf(stops[0].accounts[0].entries, first.shared.accounts).balance).toBe('15000');
    expect(JSON.stringify(stops)).not.toContain('secret');
    const older = await office.download();
    expect(JSON.stringify([older, stopsIn(older)])).not.toMatch(/accounts|receiptSeries/);
  });

  test('each store keeps a receipt series of its own, which an older backup cannot give again', async () => {
    const office = await billed();
    const seriesOf = async (store) => (await office.download({ protocol: 2, store })).receiptSeries;
    const given = [await seriesOf('a'), await seriesOf('b')];
    office.now += 120_000;
    expect(await seriesOf('a')).toBe(given[0]);
    await office.office.db.deleteFrom('receipt_series').execute();
    given.push(await seriesOf('c'), await seriesOf('a'));
    expect(new Set(given).size).toBe(4);
    expect(given.join(' ')).toMatch(/^(\d{9} ?){4}$/);
  });
});
