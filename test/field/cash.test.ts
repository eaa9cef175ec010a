import { describe, expect, test, vi } from 'vitest';
import { cancelCash, closeCash, idOf, notePrinting } from '../../src/field/cash/cash-book.ts';
import { readCashBook, takeCash, totalOf } from '../../src/field/cash/cash-book.ts';
import { readAccount } from '../../src/field/cash/stop-account.ts';
import { tenderOf, yenAfterKey } from '../../src/field/cash/tender.ts';
import { countUnsent } from '../../src/field/store/journal.ts';
import { rescueFile } from '../../src/field/store/rescue.ts';
import { readRoutes } from '../../src/field/store/routes.ts';
import { readStop } from '../../src/field/store/stops.ts';
import { enrolWith } from '../../src/field/sync/link.ts';
import { syncVisits } from '../../src/field/sync/sync.ts';
import { addDevice } from '../../src/office/access/devices.ts';
import { switchAccountsOn } from '../../src/office/accounts/settings.ts';
import { balanceOf } from '../support/accounts.ts';
import { importInPage } from '../support/blank-page.ts';
import { TestOffice } from '../support/office.ts';
import { tabletOf } from '../support/tablet.ts';
import { pointOf } from '../support/visits.ts';

const { closingSheet, receiptSheet } = await importInPage(
  () => import('../../src/field/cash/papers.ts'),
);

const POINT = pointOf(1);
const SETTINGS = { company: { name: '見本ガス', invoiceNumber: 'T1234567890123' } };

async function officeWith({ isOn = true } = {}) {
  const office = await TestOffice.withHouseholds('sqlite');
  if (isOn) await office.office.transaction((trx) => switchAccountsOn(office.office, trx));
  return office;
}

async function enrolled(office, name = 'reader', tablet = tabletOf(office)) {
  await enrolWith(tablet, await addDevice(office.actor, name));
  await syncVisits(tablet);
  return tablet;
}

const take = ({ store }, id, amount, more) =>
  takeCash(store, {
    id,
    point: POINT,
    contract: POINT,
    customer: { name: '見本 太郎', customerId: '000001' },
    amount: String(amount),
    handed: String(amount),
    ...more,
  });
const unsent = async ({ store }) => (await countUnsent(store)).visits;
const openIds = async ({ store }) => (await readCashBook(store)).open.map(idOf);
const textOf = ({ title, sections }) => [
  title,
  ...sections.flat().map(({ label, value = '' }) => `${label} ${value}`.trim()),
];

test('a payment is taken once, waits with the visits, and counts once after it comes back', async () => {
  const office = await officeWith();
  const tablet = await enrolled(office);
  const [{ id: route }] = await readRoutes(tablet.store);
  const entries = async (contract) =>
    (await readAccount(tablet.store, route, POINT, contract)).entries.map(({ id }) => id);
  const before = await readStop(tablet.store, route, POINT);

  const [first, again] = await Promise.all([take(tablet, 'a', 5000), take(tablet, 'a', 5000)]);
  expect(again).toEqual(first);
  expect(await unsent(tablet)).toBe(1);
  expect((await rescueFile(tablet.store)).visits).toMatchObject([{ visit: first.payment }]);
  expect(await readStop(tablet.store, route, POINT)).toEqual(before);
  expect(await entries(POINT)).toEqual(['a']);
  expect(await entries('newcomer')).toEqual([]);

  await syncVisits(tablet);
  expect(await unsent(tablet)).toBe(0);
  expect(await balanceOf(office, 1)).toBe('-5000');
  expect(await entries(POINT)).toEqual(['a']);
});

test('receipt numbers repeat neither across tablets nor after enrolling again', async () => {
  const office = await officeWith();
  const [one, two] = [await enrolled(office, 'one'), await enrolled(office, 'two')];
  const receipts = [await take(one, 'a', 1), await take(two, 'b', 1)];
  await cancelCash(one.store, 'a', { id: 'c' });
  await closeCash(one.store, ['a', 'c'], { id: 'd' });
  await enrolled(office, 'three', one);
  receipts.push(await take(one, 'e', 1));
  const numbers = receipts.map(({ payment }) => payment.receipt);
  expect(new Set(numbers).size).toBe(3);
  expect(numbers.map((number) => number.split('-').at(-1))).toEqual(['0001', '0001', '0002']);
});

test('a full disk, a bad amount or a missing series leaves nothing, and uses no number', async () => {
  const off = await enrolled(await officeWith({ isOn: false }));
  await expect(take(off, 'a', 100)).rejects.toMatchObject({ reason: 'no-series' });

  const tablet = await enrolled(await officeWith());
  for (const amount of ['0', '-5', '1.5', '', '10000000']) {
    await expect(take(tablet, 'a', amount)).rejects.toMatchObject({ reason: 'amount' });
  }
  // The journal's record is written first, and the cash book's fails.
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw new DOMException('full', 'QuotaExceededError');
  });
  await expect(take(tablet, 'a', 100)).rejects.toMatchObject({ name: 'QuotaExceededError' });
  expect([await unsent(tablet), await openIds(tablet)]).toEqual([0, []]);
  expect((await take(tablet, 'a', 100)).payment.receipt).toMatch(/-0001$/);
});

test('what is taken or cancelled after closing goes in the next total', async () => {
  const office = await officeWith();
  const tablet = await enrolled(office);
  const { store } = tablet;
  await take(tablet, 'a', 5000);
  await take(tablet, 'b', 300);
  await cancelCash(store, 'b', { id: 'c' });
  await cancelCash(store, 'b', { id: 'twice' });
  await expect(closeCash(store, ['a'], { id: 'stale' })).rejects.toMatchObject({
    reason: 'changed',
  });
  const closing = await closeCash(store, ['a', 'b', 'c'], { id: 'first' });
  expect(closing.total).toMatchObject({ entries: ['a', 'b', 'c'], amount: '5000' });
  expect(textOf(closingSheet(closing)).slice(-3)).toEqual([
    '領収 2件',
    '取消 1件',
    '現金合計 5,000円',
  ]);

  await take(tablet, 'd', 700);
  await cancelCash(store, 'a', { id: 'e' });
  expect(await closeCash(store, ['a', 'b', 'c'], { id: 'first' })).toEqual(closing);
  expect(totalOf((await readCashBook(store)).open)).toBe('-4300');
  await closeCash(store, ['d', 'e'], { id: 'second' });
  expect(await unsent(tablet)).toBe(7);
  await syncVisits(tablet);
  expect(await balanceOf(office, 1)).toBe('-700');
  // The clerk is told of money that was cancelled after it had been handed in.
  expect(await office.clerk('strays')).toMatchObject([{ id: 'e' }]);
});

test('an office that has lost the cash records is sent them again', async () => {
  const tablet = await enrolled(await officeWith());
  await take(tablet, 'a', 5000);
  await closeCash(tablet.store, ['a'], { id: 'total' });
  await syncVisits(tablet);

  const restored = await officeWith();
  await enrolled(restored, 'reader', { ...tabletOf(restored), store: tablet.store });
  expect(await balanceOf(restored, 1)).toBe('-5000');
  expect(await unsent(tablet)).toBe(0);
});

test('a receipt says who took how much, and its reprint says that it is one', async () => {
  const tablet = await enrolled(await officeWith());
  const reader = { id: 'r', name: '見本 検針員' };
  const receipt = await take(tablet, 'a', 49999, { handed: '50000', remaining: '8420', reader });
  const print = async (line) =>
    textOf(receiptSheet(line, SETTINGS, { isCopy: await notePrinting(tablet.store, 'a') }));
  expect(await print({ receipt })).toEqual([
    '領収証',
    `領収証番号 ${receipt.payment.receipt}`,
    '領収日 2027年1月25日(月)',
    '見本 太郎 様',
    'お客さま番号 000001',
    '領収金額 49,999円',
    'ガス料金等として現金で領収しました。',
    'お預かり 50,000円',
    'おつり 1円',
    'お支払い後の残高 8,420円',
    '見本ガス',
    '登録番号 T1234567890123',
    '担当 見本 検針員',
  ]);
  expect((await print({ receipt }))[0]).toBe('領収証（再発行）');
  expect(await print({ receipt: await take(tablet, 'b', 50000) })).toContain('収入印紙');
  const cancellation = await cancelCash(tablet.store, 'a', { id: 'c' });
  expect(await print({ receipt, cancellation })).toContain('この領収証は無効です。');
});

describe('what the reader types', () => {
  test.each([
    ['8420', '10000', '', { amount: '8420', change: '1580', questions: [] }],
    ['8420', '5000', '', { amount: '5000', change: '0', questions: ['part'] }],
    ['8420', '10000', '3000', { amount: '3000', change: '7000', questions: ['part'] }],
    ['8420', '100000', '', { amount: '8420', questions: ['much-change'] }],
    ['8420', '84200', '84200', { questions: ['over'] }],
    ['8420', '1000', '3000', { lacks: 'enough' }],
    ['8420', '', '', { amount: '8420', lacks: 'handed' }],
    ['0', '1000', '', { lacks: 'amount' }],
    [undefined, '7000', '6981', { change: '19', questions: [] }],
    [undefined, '69810', '69810', { questions: ['large'] }],
  ])('asked for %s, handed %s, taking "%s"', (asked, handed, amount, expected) => {
    expect(tenderOf({ handed, amount }, asked)).toMatchObject(expected);
  });

  test('yen have no leading zero, and at most seven digits', () => {
    expect(['00', '0', '5', '00', '00', '00', '0'].reduce(yenAfterKey, '')).toBe('5000000');
  });
});
