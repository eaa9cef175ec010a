/** @module-tag slow */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays } from '../../src/core/calendar.ts';
import { billOf } from '../../src/reading/ledger/bills.ts';
import { ledgerOf } from '../../src/reading/ledger/ledger.ts';
import { recentFacts } from '../../src/reading/ledger/recent.ts';
import { flagsOf } from '../../src/reading/review/flags.ts';
import { summaryOf } from '../../src/reading/route/stop-summary.ts';
import { contractNamed, fact, opening, reviewed } from '../support/facts.ts';
import { rates } from '../support/rates.ts';

fc.configureGlobal({ seed: 20261218, numRuns: 500 });

const KINDS = [
  'reading',
  'reading',
  'reading',
  'reading',
  'estimate',
  'estimate',
  'exchange',
  'move-out',
  'move-in',
  'withdrawal',
];

/** Any history, sensible or not: same-day events, conflicts, lower readings, corrections of anything. */
const histories = fc
  .array(
    fc.record({
      kind: fc.constantFrom(...KINDS),
      days: fc.constantFrom(0, 0, 3, 12, 30, 30, 31),
      used: fc.integer({ min: -4, max: 60 }),
      replaces: fc
        .option(fc.nat(), { freq: 2, nil: undefined })
        .map((index) => (index % 4 === 0 ? index / 4 : undefined)),
      basis: fc.constantFrom('last-period', 'last-year'),
    }),
    { maxLength: 30, size: 'max' },
  )
  .map((steps) => {
    const facts = [opening()];
    let [date, value, meter, contract] = ['2026-09-18', 100, 'M', 'first'];
    for (const [index, { kind, days, used, replaces, basis }] of steps.entries()) {
      [date, value] = [addDays(date, days), Math.max(0, value + used)];
      const dial = { meter, value: String(value) };
      const replaced = replaces === undefined ? [] : [facts[replaces % facts.length].id];
      const common = {
        round: date.slice(0, 7),
        contract,
        replaces: replaced,
        dials: [dial],
        basis,
      };
      if (kind === 'exchange') [meter, value] = [`M${index}`, 5];
      if (kind === 'move-in') contract = `c${index}`;
      const installed = { id: meter, digits: 4, decimals: 0, reading: '5' };
      const particular = {
        exchange: { removed: dial, installed, dials: [] },
        'move-in': { newContract: contractNamed(contract) },
      };
      facts.push(fact(kind, date, { ...common, ...particular[kind] }));
    }
    return facts;
  });

const place = { route: '01', sequence: 1, address: '見本町' };

function everything(facts) {
  const { written, ...ledger } = reviewed(ledgerOf(facts));
  const bills = ledger.periods.map((period) => billOf(ledger, period, rates));
  return {
    ledger,
    bills,
    flags: flagsOf({ ...ledger, written }, rates),
    summary: summaryOf({ id: 'p', place, facts }),
  };
}

test('the order in which facts arrive changes nothing', () => {
  const shuffled = histories.chain((facts) =>
    fc.tuple(fc.constant(facts), fc.shuffledSubarray(facts, { minLength: facts.length })),
  );
  fc.assert(
    fc.property(
      shuffled,
      ([facts, reordered]) => void expect(everything(reordered)).toEqual(everything(facts)),
    ),
  );
});

test('no contract has two bills ending on one day, or a negative one', () => {
  fc.assert(
    fc.property(histories, (facts) => {
      const billed = ledgerOf(facts).periods.filter(({ contract, held }) => contract && !held);
      expect(new Set(billed.map(({ contract, to }) => contract + to)).size).toBe(billed.length);
      expect(billed.filter(({ usage }) => usage.startsWith('-'))).toEqual([]);
    }),
  );
});

test("a tablet's shortened history gives the same recent periods", () => {
  const since = '2027-01-01';
  const recent = (facts) => {
    const { periods, meters, contract, from } = ledgerOf(facts);
    const shown = periods.filter(({ to }) => to >= since).map(({ closedBy, ...period }) => period);
    return { periods: shown, meters, contract, from };
  };
  let shortened = 0;
  fc.assert(
    fc.property(histories, (facts) => {
      const kept = recentFacts(facts, since);
      if (kept.length < facts.length) shortened += 1;
      expect(recent(kept)).toEqual(recent(facts));
    }),
  );
  expect(shortened).toBeGreaterThan(50);
});
