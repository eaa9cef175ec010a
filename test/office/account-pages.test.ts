import { describe, expect, test } from 'vitest';
import { savePayers } from '../../src/office/accounts/payers.ts';
import { cancelling, cashAt, sendCash } from '../support/accounts.ts';
import { morningOf } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { pointOf, readingAt, visitTo } from '../support/visits.ts';

async function act(office, call, body) {
  const answer = await office.clerk(call, body);
  expect(answer.error, call).toBeUndefined();
  return answer;
}

const keyOf = (number) => ({ point: pointOf(number), contract: pointOf(number) });
const post = (office, number, draft, more = {}) =>
  office.clerk('post-entry', {
    ...keyOf(number),
    draft: { date: office.office.today(), ...draft },
    ...more,
  });
const transfer = (amount, date?) => ({
  kind: 'payment',
  method: 'transfer',
  amount,
  ...(date && { date }),
});
const entriesAt = async (office, number) =>
  (await office.clerk('accounts-at', { point: pointOf(number) })).at(-1).entries;

/** Two households use 30 m³, which is 6,567 yen, or 6,764 when paid late. */
async function issueDecember(office) {
  office.now = morningOf('2026-12-20');
  await office.upload(readingAt(1, 130), readingAt(2, 130));
  await act(office, 'issue', { month: '2026-12' });
}

async function keepingAccounts(kind) {
  const office = await TestOffice.withHouseholds(kind);
  office.now = morningOf('2026-12-18');
  await act(office, 'start-accounts', { chargesLateFees: true });
  return office;
}

describe.each(DATABASES)('on %s', (kind) => {
  test('entries by hand reach the months, the ageing and the days', async () => {
    const office = await keepingAccounts(kind);
    await post(office, 3, { kind: 'statement', balance: '8420', date: '2026-10-01' });
    await issueDecember(office);
    office.now = morningOf('2027-02-05');
    expect(await post(office, 1, transfer('6567', '2027-01-29'))).toEqual({ balance: '197' });
    await post(office, 2, transfer('7500', '2026-12-25'));
    await post(office, 2, { kind: 'refund', amount: '433' });
    await post(office, 3, transfer('4000', '2027-01-29'));
    await post(office, 3, { kind: 'write-off', amount: '420' });
    const mistaken = (await entriesAt(office, 3)).find(({ kind }) => kind === 'payment');
    expect(await post(office, 3, { kind: 'cancellation', cancels: mistaken.id })).toEqual({
      balance: '8000',
    });

    const totals = (month) => office.clerk('account-totals', { month });
    expect(await totals('2026-12')).toMatchObject({
      opening: '8420',
      changes: { bill: '13134', payment: '-7500', statement: '0' },
      closing: '14054',
    });
    expect(await totals('2027-01')).toMatchObject({
      changes: { payment: '-6567', 'late-fee': '197' },
      closing: '7684',
    });
    expect(await totals('2027-02')).toMatchObject({
      changes: { refund: '433', 'write-off': '-420' },
      closing: '7697',
    });

    const owing = await office.clerk('ageing', { list: 'owing', page: 0 });
    expect(owing.totals).toEqual({
      debtors: 2,
      owed: '8197',
      byAge: ['197', '0', '0', '8000'],
      creditors: 1,
      credit: '-500',
    });
    const listed = async (list) =>
      (await office.clerk('ageing', { list, page: 0 })).items.map(({ customerId }) =>
        Number(customerId),
      );
    expect([await listed('owing'), await listed('over-30'), await listed('credit')]).toEqual([
      [3, 1],
      [3],
      [2],
    ]);
    expect(await office.clerk('received-by-day', { month: '2027-01' })).toMatchObject([
      { date: '2027-01-29', count: 1, total: '6567', byMethod: { transfer: '6567', cash: '0' } },
    ]);
    expect((await office.clerk('received-on', { date: '2027-01-29', page: 0 })).count).toBe(2);

    const bill = (await entriesAt(office, 1)).find(({ kind }) => kind === 'bill');
    expect(await post(office, 1, { kind: 'waiver', bill: bill.id })).toEqual({ balance: '0' });
    expect((await totals('2027-01')).changes['late-fee']).toBe('0');

    await office.upload(
      visitTo(3, {
        kind: 'move-out',
        date: '2027-02-05',
        dials: [{ meter: 'M000003', value: '100' }],
      }),
    );
    expect(await listed('moved-out')).toEqual([3]);
    expect(await office.clerk('accounts-numbered', { customerId: '3' })).toMatchObject([
      { hasMovedOut: true },
    ]);
  });

  test('a lost answer, a colleague and a second settlement write nothing twice', async () => {
    const office = await keepingAccounts(kind);
    await issueDecember(office);
    const request = { ...keyOf(1), draft: transfer('3000', '2026-12-20'), seen: 1 };
    const headers = { ...(await office.clerkHeaders()), 'idempotency-key': 'a'.repeat(20) };
    const send = async () =>
      (await office.request('POST', '/api/office/post-entry', request, headers)).body;
    expect([await send(), await send()]).toEqual([{ balance: '3567' }, { balance: '3567' }]);
    expect((await office.clerk('post-entry', request)).error.text.en).toMatch(/gained entries/);
    expect((await post(office, 1, transfer('3000'))).error.text.en).toMatch(/already there/);
    expect(await post(office, 1, transfer('3000'), { confirmed: true })).toEqual({
      balance: '567',
    });

    const settlement = { kind: 'settlement', amount: '5000', settles: 'shortfall 2026-12 0' };
    const atOnce = await Promise.all(
      [1, 2].map(() => post(office, 2, settlement, { confirmed: true })),
    );
    expect(atOnce.flatMap(({ balance }) => balance ?? [])).toEqual(['11567']);
    const stranger = {
      point: pointOf(1),
      contract: pointOf(2),
      draft: transfer('1', '2026-12-20'),
    };
    expect((await office.clerk('post-entry', stranger)).error.code).toBe('not-found');
  });

  test('a reprinted bill says what it said at its issue', async () => {
    const office = await keepingAccounts(kind);
    await post(office, 1, { kind: 'statement', balance: '8420', date: '2026-12-01' });
    const cells = {
      payment_method: 'debit',
      bank_code: '0001',
      branch_code: '001',
      account_type: '1',
      account_number: '1234567',
      account_name: 'ﾐﾎﾝ',
    };
    await savePayers(office.office.db, [{ ...keyOf(1), cells }]);
    await issueDecember(office);
    const printed = async () =>
      (await office.clerk('printed-bills', { batch: 1, page: 0 })).items.map(
        ({ balance }) => balance,
      );
    const first = await printed();
    expect(first).toEqual([
      {
        earlier: '8420',
        total: '14987',
        asked: '0',
        debit: { bank: '0001', type: '1', number: '****567' },
      },
      { earlier: '0', total: '6567', asked: '0' },
    ]);
    await post(office, 1, transfer('8420', '2026-12-10'));
    await savePayers(office.office.db, [
      { ...keyOf(1), cells: { ...cells, payment_method: 'cash' } },
    ]);
    expect(await printed()).toEqual(first);

    await act(office, 'stop-accounts');
    expect(await printed()).toEqual([undefined, undefined]);
    expect((await post(office, 1, transfer('6567'))).error.code).toBe('conflict');
  });

  test('earlier bills are asked about once, and late fees stop from a day', async () => {
    const office = await TestOffice.withHouseholds(kind);
    await issueDecember(office);
    await act(office, 'start-accounts', { chargesLateFees: true });
    expect(await office.clerk('earlier-bills')).toEqual({ customers: 2, amount: '13134' });
    expect((await office.clerk('open-accounts', { werePaid: true, seen: '1' })).error.code).toBe(
      'conflict',
    );
    await act(office, 'open-accounts', { werePaid: false, seen: '13134' });
    expect((await office.clerk('open-accounts', { werePaid: true })).error.code).toBe('conflict');

    const from = (day) => ({ rule: { from: day, isCharged: false }, seen: [] });
    expect((await office.clerk('set-late-fees', from('2026-12-19'))).error.text.en).toMatch(
      /^from: /,
    );
    await act(office, 'set-late-fees', from('2027-02-01'));
    expect((await office.clerk('set-late-fees', from('2027-03-01'))).error.code).toBe('conflict');
    office.now = morningOf('2027-02-01');
    expect(await post(office, 1, transfer('6567', '2027-01-31'))).toEqual({ balance: '197' });
    expect(await post(office, 2, transfer('6567'))).toEqual({ balance: '0' });
  });

  test('cash is counted against its receipts, and no count moves an account', async () => {
    const office = await keepingAccounts(kind);
    const taken = [3000, 2000, 700, 500].map((yen, index) =>
      cashAt(1, yen, { receipt: `12-000${index + 1}`, at: index }),
    );
    const [first, undone, delayed, last] = taken;
    const lines = [...taken, cancelling(undone)];
    const { point, contract, round, ...stamp } = visitTo(1, { kind: 'cash-total', at: 9 });
    const total = { ...stamp, entries: lines.map(({ id }) => id), amount: '4200' };
    await sendCash(office, first, undone, last, lines[4]);
    expect(await office.clerk('loose-cash')).toMatchObject([{ tablet: 'tablet', held: '3500' }]);

    await sendCash(office, total);
    const days = async (isCounted) =>
      (await office.clerk('cash-days', { isCounted, page: 0 })).items;
    const toCount = async () => (await office.clerk('session')).overview.cashToCount;
    expect(await toCount()).toBe(1);
    expect(await days(false)).toMatchObject([
      {
        declared: '4200',
        held: '3500',
        missing: 1,
        gaps: [['12-0003', '12-0003']],
        receipts: [{}, { cancelledBy: 'reader' }, {}],
      },
    ]);

    const count = (counted, note, seen) =>
      office.clerk('count-cash', { id: total.id, counted, note, seen });
    expect((await count('420', ' ', 0)).error.text.en).toMatch(/^note: /);
    expect(await count('420', '不足', 0)).toEqual({});
    expect((await count('4200', '', 0)).error.code).toBe('conflict');
    expect(await count('4100', 'おつりの間違い', 1)).toEqual({});
    await sendCash(office, delayed);
    expect(await days(true)).toMatchObject([
      { held: '4200', missing: 0, gaps: [], count: { counted: '4100', version: 2 } },
    ]);
    expect([await toCount(), await office.clerk('loose-cash')]).toEqual([0, []]);
    expect((await office.clerk('account-totals', { month: '2026-12' })).closing).toBe('-4200');
  });

  test("a tablet's wrong clock makes no receipt look missing", async () => {
    const office = await keepingAccounts(kind);
    const [first, second, third, lost, fifth] = [1, 2, 3, 4, 5].map((number) =>
      cashAt(1, 1000, { receipt: `12-000${number}` }),
    );
    const totalOf = ({ id }, at) => {
      const { point, contract, round, ...stamp } = visitTo(1, { kind: 'cash-total', at });
      return { ...stamp, entries: [id], amount: '1000' };
    };
    const gapsOf = (bags) => bags.flatMap(({ gaps }) => gaps);
    // The clock was ahead for the first total, which therefore seems the latest.
    await sendCash(office, first, totalOf(first, 50), second, totalOf(second, 20), third);
    expect(await office.clerk('loose-cash')).toMatchObject([{ held: '1000', gaps: [] }]);

    await sendCash(office, totalOf(third, 60), fifth);
    const { items } = await office.clerk('cash-days', { isCounted: false, page: 0 });
    expect([items.length, gapsOf(items)]).toEqual([3, []]);
    expect(gapsOf(await office.clerk('loose-cash'))).toEqual([[lost.receipt, lost.receipt]]);
  });

  test("folding the office's movements changes no total", async () => {
    const office = await keepingAccounts(kind);
    const { db } = office.office;
    const rows = Array.from({ length: 250 }, (_, id) => ({
      id: String(id),
      body: '{"2026-12 bill":"3"}',
    }));
    await db.insertInto('account_movements').values(rows).execute();
    const closing = async () =>
      (await office.clerk('account-totals', { month: '2027-01' })).closing;
    expect([await closing(), await closing()]).toEqual(['750', '750']);
    expect(await db.selectFrom('account_movements').selectAll().execute()).toHaveLength(1);
  });
});
