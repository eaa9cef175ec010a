/** @module-tag slow */
import { describe, expect, test } from 'vitest';
import { prepareDemo } from '../../src/office/demo/prepare.ts';
import { enrolVisitor } from '../../src/office/demo/visitor.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';

async function demoAt(time, database = 'sqlite') {
  const office = await TestOffice.open(database);
  office.now = Date.parse(`${time}+09:00`);
  await prepareDemo(office.office);
  return office;
}

const overviewOf = async (office) => (await office.clerk('session')).overview;

async function expectMonthInProgress(office) {
  const batches = await office.clerk('batches');
  expect(batches.map(({ lines }) => lines)).toEqual([14, 14, 14]);
  expect((await office.flags()).sort()).toEqual(['doubtful', 'note', 'unread', 'unusual']);
  expect(await office.clerk('strays')).toEqual([]);

  const { routes, cashToCount, workOrders, monthsWithoutPrices } = await overviewOf(office);
  expect(routes.map(({ id, done, total }) => `${id} ${done}/${total}`)).toEqual([
    '01 0/50',
    '02 0/12',
    '03 7/14',
  ]);
  expect([cashToCount, workOrders.today, workOrders.coming]).toEqual([1, 1, 1]);
  expect(monthsWithoutPrices).toEqual([]);

  const unsettled = (await office.exported('balances'))
    .filter(({ balance }) => balance !== '0')
    .map(({ customer_id: id, status, balance }) => {
      return `${id} ${status} ${balance.startsWith('-') ? 'credit' : 'owes'}`;
    });
  expect(unsettled.sort()).toEqual([
    '000102 open owes',
    '000106 open credit',
    // These two paid at the door this morning, and their bills are not issued yet.
    '000302 open credit',
    '000305 open credit',
    '000307 closed owes',
    '000310 open owes',
    '000312 open credit',
    '000313 open owes',
  ]);
  const debits = (await office.exported('payments')).filter(({ method }) => method === 'debit');
  // Seven customers for three months, less the one that failed.
  expect(debits).toHaveLength(20);
}

test.each([
  '2027-01-01T00:05',
  '2027-03-31T23:55',
  '2027-05-19T09:00',
  '2027-06-30T09:00',
  '2028-02-29T09:00',
])('the demo is a month in progress on %s', async (time) => {
  await expectMonthInProgress(await demoAt(time));
});

test('and on every 47th day of two years', { tags: ['long'] }, async () => {
  for (let days = 0; days < 730; days += 47) {
    const day = new Date(Date.UTC(2027, 0, 1 + days)).toISOString().slice(0, 10);
    await expectMonthInProgress(await demoAt(`${day}T09:00`));
  }
});

describe.each(DATABASES)('on %s', (database) => {
  test('a later start adds prices, and plays no month again', async () => {
    const office = await demoAt('2027-01-25T09:00', database);
    const bills = await office.exported('bills');
    office.now = Date.parse('2027-09-25T09:00+09:00');
    await prepareDemo(office.office);
    expect(await office.exported('bills')).toEqual(bills);
    expect((await overviewOf(office)).monthsWithoutPrices).toEqual([]);
  });

  test("the visitor's tablet is given the open work", async () => {
    const office = await demoAt('2027-01-25T09:00', database);
    const { device } = await enrolVisitor(office.office, { protocol: 2 });
    const { items } = await office.clerk('work-orders', { page: 0, state: 'open' });
    expect(items).toMatchObject([
      { kind: 'exchange', tablet: device, time: '15:00' },
      { kind: 'move-in', tablet: device, newcomer: { name: '見本 新規' } },
    ]);
  });
});
