import { describe, expect, test } from 'vitest';
import { agendaOf, daysLate } from '../../src/console/pages/month/agenda.ts';

const route = (id, day, done = 0) => ({ id, day, round: day.slice(0, 7), done, total: 300 });
const tablet = (routes, state = 'enrolled') => ({
  state,
  routes,
  unsent: 0,
  lastContact: null,
  oldestUnsent: null,
});
const NO_BILLS = { unissued: 0, corrections: 0, batches: [] };

/** On Monday 21 December 2026, in an office that has issued before. */
function agenda(changes) {
  return agendaOf({
    today: '2026-12-21',
    now: Date.parse('2026-12-21T09:00+09:00'),
    routes: [],
    devices: [tablet(null)],
    flags: {},
    strays: 0,
    meters: { expired: 0, due: 0 },
    workOrders: {},
    monthsWithoutPrices: [],
    pricesLacked: {},
    plansNotBegun: [],
    lastBatch: 1,
    month: NO_BILLS,
    hasCompany: true,
    hasPlans: true,
    closed: [],
    ...changes,
  });
}

const brief = (tasks) =>
  tasks.map(({ kind, routes = [], flag, month }) =>
    [kind, flag ?? month ?? routes.map(({ id }) => id)].flat().join(' '),
  );
const left = ({ setUp }) => setUp?.filter(({ isDone }) => !isDone).map(({ step }) => step);

test('late and stranded work needs attention, and the rest comes next', () => {
  const workOrders = { late: 2, stranded: 1, doneThoughCancelled: 0, today: 3, coming: 0, done: 4 };
  const { late, next } = agenda({ workOrders });
  const counts = (tasks) => tasks.map(({ which, count }) => `${which} ${count}`);
  expect(counts(late)).toEqual(['late 2', 'stranded 1']);
  expect(counts(next)).toEqual(['today 3', 'done 4']);
});

test('expired meters need attention, and those coming due come next', () => {
  const { late, next } = agenda({ meters: { expired: 15, due: 40 } });
  expect(late).toEqual([{ kind: 'meters-expired', count: 15 }]);
  expect(next).toEqual([{ kind: 'meters-due', count: 40 }]);
});

test("a debit's results come next from the day after it, and need attention after a week", () => {
  const debitsOut = ['2026-12-11', '2026-12-14', '2026-12-18', '2026-12-21', '2026-12-28'];
  const { late, next } = agenda({ debitsOut });
  const results = (...days) => days.map((date) => ({ kind: 'debit-results', date }));
  expect(late).toEqual(results('2026-12-11'));
  expect(next).toEqual(results('2026-12-14', '2026-12-18'));
});

test('a route stays overdue when its next round opens, and is counted once', () => {
  const missed = { round: '2026-11', day: '2026-11-25', done: 290 };
  const routes = [
    { ...route('A', '2026-12-25'), missed },
    { ...route('B', '2026-12-18'), missed },
  ];
  expect(agenda({ routes }).late).toMatchObject([
    {
      kind: 'overdue',
      routes: [
        { id: 'A', day: '2026-11-25', done: 290 },
        { id: 'B', done: 0 },
      ],
    },
  ]);
});

describe('a new office', () => {
  const routes = [route('A', '2026-12-24'), route('B', '2026-12-25')];

  test('has every step before it', () => {
    const empty = agenda({ lastBatch: 0, devices: [], hasCompany: false, hasPlans: false });
    expect(left(empty)).toEqual([
      'company',
      'plans',
      'customers',
      'prices',
      'tablet',
      'assignment',
    ]);
  });

  test('is not ready while a tablet has yet to enrol', () => {
    const devices = [tablet(['A']), tablet(['B'], 'waiting')];
    expect(left(agenda({ lastBatch: 0, routes, devices }))).toEqual(['assignment']);
  });

  test('sees the month once it is ready, or once reading has begun without a step', () => {
    expect(agenda({ lastBatch: 0, routes }).setUp).toBeUndefined();
    const begun = agenda({
      lastBatch: 0,
      routes,
      hasCompany: false,
      month: { ...NO_BILLS, unissued: 1 },
    });
    expect(begun.setUp).toBeUndefined();
    expect(brief(begun.next)).toEqual(['company', 'issue', 'read A B']);
  });
});

test('overdue routes and routes with no tablet are raised, after a danger', () => {
  const { late, next } = agenda({
    routes: [
      route('A', '2026-12-18', 299),
      route('B', '2026-12-10'),
      route('C', '2026-12-01', 300),
      route('D', '2026-12-22'),
      route('E', '2026-12-28'),
    ],
    devices: [tablet(['A', 'C']), tablet(null, 'revoked')],
    flags: { note: 2, safety: 1 },
    monthsWithoutPrices: ['2026-12', '2027-01'],
  });
  expect(brief(late)).toEqual(['flags safety', 'prices 2026-12', 'no-tablet B D', 'overdue B A']);
  expect(brief(next)).toEqual(['prices 2027-01', 'no-tablet E', 'flags note', 'read D E']);
});

test.each([
  ['a Friday', '2026-12-18', '2026-12-21', [], 3],
  ['a Saturday, on the Monday', '2026-12-19', '2026-12-21', [], 0],
  ['a Saturday, on the Tuesday', '2026-12-19', '2026-12-22', [], 3],
  ['a Saturday before Coming of Age Day', '2027-01-09', '2027-01-12', [], 0],
  ["the office's own holiday", '2026-12-29', '2026-12-30', ['2026-12-29'], 0],
])('days late for a round on %s', (_, day, today, closed, days) => {
  expect(daysLate(route('A', day), today, closed)).toBe(days);
});

test('the file comes next only when nothing is left to issue', () => {
  const month = { ...NO_BILLS, batches: [4, 3] };
  expect(agenda({ month })).toEqual({ late: [], next: [{ kind: 'export', batch: 4 }] });
  expect(brief(agenda({ month: { ...month, corrections: 1 } }).next)).toEqual(['corrections']);
});
