// The one gate. The keypad, every form, imports, uploads and rescue files ask it what adding a
// fact would do. What follows from its answer depends on who is asking: see docs/architecture.md.
import { addDays, addMonths, daysApart, monthOf, type Day } from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import { compareText } from '../../core/text.ts';
import type { Fact, FactOf, Unusual } from '../facts/kinds.ts';
import { isSameMeter } from '../facts/meter-number.ts';
import { billerOf, dialsRead, ofKind, rulesOf } from '../facts/rules.ts';
import { changedPeriods, isSettledEstimate, type PeriodChange } from '../ledger/changes.ts';
import { lastWords, type Issued } from '../ledger/issued.ts';
import { contractsOf, ledgerOf, type Ledger } from '../ledger/ledger.ts';
import type { Period } from '../ledger/period.ts';
import type { SetAsideReason } from '../ledger/set-aside.ts';
import { isMove } from '../ledger/timeline.ts';
import { doubtsOf, type Doubt } from './doubts.ts';
import type { Limits } from './expected-usage.ts';
import { checkUsage } from './unusual-usage.ts';

export interface Circumstances {
  /** The day on which the fact is typed, or reaches the office. */
  arrivedOn: Day;
  limits: Limits;
  /** Left out where it is not known, as on a tablet. */
  issued?: Issued;
  /** The sender is a tablet that has never had this stop's route. */
  isOffRoute?: boolean;
  /** Whether another stop has a meter now. Left out where the others are not at hand. */
  isElsewhere?(meter: string): boolean;
}

export interface Admission {
  /** With the fact in it. */
  ledger: Ledger;
  changes: PeriodChange[];
  /** It cannot be true. */
  impossible: SetAsideReason | undefined;
  /** It is not a tablet's to change. */
  needsApproval: 'issued' | 'other-route' | undefined;
}

export interface Assessment extends Admission {
  /** The period that the fact ends, if it ends one. */
  period: Period | undefined;
  /** The facts that would no longer stand. */
  replaced: Fact[];
  /** Its bill would be held until a clerk accepts these. */
  doubts: Doubt[];
  /** Billed, but asked again and flagged. */
  odd: Unusual | undefined;
}

/** For a clock that is a little ahead at midnight. */
const GRACE_DAYS = 1;
/** A stop may be read early for the round after the one that has just opened. */
const ROUNDS_AHEAD = 2;
/** A second move-in this soon, with no move-out between, is the first one again. */
const REPEAT_WITHIN_DAYS = 7;

export function isInFuture(date: Day, today: Day): boolean {
  return date > addDays(today, GRACE_DAYS);
}

export function isAhead({ kind, date, round }: Fact, today: Day): boolean {
  // A change of plan is agreed beforehand, and a note's date decides no bill.
  if (kind === 'plan' || kind === 'note') return false;
  if (kind !== 'day-changed' && round && round > addMonths(monthOf(today), ROUNDS_AHEAD)) {
    return true;
  }
  return isInFuture(date, today);
}

function isRepeat(candidate: Fact, { facts, events }: Ledger): boolean {
  const { repeats } = rulesOf(candidate);
  if (!repeats) return false;
  const others = facts.filter((fact) => fact !== candidate && fact.kind === candidate.kind);
  if (candidate.kind !== 'move-in') {
    return others.some((fact) => fact.date === candidate.date && repeats(candidate, fact));
  }
  const moves = events.filter(isMove);
  const at = moves.indexOf(candidate);
  const neighbours = others.filter(
    (fact) => Math.abs(moves.indexOf(fact as FactOf<'move-in'>) - at) === 1,
  );
  return neighbours.some(({ date }) => daysApart(date, candidate.date) <= REPEAT_WITHIN_DAYS);
}

/** For each move-out, the contract that it ends. */
function contractsEnded({ opening, events }: Ledger): Map<Fact, string> {
  const ended = new Map<Fact, string>();
  let contract = opening.firstContract.id;
  for (const event of events) {
    if (event.kind === 'move-in') contract = event.newContract.id;
    if (event.kind === 'move-out') ended.set(event, contract);
  }
  return ended;
}

/** A move-out that would end another customer's supply than the one it was written for. */
function endsOtherCustomer(candidate: Fact, before: Ledger, after: Ledger): boolean {
  const [was, now] = [contractsEnded(before), contractsEnded(after)];
  if (candidate.kind === 'move-out') {
    const isKnown = contractsOf(after).some(({ id }) => id === candidate.contract);
    return isKnown && now.get(candidate) !== candidate.contract;
  }
  return (
    candidate.kind === 'move-in' &&
    [...now].some(([move, ended]) => {
      const earlier = was.get(move);
      return (
        earlier !== undefined &&
        earlier !== ended &&
        ended === candidate.newContract.id &&
        ended !== move.contract &&
        contractsOf(after).some(({ id }) => id === earlier)
      );
    })
  );
}

/** A reading gives way to a move of the same day, so one above the move's would be lost unseen. */
function passesMove(candidate: Fact, { events }: Ledger): boolean {
  if (candidate.kind !== 'reading' || billerOf(candidate) !== 'kenshin') return false;
  const moved = events
    .filter((event) => isMove(event) && event.date === candidate.date)
    .flatMap(dialsRead);
  return candidate.dials.some(({ meter, value }) => {
    const ofMeter = moved.filter((dial) => dial.meter === meter);
    return (
      ofMeter.length > 0 &&
      ofMeter.every((dial) => !dial.rollover && new Decimal(value).gt(dial.value))
    );
  });
}

/** The ledger tells meters apart by their exact numbers, so it would take this one for another. */
function doublesOwnMeter(candidate: Fact, before: Ledger, after: Ledger): boolean {
  const meter = candidate.kind === 'exchange' && candidate.installed?.id;
  if (!meter || before.meters.some(({ id }) => id === meter)) return false;
  return after.meters.filter(({ id }) => isSameMeter(id, meter)).length > 1;
}

function whyMisplaced(candidate: Fact, before: Ledger, after: Ledger): SetAsideReason | undefined {
  if (isRepeat(candidate, after)) return 'repeat';
  if (doublesOwnMeter(candidate, before, after)) return 'wrong-meter';
  if (passesMove(candidate, after)) return 'same-day';
  return endsOtherCustomer(candidate, before, after) ? 'other-customer' : undefined;
}

/** The order of things once the exchange that some moves are waiting for has arrived. */
function withWaitingMoves(ledger: Ledger): Ledger {
  const waiting = [...ledger.setAside].flatMap(([fact, why]) =>
    why === 'wrong-meter' ? fact : [],
  );
  const [outs, ins] = [ofKind(waiting, 'move-out'), ofKind(waiting, 'move-in')];
  const events = [...outs, ...ledger.events, ...ins].sort((a, b) => compareText(a.date, b.date));
  return { ...ledger, events, facts: [...ledger.facts, ...outs, ...ins] };
}

function whyImpossible(
  candidate: Fact,
  before: Ledger,
  after: Ledger,
  today: Day,
): SetAsideReason | undefined {
  if (isAhead(candidate, today)) return 'future';
  const inapplicable = after.setAside.get(candidate);
  // It would apply by itself when the exchange arrives, so this is the only time to object.
  if (inapplicable === 'wrong-meter' && isMove(candidate)) {
    return (
      whyMisplaced(candidate, withWaitingMoves(before), withWaitingMoves(after)) ?? inapplicable
    );
  }
  const reason = inapplicable ?? whyMisplaced(candidate, before, after);
  if (reason) return reason;

  const voided = [...after.setAside.keys()].filter((fact) => before.facts.includes(fact));
  // Undoing a mistake may leave others without ground; they come up for review.
  const undoes =
    candidate.by === 'clerk' &&
    ['withdrawal', 'decision'].includes(candidate.kind) &&
    candidate.replaces?.length;
  if (voided.length === 0 || undoes) return undefined;
  return voided.some(({ kind }) => kind === candidate.kind && isMove(candidate))
    ? 'repeat'
    : 'voids-later';
}

/** Whether a change touches gas that a customer has been billed for, by us or by the old system. */
export function touchesBilled(change: PeriodChange, issued: Issued): boolean {
  if (isSettledEstimate(change)) return false;
  if (change.before?.billedBy === 'old-system' && change.before.contract !== undefined) return true;
  return [...lastWords(issued).values()].some(({ contract, from, to, bill }) =>
    [change.before, change.after].some(
      (period) =>
        (bill || change.before?.held) &&
        period?.contract === contract &&
        period.from <= to &&
        from <= period.to,
    ),
  );
}

function whyNotTheirs(
  candidate: Fact,
  changes: PeriodChange[],
  { issued, isOffRoute }: Circumstances,
): Admission['needsApproval'] {
  if (candidate.by !== 'reader') return undefined;
  // A report of a leak must be seen at once, whoever makes it.
  const isAlarm = candidate.kind === 'note' && candidate.safety && !candidate.replaces?.length;
  if (isOffRoute && !isAlarm) return 'other-route';
  return issued && changes.some((change) => touchesBilled(change, issued)) ? 'issued' : undefined;
}

/** A meter that was here already, or has left since, is not put in two places by this exchange. */
function takesOthersMeter(
  candidate: Fact,
  before: Ledger,
  after: Ledger,
  { isElsewhere }: Circumstances,
): boolean {
  const meter = candidate.kind === 'exchange' && candidate.installed?.id;
  if (!meter || !isElsewhere) return false;
  const has = ({ meters }: Ledger): boolean => meters.some(({ id }) => id === meter);
  return has(after) && !has(before) && isElsewhere(meter);
}

/** The part of `assess` that decides whether a fact applies. Doubts hold a bill, not a fact. */
export function admissionOf(
  before: Ledger,
  candidate: Fact,
  circumstances: Circumstances,
): Admission {
  const ledger = ledgerOf([...before.written, candidate]);
  const changes = changedPeriods(before, ledger);
  const impossible =
    whyImpossible(candidate, before, ledger, circumstances.arrivedOn) ??
    (takesOthersMeter(candidate, before, ledger, circumstances) ? 'meter-elsewhere' : undefined);
  const needsApproval = whyNotTheirs(candidate, changes, circumstances);
  return { ledger, changes, impossible, needsApproval };
}

export function assess(before: Ledger, candidate: Fact, circumstances: Circumstances): Assessment {
  const { limits } = circumstances;
  const admission = admissionOf(before, candidate, circumstances);
  const { ledger, changes } = admission;
  const period = ledger.periods.find(({ closedBy }) => closedBy === candidate);

  const hasMoreGas = ({ before: was, after: now }: PeriodChange): boolean =>
    now === period || was?.usage !== now?.usage || was?.held !== now?.held;
  const remeasured = new Set([period, ...changes.filter(hasMoreGas).map(({ after }) => after)]);
  const doubts = doubtsOf(ledger, limits, (each) => !remeasured.has(each)).filter(
    (doubt) => doubt.period !== undefined || doubt.fact === candidate,
  );
  return {
    ...admission,
    period,
    replaced: before.facts.filter((fact) => !ledger.facts.includes(fact)),
    doubts,
    odd: period && doubts.length === 0 ? checkUsage(ledger, period, limits) : undefined,
  };
}
