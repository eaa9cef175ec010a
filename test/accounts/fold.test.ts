import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accountOf } from '../../src/accounts/account.ts';
import { foldSettled } from '../../src/accounts/fold.ts';
import { addDays } from '../../src/core/calendar.ts';

const RULES = { lateFees: [] };
const dayOf = (day) => addDays('2026-01-01', day);
const HORIZON = 100;
const entry = (id, day, keys) => ({ id, date: dayOf(day), point: 'p', contract: 'c', ...keys });
const bill = (id, day, amount, batch, kind = 'bill', period = day - 2) =>
  entry(id, day, {
    kind,
    by: 'batch',
    amount: String(amount),
    batch,
    periodEnd: dayOf(period),
    late: { earlyUntil: dayOf(period + 20), surcharge: '30' },
  });
const cash = (id, day, amount) =>
  entry(id, day, { kind: 'payment', by: 'reader', method: 'cash', amount: String(amount) });

// Days and amounts are few, so that entries often share a day and settle each other exactly.
const step = (firstDay) =>
  fc.record({
    kind: fc.constantFrom(
      ...['bill', 'bill', 'cash', 'cash', 'cash', 'late-bill', 'difference'],
      ...['statement', 'cancel', 'waiver', 'refund'],
    ),
    day: fc.integer({ min: firstDay / 10, max: 18 }).map((tens) => tens * 10),
    amount: fc.constantFrom(1000, 1000, 1030, 500, 2000),
    other: fc.nat(20),
  });

/** Each entry is written knowing only those before it, whatever its date. */
function history(steps) {
  const entries = [];
  for (const [index, { kind, day, amount, other }] of steps.entries()) {
    const id = `e${index}`;
    const named = entries[other % entries.length]?.id ?? 'none';
    const covers = entries.filter(({ date }) => date === dayOf(day)).map((each) => each.id);
    const makers = {
      bill: () => bill(id, day, amount, index),
      'late-bill': () => bill(id, day, amount, index, 'bill', day - 62),
      difference: () => bill(id, day, 1000 - amount, index, 'difference', other * 10 - 2),
      cash: () => cash(id, day, amount),
      statement: () => entry(id, day, { kind, by: 'import', balance: `${amount - 1000}`, covers }),
      cancel: () => entry(id, day, { kind: 'cancellation', by: 'clerk', cancels: named }),
      waiver: () => entry(id, day, { kind, by: 'clerk', bill: named }),
      refund: () => entry(id, day, { kind, by: 'clerk', amount: String(amount) }),
    };
    entries.push(makers[kind]());
  }
  return entries;
}

test("a tablet gets the office's balance, whichever of its own entries it adds", () => {
  let shortened = 0;
  const unsent = fc.array(step(HORIZON), { maxLength: 3 });
  const property = fc.property(
    fc.array(step(0), { maxLength: 14, size: 'max' }),
    unsent,
    (steps, later) => {
      const held = history(steps);
      const sent = foldSettled(held, RULES, dayOf(HORIZON));
      if (sent.length < held.length) shortened += 1;
      const own = held.filter(({ by }) => by === 'reader');
      const recent = own.filter(({ date }) => date >= dayOf(HORIZON));
      const fresh = later.map(({ kind, day, amount, other }, index) =>
        kind === 'cancel' && recent.length > 0
          ? entry(`n${index}`, day, {
              kind: 'cancellation',
              by: 'reader',
              cancels: recent[other % recent.length].id,
            })
          : cash(`n${index}`, day, amount),
      );
      expect(accountOf([...own, ...fresh, ...sent], RULES).balance).toBe(
        accountOf([...held, ...fresh], RULES).balance,
      );
    },
  );
  fc.assert(property, { seed: 15, numRuns: 500 });
  expect(shortened).toBeGreaterThan(100);
});

test('years of paid bills become one statement, and an unpaid bill stays a bill', () => {
  const paid = [0, 30].flatMap((day) => [
    bill(`b${day}`, day, 1000, day),
    cash(`p${day}`, day + 5, 1000),
  ]);
  const unpaid = bill('open', 60, 700, 60);
  expect(foldSettled([...paid, unpaid], RULES, dayOf(HORIZON))).toMatchObject([
    { kind: 'statement', date: dayOf(35), balance: '0', covers: ['p30'] },
    unpaid,
  ]);
});

test('a bill of the statement’s own day, and cash that a tablet dated later, are still sent', () => {
  const sameDay = bill('b', 10, 1000, 1, 'bill', 10);
  const redated = { ...cash('p', 10, 1000), tabletDate: dayOf(900) };
  const sent = foldSettled([sameDay, redated], RULES, dayOf(HORIZON));
  expect(sent).toMatchObject([{ kind: 'statement', covers: ['b', 'p'] }, sameDay, redated]);
  expect(accountOf(sent, RULES).balance).toBe('0');
});
