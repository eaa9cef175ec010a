import { expect, test } from 'vitest';
import { changedPeriods } from '../../src/reading/ledger/changes.ts';
import { ledgerOf } from '../../src/reading/ledger/ledger.ts';
import { contractNamed, dials, fact, opening, reading } from '../support/facts.ts';

const past = (date, value, rest = {}) =>
  fact('past-reading', date, { by: 'import', dials: dials(value), ...rest });

const periodsOf = (facts) => ledgerOf(facts).periods.map(({ from, usage }) => `${from} ${usage}`);

// Each test walks one opening several times, as the gate does.
const listed = [opening(), past('2026-07-18', 70), past('2026-08-18', 80)];
const AS_LISTED = ['2026-07-19 10', '2026-08-19 20'];
const correction = past('2026-08-18', 95, { by: 'clerk', replaces: [listed[2].id] });

test('a reading that was tried leaves no period behind', () => {
  expect(periodsOf([...listed, reading('2026-10-18', 130)])).toEqual([
    ...AS_LISTED,
    '2026-09-19 30',
  ]);
  expect(periodsOf(listed)).toEqual(AS_LISTED);
});

test('past periods follow a corrected, a further and a missing reading', () => {
  expect(periodsOf(listed)).toEqual(AS_LISTED);
  expect(periodsOf([...listed, correction])).toEqual(['2026-07-19 25', '2026-08-19 5']);
  expect(periodsOf([...listed, past('2026-06-18', 65)])).toEqual(['2026-06-19 5', ...AS_LISTED]);
  expect(periodsOf(listed.slice(0, 2))).toEqual(['2026-07-19 30']);
});

test('the first past period follows a corrected start of supply', () => {
  const { plan } = contractNamed('first', { startDate: '2026-07-18' });
  const start = fact('plan', '2026-09-20', {
    by: 'clerk',
    contract: 'first',
    plan,
    changed: ['startDate'],
  });
  expect(periodsOf(listed)).toEqual(AS_LISTED);
  expect(periodsOf([...listed, start])).toEqual(['2026-07-18 10', '2026-08-19 20']);
});

test('only the periods that differ are changes, wherever they stand', () => {
  const changesBy = (added) =>
    changedPeriods(ledgerOf(listed), ledgerOf([...listed, added])).map(({ before, after }) => [
      before?.usage,
      after?.usage,
    ]);
  expect(changesBy(reading('2026-10-18', 130))).toEqual([[undefined, '30']]);
  expect(changesBy(past('2026-06-18', 65))).toEqual([[undefined, '5']]);
  expect(changesBy(correction)).toEqual([
    ['10', '25'],
    ['20', '5'],
  ]);
});
