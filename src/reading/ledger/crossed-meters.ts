// Two neighbours were each billed by the other's meter. From a reading on, all that was measured
// changes places, while each home keeps its own days, rounds and customers.
import { daysApart, type Day } from '../../core/calendar.ts';
import { invalid } from '../../core/problem.ts';
import type { Fact, FactOf, MeterEvent } from '../facts/kinds.ts';
import { isCrossing, metersInstalled, ofKind } from '../facts/rules.ts';
import type { Meter, Unstamped } from '../facts/schema.ts';
import { holderOf, ledgerOn, type Ledger } from './ledger.ts';
import { isMove, timelineOf } from './timeline.ts';

/** Neighbours' readings this close together are of one round. */
const SAME_ROUND_DAYS = 10;

type Measure = Exclude<MeterEvent, { kind: 'exchange' }>;

/** One home, from the reading at which the meters change places. */
export interface Side {
  ledger: Ledger;
  start: Day;
  meter: Meter;
  measures: Measure[];
  exchanges: FactOf<'exchange'>[];
  /** Those that gave way to another, and name a meter that is leaving. */
  unused: Fact[];
}

export function crossingsIn({ facts }: Ledger): FactOf<'exchange'>[] {
  return ofKind(facts, 'exchange').filter(isCrossing);
}

/** Whether a meter was on this home's record until it was found to be the neighbour's. */
export function wasCrossedAway(ledger: Ledger, id: string): boolean {
  const crossings = crossingsIn(ledger);
  if (crossings.length === 0 || ledger.meters.some((meter) => meter.id === id)) return false;
  const isIn = (facts: Fact[]): boolean =>
    facts.flatMap(metersInstalled).some((meter) => meter.id === id);
  const wentLater = isIn(ledger.written) && !isIn(ledger.facts);
  return wentLater || crossings.some(({ removed }) => removed?.meter === id);
}

function numberOf(ledger: Ledger): string {
  return holderOf(ledger).customerId;
}

function daysRead({ opening, periods }: Ledger): Day[] {
  const read = periods.filter(({ to, estimated }) => to > opening.date && estimated === undefined);
  return [opening.date, ...read.map(({ to }) => to)];
}

function sideOf(ledger: Ledger, start: Day): Side {
  const who = numberOf(ledger);
  const { unused } = timelineOf(ledger.facts);
  const later = ledger.events.filter(({ date }) => date > start);
  const exchanges = ofKind(later, 'exchange');
  const [meter, ...more] = ledgerOn(ledger, start).meters;
  if (!meter || more.length > 0 || exchanges.some((each) => !each.removed || !each.installed)) {
    throw invalid(
      `${who} にはメーターが複数あります。入れ替えられるのは、メーターが1個のお客さまどうしです`,
      `${who} has several meters; only customers with one each can be put right`,
    );
  }
  const crossing = exchanges.find(isCrossing);
  if (crossing) {
    throw invalid(
      `${who} は ${crossing.date} から入れ違いを直してあります。それより前から直すには、先に同じ日付で元に戻してください`,
      `${who} was already put right from ${crossing.date}; to start earlier, first swap back from that day`,
    );
  }
  const held = ledger.periods.find((period) => period.to > start && period.held);
  if (held) {
    throw invalid(
      `${who} の ${held.to} の検針が保留中です。先に「要確認」で片付けてください`,
      `${who}'s reading of ${held.to} is held; settle it in review first`,
    );
  }
  const measures = ofKind(later, 'reading', 'estimate', 'move-out', 'move-in');
  return {
    ledger,
    start,
    meter,
    exchanges,
    measures: measures.filter((fact) => !unused.has(fact)),
    unused: measures.filter((fact) => unused.has(fact)),
  };
}

/** They start at the first home's last reading up to `date`, and the neighbour's of that round. */
export function sidesFrom(date: Day, first: Ledger, second: Ledger): [Side, Side] {
  const start = daysRead(first).findLast((day) => day <= date);
  if (!start) {
    throw invalid(
      `${numberOf(first)} の最初の指針は ${first.opening.date} です。この日以降を指定してください`,
      `${numberOf(first)}'s first reading is of ${first.opening.date}; give that day or a later one`,
    );
  }
  const [nearest] = daysRead(second).sort((a, b) => daysApart(a, start) - daysApart(b, start));
  if (!nearest || daysApart(nearest, start) > SAME_ROUND_DAYS) {
    throw invalid(
      `${numberOf(second)} には ${start} ごろの指針がありません。両方の指針がある検針日を指定してください`,
      `${numberOf(second)} has no reading near ${start}; give a day on which both were read`,
    );
  }
  return [sideOf(first, start), sideOf(second, nearest)];
}

/** A move is billed to the day, so it needs the other meter's dial of that very day. */
function isCounterpart(own: Measure, other: Measure | undefined): other is Measure {
  if (!other) return false;
  if (!isMove(own) && !isMove(other)) return daysApart(own.date, other.date) <= SAME_ROUND_DAYS;
  return own.date === other.date && own.kind !== 'estimate' && other.kind !== 'estimate';
}

function checkPaired(sides: [Side, Side]): void {
  const [first, second] = sides;
  for (let at = 0; at < Math.max(first.measures.length, second.measures.length); at += 1) {
    const [a, b] = [first.measures[at], second.measures[at]];
    if (a && isCounterpart(a, b)) continue;
    const isFirsts = a !== undefined && (!b || a.date < b.date || (a.date === b.date && isMove(a)));
    const { date } = (isFirsts ? a : b) as Measure;
    const [has, lacks] = (isFirsts ? sides : [second, first]).map(({ ledger }) => numberOf(ledger));
    throw invalid(
      `${has} の ${date} の記録に見合う指針が ${lacks} にありません。その指針を先に入力するか、これより後の検針日から直してください`,
      `${lacks} has no reading to go with ${has}'s of ${date}; enter it first, or start from a later reading`,
    );
  }
}

function measuredAs(own: Measure, other: Measure, { periods }: Ledger): Unstamped {
  const { date, round, contract } = own;
  const heading = { date, round, contract, replaces: [own.id] };
  if (other.kind === 'estimate') {
    const usage = periods.find(({ closedBy }) => closedBy === other)?.estimated ?? '0';
    return { ...heading, kind: 'estimate', basis: 'given', usage };
  }
  const { dials } = other;
  if (own.kind === 'move-in') {
    return { ...heading, kind: 'move-in', dials, newContract: own.newContract };
  }
  return { ...heading, kind: own.kind === 'move-out' ? 'move-out' : 'reading', dials };
}

/** The crossing that was put right at this very reading, which a swap back withdraws. */
function crossingAtStart(own: Side, other: Side): Fact | undefined {
  return crossingsIn(own.ledger).find(
    ({ date, crossedWith }) => date === own.start && crossedWith === other.ledger.opening.point,
  );
}

/** What to write at one home. The last entry changes the meter, and so makes the others apply. */
export function entriesFor(own: Side, other: Side, today: Day): Unstamped[] {
  checkPaired([own, other]);
  const measures = own.measures.map((fact, at) =>
    measuredAs(fact, other.measures[at] as Measure, other.ledger),
  );
  const arriving = other.exchanges.map(({ date, removed, installed }): Unstamped => ({
    kind: 'exchange',
    date,
    removed,
    installed,
  }));
  const withdrawal = (facts: Fact[]): Unstamped[] =>
    facts.length > 0
      ? [{ kind: 'withdrawal', date: today, replaces: facts.map(({ id }) => id) }]
      : [];
  const crossing: Unstamped = {
    kind: 'exchange',
    date: own.start,
    removed: { meter: own.meter.id, value: own.meter.reading },
    installed: other.meter,
    crossedWith: other.ledger.opening.point,
  };
  const undone = crossingAtStart(own, other);
  return [
    ...measures,
    ...arriving,
    ...withdrawal([...own.exchanges, ...own.unused]),
    ...(undone ? withdrawal([undone]) : [crossing]),
  ];
}
