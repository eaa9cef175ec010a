// From what the reader entered to a visit. Pure, so the simulation makes visits the same way.
import type { Rates } from '../billing/rates/rates.ts';
import type { Day, Month } from '../core/calendar.ts';
import type { Stop as DownloadedStop } from '../protocol/accounts.ts';
import { inSlotOf, ofKind } from '../reading/facts/rules.ts';
import type { SupplyPoint, Unstamped, Visit } from '../reading/facts/schema.ts';
import type { BillOutcome } from '../reading/ledger/bill-outcome.ts';
import { lastCompletion } from '../reading/ledger/latest.ts';
import { ledgerOf, ledgerOn, type Ledger } from '../reading/ledger/ledger.ts';
import type { SetAsideReason } from '../reading/ledger/set-aside.ts';
import type { Completion } from '../reading/ledger/timeline.ts';
import { doubtsOf } from '../reading/review/doubts.ts';
import type { Limits } from '../reading/review/expected-usage.ts';
import { DEFAULT_THRESHOLDS } from '../reading/review/unusual-usage.ts';
import { openRound, roundOfStop, type Schedule } from '../reading/route/rounds.ts';
import { summaryOf, type StopSummary } from '../reading/route/stop-summary.ts';
import { outcomeUnlessDoubted } from './doubted-outcome.ts';
import { outcomeOnTablet } from './vocabulary/outcome.ts';

export type VisitContent = Unstamped<Visit>;

/** A stop as the reader finds it today. */
export interface Stop {
  point: DownloadedStop;
  schedule: Schedule;
  ledger: Ledger;
  today: Day;
  round: Month;
  /** This round's readings and estimates of the current customer, which a new one replaces. */
  done: Completion[];
  /** The office's, for what counts as odd or doubtful. */
  limits: Limits;
}

export function stopOf(
  point: SupplyPoint,
  schedule: Schedule,
  today: Day,
  limits: Limits = DEFAULT_THRESHOLDS,
): Stop {
  const ledger = ledgerOf(point.facts);
  const round = roundOfStop(openRound(schedule, today), lastCompletion(ledger), today);
  const inRound = inSlotOf(ledger.facts, { kind: 'reading', round, contract: ledger.contract });
  const done = ofKind(inRound, 'reading', 'estimate');
  return { point, schedule, ledger, today, round, done, limits };
}

/** The meters and last readings that a visit starts from. */
export function ledgerBefore(
  { ledger }: Stop,
  { date, replaces }: Pick<VisitContent, 'date' | 'replaces'>,
): Ledger {
  return ledgerOn(ledger, date, replaces);
}

export interface Preview {
  visit: Visit;
  ledger: Ledger;
  /** Of the period that the visit ends, if it ends one. */
  outcome: BillOutcome | undefined;
  setAside: SetAsideReason | undefined;
}

export function draftVisit(stop: Stop, content: VisitContent, id = 'unsaved'): Visit {
  const { point, round } = stop;
  const { contract } = ledgerBefore(stop, content);
  return { round, ...(contract && { contract }), ...content, id, point: point.id, by: 'reader' };
}

/** Cheap enough for every digit, since it looks for no doubts. Those are left to `checkVisit`. */
export function previewVisit(
  stop: Stop,
  content: VisitContent,
  rates: Rates,
  id?: string,
): Preview {
  const visit = draftVisit(stop, content, id);
  const ledger = ledgerOf([...stop.point.facts, visit]);
  const period = ledger.periods.find(({ closedBy }) => closedBy === visit);
  return {
    visit,
    ledger,
    outcome: period && outcomeOnTablet(ledger, period, rates),
    setAside: ledger.setAside.get(visit),
  };
}

export interface Stamp {
  id: string;
  at: number;
  device: string | undefined;
  reader?: string;
}

export interface Stamped extends Preview {
  summary: StopSummary;
  /** The office will look at its figure before any bill. */
  isDoubtful: boolean;
}

export function stampVisit(
  stop: Stop,
  content: VisitContent,
  rates: Rates,
  { id, ...stamp }: Stamp,
): Stamped {
  const preview = previewVisit(stop, { ...content, ...stamp }, rates, id);
  const { visit, ledger } = preview;
  const summary = summaryOf(stop.point, ledger);
  if (!preview.outcome) {
    const doubts = visit.kind === 'exchange' ? doubtsOf(ledger, stop.limits, () => true) : [];
    return { ...preview, summary, isDoubtful: doubts.some(({ fact }) => fact === visit) };
  }
  const outcome = outcomeUnlessDoubted(preview.outcome, rates, stop.limits);
  const total = outcome.provisional ? undefined : outcome.bill?.early.total;
  const slip = { usage: outcome.period.usage, ...(total !== undefined && { total }) };
  const isDoubtful = outcome.period.held === 'doubtful';
  return { ...preview, visit: { ...visit, slip }, outcome, summary, isDoubtful };
}
