import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { paymentMethodsOf } from '../../src/office/accounts/payers.ts';
import { accountRows, entriesOfContracts } from '../../src/office/accounts/read.ts';
import { addEntries } from '../../src/office/accounts/writer.ts';
import { requestDebit, requestFileOf } from '../../src/office/debit/requests.ts';
import { importResults } from '../../src/office/debit/results.ts';
import { bankAnswers, COLLECTOR, debitsIn, PAYER } from '../support/bank.ts';
import { households, LIST_HEADER, morningOf, PRICES } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { readingAt } from '../support/visits.ts';

const date = '2027-01-27';
const BANK_COLUMNS = '支払方法,銀行コード,支店コード,口座番号,口座名義';

/** Each customer is an id, what they owe, and their columns if those are not the usual. */
async function dealer(kind, ...customers) {
  const office = await TestOffice.open(kind);
  const { db } = office.office;
  const rows = customers.map(
    ([id, , bank = '口座,128,7,12345,ミホン'], index) =>
      `${id},見本,見本町${index},01,M${index},tatebayashi-tsutsuji-1,100,2026-11-18,${bank}`,
  );
  const header = `${LIST_HEADER},${BANK_COLUMNS}`;
  expect((await office.import('customers', [header, ...rows].join('\n'))).faults).toBe('');
  const points = await db.selectFrom('points').select(['id', 'customer_id']).execute();
  const pointOf = (id) => points.find((each) => each.customer_id === id).id;
  const post = (id, entry) =>
    office.office.transaction((trx) =>
      addEntries(office.office, trx, [
        {
          id: office.office.newId(),
          point: pointOf(id),
          contract: pointOf(id),
          date: office.office.today(),
          by: 'clerk',
          ...entry,
        },
      ]),
    );
  const owe = (id, amount) => post(id, { kind: 'settlement', amount: String(amount) });
  for (const [id, amount] of customers) if (amount) await owe(id, amount);
  expect(await office.clerk('save-collector', COLLECTOR)).toEqual({});
  return Object.assign(office, {
    pointOf,
    post,
    owe,
    async fileFor(day, collector = undefined) {
      const { number } = await requestDebit(office.actor, { date: day, collector });
      return requestFileOf(office.actor, number);
    },
    results: (bytes) => importResults(office.actor, bytes),
    async balances() {
      const accounts = await accountRows(
        db,
        'point',
        customers.map(([id]) => pointOf(id)),
      );
      return Object.fromEntries(
        accounts.map((row) => [row.customer_id, `${row.balance}/${row.asked}`]),
      );
    },
    refusal: async (call, body) => (await office.clerk(call, body)).error?.message,
  });
}

const amounts = (file) => debitsIn(file).map(({ amount }) => amount);

describe.each(DATABASES)('on %s', (kind) => {
  test('a failure is carried forward, and nothing is asked or paid twice', async () => {
    const office = await dealer(kind, ['1', 5000], ['2', 7000]);
    const first = await office.fileFor(date);
    await office.owe('1', 300);
    const second = await office.fileFor('2027-02-10');
    expect([amounts(first), amounts(second)]).toEqual([[5000, 7000], [300]]);
    const daysOut = async () => (await office.clerk('session')).overview.debitsOut;
    expect(await daysOut()).toEqual([date, '2027-02-10']);

    const results = bankAnswers(first, '01');
    await Promise.all([office.results(results), office.results(results)]);
    expect(await office.balances()).toEqual({ 1: '300/300', 2: '7000/0' });
    expect(await daysOut()).toEqual(['2027-02-10']);
    const entries = await entriesOfContracts(office.office.db, [office.pointOf('1')]);
    expect([...entries.values()].flat().filter((entry) => entry.kind === 'payment')).toMatchObject([
      { date, amount: '5000', method: 'debit', request: expect.any(String) },
    ]);
    await expect(office.results(bankAnswers(first))).rejects.toThrow(/different result/);
    expect(await office.refusal('withdraw-debit', { number: 1 })).toMatch(/been answered/);
    expect((await office.clerk('debit-lines', { page: 0 })).items).toMatchObject([
      { customerId: '2', result: '1', balance: '7000' },
    ]);
    expect(debitsIn(await office.fileFor('2027-02-26'))).toMatchObject([
      { amount: 7000, newCode: '0' },
    ]);
  });

  test('the preview counts the debit customers whose bill is read and not issued', async () => {
    const office = await TestOffice.withHouseholds(kind);
    const [header, ...rows] = households(3).trim().split('\n');
    const ways = ['口座', '口座', '集金'];
    const listed = rows.map((row, index) => `${row},${ways[index]},128,7,1234${index},ミホン`);
    await office.import('customers', [`${header},${BANK_COLUMNS}`, ...listed].join('\n'));
    await office.clerk('save-collector', COLLECTOR);
    const preview = () => office.clerk('preview-debit', { date });
    expect(await preview()).toMatchObject({ unissued: 0 });
    await office.upload(readingAt(1, 181), readingAt(2, 181), readingAt(3, 181));
    expect(await preview()).toMatchObject({ unissued: 2, total: '0' });
    // Another system has billed household 2, and gives its balance.
    await office.import('balances', 'customer_id,balance,date\n000002,15917,2027-01-10');
    expect(await preview()).toMatchObject({ unissued: 1, total: '15917' });
    await office.clerk('issue', { month: '2026-12' });
    expect(await preview()).toMatchObject({ unissued: 0 });
  });

  test.each([date, '2027-01-28'])(
    'of two clerks at once, one asks (the other for %s)',
    async (other) => {
      const office = await dealer(kind, ['1', 5000]);
      const tries = await Promise.allSettled([office.fileFor(date), office.fileFor(other)]);
      expect(tries.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
      expect(await office.balances()).toEqual({ 1: '5000/5000' });
    },
  );
});

test('the preview says who is left out and why, and lapses with a payment', async () => {
  const office = await dealer(
    'sqlite',
    ['1', 5000],
    ['2', 0],
    ['3', 100, '口座,128,7,12345,見本'],
    ['4', 100, '口座,128,,12345,ミホン'],
    ['5', 100, '口座,128,7,12345,'],
    ['6', 100, '集金,,,,'],
  );
  const { preview, total, leftOut } = await office.clerk('preview-debit', { date });
  expect(total).toBe('5000');
  expect(leftOut.first.map(({ customerId, reason }) => `${customerId} ${reason}`)).toEqual([
    '4 no-account',
    '5 no-name',
    '3 unwritable-name',
    '2 nothing-owed',
  ]);
  await office.post('1', { kind: 'payment', amount: '1000', method: 'cash' });
  expect(await office.refusal('request-debit', { date, preview })).toMatch(
    /changed since the preview/,
  );
  expect(amounts(await office.fileFor(date))).toEqual([4000]);
  await office.owe('2', 1);
  expect(await office.refusal('request-debit', { date })).toMatch(/already made/);
});

test('once requests are made here, nobody whom they leave out is promised a debit', async () => {
  const office = await dealer(
    'sqlite',
    ['1', 5000],
    ['2', 100, '口座,,,,'],
    ['3', 100, '口座,128,7,12345,見本'],
  );
  const contracts = ['1', '2', '3'].map(office.pointOf);
  async function toldOnSlips() {
    const ways = await paymentMethodsOf(office.office.db, contracts);
    return contracts.map((contract) => 'collector' in ways.get(contract));
  }
  expect(await toldOnSlips()).toEqual([true, true, true]);
  await office.fileFor(date);
  expect(await toldOnSlips()).toEqual([true, false, false]);

  await office.import('prices', readFileSync(PRICES));
  const readings = [1, 2, 3].map((id) => `${id},M${id - 1},2026-12-18,130`);
  const file = ['customer_id,meter_id,date,reading', ...readings].join('\n');
  expect((await office.import('readings', file, { bill: true })).faults).toBe('');
  await office.clerk('issue', { month: '2026-12' });
  const { items } = await office.clerk('printed-bills', { batch: 1, page: 0 });
  expect(items.map(({ balance }) => 'debit' in balance)).toEqual([true, false, false]);
});

test('paying or letting off what a debit already asks for is questioned', async () => {
  const office = await dealer('sqlite', ['1', 5000], ['2', 7000]);
  const file = await office.fileFor(date);
  await office.owe('1', 1000);
  const point = office.pointOf('1');
  const enter = (draft) =>
    office.refusal('post-entry', {
      point,
      contract: point,
      draft: { date: '2027-01-25', ...draft },
    });
  const paying = (amount) => enter({ kind: 'payment', method: 'cash', amount });
  expect(await paying('1001')).toMatch(/debit of ¥5,000 has been requested/);
  expect(await enter({ kind: 'write-off', amount: '1001' })).toMatch(/debit of ¥5,000/);
  expect(await paying('1000')).toBeUndefined();
  const { notices } = await office.import('payments', 'customer_id,date,amount\n2,2027-01-25,7000');
  expect(notices).toMatch(/debit of ¥7,000 has been requested/);
  await office.results(bankAnswers(file, '10'));
  expect(await paying('5000')).toBeUndefined();
});

test('the debit day is a banking day, neither past nor far ahead', async () => {
  const office = await dealer('sqlite', ['1', 5000]);
  office.now = morningOf('2026-12-18');
  const causes = {
    '2026-12-17': /has passed/,
    '2026-12-27': /next one is 2026-12-28/,
    '2026-12-31': /next one is 2027-01-04/,
    '2027-01-11': /next one is 2027-01-12/,
    '2027-12-27': /120 days ahead/,
  };
  for (const [day, cause] of Object.entries(causes)) {
    expect(await office.refusal('request-debit', { date: day })).toMatch(cause);
  }
});

test('a file that cannot be written leaves no request', async () => {
  const office = await dealer('sqlite', ['1', 5000]);
  const fullDisk = () => Promise.reject(new Error('no space'));
  await expect(requestDebit(office.actor, { date }, fullDisk)).rejects.toThrow('no space');
  expect(amounts(await office.fileFor(date))).toEqual([5000]);
});

test('customer numbers are digits, differ and last; a changed account is marked', async () => {
  const ids = ['001', '1', 'A-1', 'B-1'];
  const office = await dealer('sqlite', ...ids.map((id) => [id, 100]));
  const first = debitsIn(await office.fileFor(date));
  const numbers = first.map(({ number }) => number);
  expect(numbers.join()).toMatch(/^0{19}1(,\d{20}){3}$/);
  expect(new Set(numbers).size).toBe(4);

  for (const id of ids.slice(1)) await office.owe(id, 50);
  const point = office.pointOf('A-1');
  await office.clerk('save-payer', { point, contract: point, cells: PAYER });
  const second = debitsIn(await office.fileFor('2027-02-26'));
  expect(second.map(({ number }) => number)).toEqual(numbers.slice(1));
  expect([...first, ...second].map(({ newCode }) => newCode).join('')).toBe('1111020');
});

test('collectors share customers by bank, and one file may answer them all', async () => {
  const office = await dealer(
    'sqlite',
    ['1', 5000],
    ['2', 7000, '口座,9900,12340,12345671,ミホン'],
  );
  const post = { ...COLLECTOR, name: 'ゆうちょ', day: 26 };
  expect(await office.refusal('save-collector', post)).toMatch(/already takes every bank/);
  await office.clerk('save-collector', { ...post, banks: ['9900'] });
  expect((await office.clerk('session')).shared.accounts.debitDays).toEqual({ ゆうちょ: 26 });
  expect(await office.refusal('request-debit', { date })).toMatch(/choose one of/);
  const files = [await office.fileFor(date, '見本銀行'), await office.fileFor(date, 'ゆうちょ')];
  expect(files.flatMap(debitsIn).map(({ account }) => account)).toEqual([
    '0128 007 1 0012345',
    '9900 234 1 1234567',
  ]);
  await office.results(
    Buffer.concat([bankAnswers(files[0]).subarray(0, -122), bankAnswers(files[1])]),
  );
  expect(await office.balances()).toEqual({ 1: '0/0', 2: '0/0' });
});

test('results that are not those of a request are refused whole', async () => {
  const office = await dealer('sqlite', ['1', 5000], ['2', 7000]);
  const file = await office.fileFor(date);
  const altered = (from, to) =>
    bankAnswers(Buffer.from(file.toString('latin1').replace(from, to), 'latin1'));
  for (const [bytes, cause] of [
    [file, /looks like the request file/],
    [altered('0127', '0128'), /no request matches/],
    [altered('0000007000', '0000007001'), /record 3: it is for 7,001 yen/],
    [altered('00000000000000000002', '00000000000000000003'), /record 3: its customer is not in/],
    [bankAnswers(file, '', (debits) => debits.slice(1)), /has 2 debits but this file answers 1/],
    [bankAnswers(file, '', (debits) => [...debits, debits[0]]), /repeats the customer/],
  ]) {
    await expect(office.results(bytes)).rejects.toThrow(cause);
  }
  expect(await office.balances()).toEqual({ 1: '5000/5000', 2: '7000/7000' });
});

test('a withdrawn request is asked afresh, yet counts if the bank did act on it', async () => {
  const office = await dealer('sqlite', ['1', 5000]);
  const withdrawn = await office.fileFor(date);
  await office.clerk('withdraw-debit', { number: 1 });
  await expect(requestFileOf(office.actor, 1)).rejects.toThrow(/withdrawn/);
  await office.owe('1', 300);
  expect(debitsIn(await office.fileFor(date))).toMatchObject([{ amount: 5300, newCode: '1' }]);
  expect(await office.results(bankAnswers(withdrawn))).toMatchObject([
    { request: { number: 1, state: 'withdrawn' } },
  ]);
  expect(await office.balances()).toEqual({ 1: '300/5300' });
});

test("last year's results do not answer this year's request before its day", async () => {
  const office = await dealer('sqlite', ['1', 5000]);
  const results = bankAnswers(await office.fileFor(date));
  await office.results(results);
  office.now = morningOf('2028-01-20');
  await office.owe('1', 5000);
  const next = await office.fileFor('2028-01-27');
  await office.results(results);
  expect(await office.balances()).toEqual({ 1: '5000/5000' });
  office.now = morningOf('2028-01-31');
  await office.results(bankAnswers(next));
  expect(await office.balances()).toEqual({ 1: '0/0' });
});
