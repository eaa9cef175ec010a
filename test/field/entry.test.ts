import { describe, expect, test } from 'vitest';
import {
  entryState,
  hintFor,
  mainKey,
  meterInHand,
  saveStep,
  shownOutcome,
} from '../../src/field/screens/stop/entry-state.ts';
import { afterKey } from '../../src/field/screens/stop/keys.ts';
import { stopOf } from '../../src/field/visits.ts';
import { NO_DIALS, withTyped } from '../../src/ui/forms/dials.ts';
import { estimate, opening, reading } from '../support/facts.ts';
import { rates } from '../support/rates.ts';

const SCHEDULE = { day: 18, firstRound: '2026-10', moved: {} };
/** Meter M has four digits, and stands at 160 after two months of 30 m³. */
const HISTORY = [opening(), reading('2026-10-18', 130), reading('2026-11-18', 160)];

const stopWith = (facts, today = '2026-12-18') => stopOf({ id: 'p', facts }, SCHEDULE, today);
const DUE = stopWith(HISTORY);

const typing = (digits, draft = NO_DIALS) => ({ ...draft, ...withTyped(draft, 'M', digits) });
const onSave = (draft, stop = DUE) => saveStep(stop, entryState(stop, draft, rates), rates);
const shown = (draft, stop = DUE) => shownOutcome(stop, entryState(stop, draft, rates), rates);

test.each([
  // whole digits, decimals, keys pressed, what the field shows
  [4, 0, '1 2 6 0', '1260'],
  [4, 0, '1 2 erase 3', '13'],
  [4, 0, 'erase', ''],
  [4, 0, '1 . 2', '12'],
  [4, 0, '1 2 3 4 5 6', '12345'],
  [4, 1, '2 0 5 4 6', '2054.6'],
  [4, 1, '2 0 5 4 6 7', '2054.6'],
  [4, 1, '5 4 . . 6', '54.6'],
  [4, 1, '. 6', '0.6'],
])('on a dial of %i digits and %i decimals, %s shows "%s"', (digits, decimals, keys, expected) => {
  const press = (typed, key) => afterKey(typed, key, { digits, decimals });
  expect(keys.split(' ').reduce(press, '')).toBe(expected);
});

test.each(['241', '0241', '２４１', ' 241 ', '241.9'])('"%s" is 81 m³ and 15,917 yen', (digits) => {
  expect(shown(typing(digits))).toMatchObject({
    period: { usage: '81' },
    bill: { early: { total: '15917' } },
  });
});

test.each([
  ['', '指針を入力すると料金が出ます', 'disabled'],
  ['12345', '数字で、整数 4 桁までです', 'disabled'],
  ['19o', '数字で、整数 4 桁までです', 'disabled'],
  ['-190', '数字で、整数 4 桁までです', 'disabled'],
  ['159', '前回より小さい値です', 'save'],
])('"%s" has no bill, but the hint %s', (digits, hint, key) => {
  const state = entryState(DUE, typing(digits), rates);
  expect(shown(typing(digits))).toBeUndefined();
  expect(hintFor(DUE, state).ja).toBe(hint);
  expect(mainKey(state.states, state.states[0]).kind).toBe(key);
});

test.each([
  [{}, 0, { kind: 'disabled' }],
  [{ A: '5' }, 0, { kind: 'next', meter: 1 }],
  [{ A: '5' }, 1, { kind: 'disabled' }],
  [{ B: '5' }, 1, { kind: 'next', meter: 0 }],
  [{ A: '5', B: '5' }, 0, { kind: 'save' }],
])('with two meters, %j typed and number %i chosen, the big key is %j', (typed, chosen, key) => {
  const meters = ['A', 'B'].map((id) => ({ id, digits: 4, decimals: 0, reading: '0' }));
  const { states } = entryState(stopWith([opening({ meters })]), { typed, answers: {} }, rates);
  expect(mainKey(states, states[chosen])).toEqual(key);
});

test.each([
  [{}, 'A'],
  [{ A: '150' }, 'A'],
  [{ A: '150', B: '150' }, 'B'],
  [{ A: '150', B: '150', C: '150' }, 'C'],
  [{ B: '150' }, 'A'],
  [{ A: '150', B: '15', C: '150' }, 'B'],
  [{ A: '15000', B: '150' }, 'A'],
])('with three meters at 100 and %j typed, a reopened stop shows meter %s', (typed, meter) => {
  const meters = ['A', 'B', 'C'].map((id) => ({ id, digits: 4, decimals: 0, reading: '100' }));
  const state = entryState(stopWith([opening({ meters })]), { typed, answers: {} }, rates);
  expect(meterInHand(state).meter.id).toBe(meter);
});

describe('Save', () => {
  test('stores an ordinary reading at once', () => {
    const dials = [{ meter: 'M', value: '190', after: '160' }];
    expect(onSave(typing('190'))).toEqual({
      kind: 'save',
      content: { kind: 'reading', date: '2026-12-18', dials },
    });
  });

  test.each([
    ['460', 'high'],
    ['162', 'low'],
    ['160', 'zero'],
  ])('clears %s as %s usage, and stores it when it is typed again', (digits, unusual) => {
    const { kind, draft } = onSave(typing(digits));
    expect([kind, draft.typed, draft.doubted.unusual]).toEqual(['type-again', {}, unusual]);
    expect(onSave(typing(digits, draft)).content).toMatchObject({
      confirmed: unusual,
      dials: [{ value: digits }],
    });
  });

  test('doubts a second unusual figure afresh, and takes an ordinary one unmarked', () => {
    const { draft } = onSave(typing('460'));
    expect(onSave(typing('640', draft)).kind).toBe('type-again');
    expect(onSave(typing('190', draft)).content).not.toHaveProperty('confirmed');
  });

  test('asks why a reading is lower, and the answer holds only for those digits', () => {
    const meters = [{ id: 'M', digits: 4, decimals: 0, reading: '9987' }];
    const stop = stopWith([opening({ date: '2026-11-18', meters })]);
    expect(onSave(typing('12'), stop)).toEqual({ kind: 'ask-why-lower' });

    const answered = { ...typing('12'), answers: { M: 'rollover' } };
    expect(shown(answered, stop).period.usage).toBe('25');
    expect(onSave(answered, stop).content.dials).toMatchObject([{ value: '12', rollover: true }]);
    expect(onSave(typing('13', answered), stop)).toEqual({ kind: 'ask-why-lower' });
  });
});

describe('at a stop that is done', () => {
  const done = reading('2026-12-18', 190);
  const stop = stopWith([...HISTORY, done], '2026-12-28');

  test('the saved bill shows until a digit is typed', () => {
    expect(shown(NO_DIALS, stop).period.usage).toBe('30');
    expect(shown(typing('1'), stop)).toBeUndefined();
    expect(shown({ ...NO_DIALS, isEarly: true }, stop)).toBeUndefined();
  });

  test('a correction keeps the date, and may be lower than what it replaces', () => {
    expect(onSave(typing('185'), stop).content).toEqual({
      kind: 'reading',
      date: '2026-12-18',
      replaces: [done.id],
      dials: [{ meter: 'M', value: '185', after: '160' }],
    });
  });

  test("next round's reading replaces nothing, even when it has to be typed twice", () => {
    const { draft } = onSave({ ...typing('400'), isEarly: true }, stop);
    expect(onSave(typing('400', draft), stop).content).toEqual({
      kind: 'reading',
      date: '2026-12-28',
      round: '2027-01',
      confirmed: 'high',
      dials: [{ meter: 'M', value: '400', after: '190' }],
    });
  });

  test('a reading replaces an estimate, on the day that it is read', () => {
    const guess = estimate('2026-12-18');
    const { content } = onSave(typing('195'), stopWith([...HISTORY, guess], '2026-12-21'));
    expect(content).toMatchObject({ date: '2026-12-21', replaces: [guess.id] });
  });
});

test('while a correction is asked for again, the figure that it replaces is not shown', () => {
  const stop = stopWith([...HISTORY, reading('2026-12-18', 7160)]);
  const { draft } = onSave(typing('8160'), stop);
  expect(shown(NO_DIALS, stop).period.usage).toBe('7000');
  expect(draft.doubted.usage).toBe('8000');
  expect(shown(draft, stop)).toBeUndefined();
});
