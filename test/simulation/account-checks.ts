// After healing, no yen is lost or doubled. Yen are added here as BigInts, and the product's own
// rules are asked only for late fees and for what a tablet shows.
import assert from 'node:assert/strict';
import { accountOf } from '../../src/accounts/account.ts';
import { askingOn } from '../../src/accounts/at-the-door.ts';
import { readRoutes } from '../../src/field/store/routes.ts';
import { accountSettings } from '../../src/office/accounts/settings.ts';
import { readPoint } from '../../src/office/supply-points/read.ts';
import { review } from '../../src/reading/review/reviewed.ts';
import { yenIn } from './purse.ts';

const bodyOf = ({ body }) => JSON.parse(body);
const byId = (a, b) => a.id.localeCompare(b.id);
const ofKind = (lines, ...kinds) => lines.filter(({ kind }) => kinds.includes(kind));

function assertYen(found, expected, what) {
  assert(BigInt(found) === BigInt(expected), `${what}: ${found} yen, and not ${expected}`);
}

/** What each entry adds to a balance, with the late fees that the entries bring on. */
function movementsOf(entries, settings) {
  const cancelled = new Set(entries.map(({ cancels }) => cancels));
  const fees = [...new Set(entries.map(({ contract }) => contract))].flatMap((contract) => {
    const own = entries.filter((entry) => entry.contract === contract);
    const lines = accountOf(own, settings).lines.map(({ entry }) => ({ ...entry, contract }));
    return ofKind(lines, 'late-fee');
  });
  return [...entries, ...fees]
    .filter(({ id, amount }) => amount && !cancelled.has(id))
    .map((line) => ({ ...line, yen: BigInt(line.amount) * (line.kind === 'payment' ? -1n : 1n) }));
}

function checkCashOnce(entries, purse) {
  const cash = entries.filter(({ by }) => by === 'reader');
  for (const { id, kind, contract, receipt, cancels } of purse.lines) {
    const copies = cash.filter((entry) => entry.id === id);
    assert.deepEqual(
      copies.map((copy) => [copy.kind, copy.contract, copy.receipt, copy.cancels]),
      [[kind, contract, receipt, cancels]],
      `${kind} ${id} is not at the office exactly once`,
    );
  }
  assert.equal(cash.length, purse.lines.length, 'the office has cash that no reader took');
  const numbers = ofKind(purse.lines, 'payment').map(({ receipt }) => receipt);
  assert.equal(new Set(numbers).size, numbers.length, 'a receipt number was given twice');
}

function checkTypedOnce(entries, purse) {
  const typed = ofKind(entries, 'payment').filter(({ by }) => by === 'clerk');
  assert.deepEqual(
    typed.map(({ reference, contract, amount }) => `${reference} ${contract} ${amount}`).sort(),
    purse.typed.map(({ reference, contract, yen }) => `${reference} ${contract} ${yen}`).sort(),
    "a clerk's payment is not on its account exactly once",
  );
}

async function checkIssuedOnce(office, entries) {
  const numbers = new Map((await office.rows('batches')).map(({ id, number }) => [id, number]));
  const issued = (await office.rows('batch_lines'))
    .map((row) => ({ ...bodyOf(row), number: numbers.get(row.batch) }))
    .filter(({ number }) => number)
    .map(({ number, contract, to, early }) => `${number} ${contract} ${to} ${early.total}`);
  const posted = ofKind(entries, 'bill', 'difference').map(
    ({ batch, contract, periodEnd, amount }) => `${batch} ${contract} ${periodEnd} ${amount}`,
  );
  assert.deepEqual(
    posted.sort(),
    issued.sort(),
    'an issued line is not on its account exactly once',
  );
}

/** Returns the office's balances by contract. */
async function checkContracts(office, movements, purse) {
  const rows = await office.rows('accounts');
  const balances = new Map(rows.map(({ contract, balance }) => [contract, balance]));
  const named = [...purse.lines, ...movements, ...rows].map(({ contract }) => contract);
  for (const contract of new Set(named)) {
    const own = movements.filter((line) => line.contract === contract);
    const received = -yenIn(ofKind(own, 'payment'));
    assertYen(received, purse.receivedFrom(contract), `received from ${contract}`);
    assertYen(balances.get(contract), yenIn(own), `the balance of ${contract}`);
  }
  return balances;
}

async function checkMonths(office, movements) {
  for (const month of new Set(movements.map(({ date }) => date.slice(0, 7)))) {
    const { opening, changes, closing } = await office.ask('account-totals', { month });
    const earlier = movements.filter(({ date }) => date < month);
    const within = movements.filter(({ date }) => date.startsWith(month));
    assertYen(opening, yenIn(earlier), `${month} opens at`);
    for (const [kind, yen] of Object.entries(changes)) {
      assertYen(yen, yenIn(ofKind(within, kind)), `${kind} in ${month}`);
    }
    assertYen(closing, yenIn([...earlier, ...within]), `${month} closes at`);
  }
  const { owed, credit } = (await office.ask('ageing', { list: 'owing', page: 0 })).totals;
  assertYen(BigInt(owed) + BigInt(credit), yenIn(movements), 'debts less credits');
}

async function cashDays(office, isCounted, page = 0) {
  const { items, size } = await office.ask('cash-days', { isCounted, page });
  return items.length < size ? items : [...items, ...(await cashDays(office, isCounted, page + 1))];
}

async function checkCashTotals({ office, tablets, purse }) {
  const counted = await cashDays(office, true);
  const days = [...counted, ...(await cashDays(office, false))];
  assert.deepEqual(
    days.map(({ id }) => id).sort(),
    purse.totals.map(({ id }) => id).sort(),
    'a cash total is not at the office exactly once',
  );
  for (const { id, yen } of purse.totals) {
    const { declared, held, missing } = days.find((day) => day.id === id);
    assertYen(declared, yen, `cash total ${id}`);
    assertYen(held, yen, `the receipts of cash total ${id}`);
    assert.equal(missing, 0, `cash total ${id} lacks receipts`);
  }

  const loose = await office.ask('loose-cash', {});
  for (const { name } of tablets) {
    const held = yenIn(
      loose.filter(({ tablet }) => tablet === name).map(({ held: yen }) => ({ yen })),
    );
    assertYen(held, yenIn(purse.openLines(name)), `the cash that ${name} has not handed in`);
  }
  const gaps = [...days, ...loose].flatMap((bag) => bag.gaps);
  assert.deepEqual(gaps, [], `the clerk is told that receipts are missing: ${gaps}`);

  const countedIn = (total) => (counted.some(({ id }) => id === total) ? total : null);
  assert.deepEqual(
    (await office.rows('cash_lines')).map(({ id, total }) => ({ id, total })).sort(byId),
    purse.lines.map(({ id, total }) => ({ id, total: countedIn(total) })).sort(byId),
    'the cash lines disagree with what was counted',
  );
}

async function checkStop({ office }, tablet, stop, balances) {
  const { issued } = await readPoint(office.office.db, stop.point.id);
  const isHeld = review(stop.ledger, issued, stop.limits).periods.some(({ held }) => held);
  const contracts = [stop.ledger.lastContract, ...stop.ledger.periods.map((each) => each.contract)];
  for (const contract of new Set(contracts.filter(Boolean))) {
    const { entries, settings, atDoor } = await tablet.accountAt(stop, contract);
    const atOffice = balances.get(contract) ?? 0;
    const what = `${tablet.name}'s balance of ${contract}`;
    assertYen(accountOf(entries, settings).balance, atOffice, what);
    // A tablet counts a bill that the office has yet to issue.
    if (!isHeld) assertYen(askingOn(atDoor, stop.today).balance, atOffice, `at the door, ${what}`);
  }
}

export async function checkAccounts(run) {
  const { office, tablets, purse } = run;
  const entries = (await office.rows('account_entries')).map(bodyOf);
  const movements = movementsOf(entries, await accountSettings(office.office.db));
  if (ofKind(movements, 'late-fee').length > 0) run.note('lateFees');
  checkCashOnce(entries, purse);
  checkTypedOnce(entries, purse);
  await checkIssuedOnce(office, entries);
  const balances = await checkContracts(office, movements, purse);
  await checkMonths(office, movements);
  await checkCashTotals(run);
  for (const tablet of tablets) {
    for (const route of await readRoutes(tablet.store)) {
      for (const { id } of route.summaries) {
        await checkStop(run, tablet, await tablet.stopAt(route, id), balances);
      }
    }
  }
}
