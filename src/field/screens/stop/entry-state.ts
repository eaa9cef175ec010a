// The rules of the ordinary stop: what the digits mean, and what Save does with them. Pure.
import type { Rates } from '../../../billing/rates/rates.ts';
import { addMonths } from '../../../core/calendar.ts';
import { text, type Text } from '../../../core/text.ts';
import { ofKind } from '../../../reading/facts/rules.ts';
import type { BillOutcome } from '../../../reading/ledger/bill-outcome.ts';
import type { Ledger } from '../../../reading/ledger/ledger.ts';
import type { SetAsideReason } from '../../../reading/ledger/set-aside.ts';
import { tellingMeters } from '../../../reading/review/telling-meters.ts';
import {
  completeDials,
  dialStates,
  type DialDraft,
  type DialState,
} from '../../../ui/forms/dials.ts';
import { outcomeUnlessDoubted } from '../../doubted-outcome.ts';
import type { Photo } from '../../store/journal.ts';
import { whyNoPeriod } from '../../unused-visits.ts';
import { checkVisit, type Concern } from '../../visit-check.ts';
import {
  ledgerBefore,
  previewVisit,
  type Preview,
  type Stop,
  type VisitContent,
} from '../../visits.ts';

export interface EntryDraft extends DialDraft {
  /** An unusual reading, typed once and now asked for again. */
  doubted?: Concern & { dials: string; meters?: string[] };
  /** Of the dial, taken while it was asked for again. */
  photos?: Photo[];
  /** The stop is done, and this is next round's reading, not a correction. */
  isEarly?: boolean;
}

type ReadingContent = VisitContent & { kind: 'reading' };

export interface EntryState {
  draft: EntryDraft;
  before: Ledger;
  states: DialState[];
  /** Undefined until every meter has a reading with nothing left to ask. */
  reading: ReadingContent | undefined;
  preview: Preview | undefined;
}

type Heading = Pick<VisitContent, 'date' | 'round' | 'replaces'>;

/** A correction keeps the date of the reading that it replaces. */
function headingOf({ done, today, round }: Stop, isEarly = false): Heading {
  if (done.length === 0) return { date: today };
  if (isEarly) return { date: today, round: addMonths(round, 1) };
  const readOn = ofKind(done, 'reading')[0]?.date ?? today;
  return { date: readOn < today ? readOn : today, replaces: done.map(({ id }) => id) };
}

export function entryState(stop: Stop, draft: EntryDraft, rates: Rates): EntryState {
  const heading = headingOf(stop, draft.isEarly);
  const before = ledgerBefore(stop, heading);
  const states = dialStates(before.meters, draft);
  const dials = completeDials(states);
  const reading: ReadingContent | undefined = dials && { kind: 'reading', ...heading, dials };
  const preview = reading && previewVisit(stop, reading, rates);
  return { draft, before, states, reading, preview };
}

export type SaveStep =
  | { kind: 'ask-why-lower' }
  | { kind: 'refuse'; reason: SetAsideReason }
  | { kind: 'type-again'; draft: EntryDraft }
  | { kind: 'save'; content: ReadingContent };

/** What Save does. An unusual reading is saved once the same digits are typed twice running. */
export function saveStep(stop: Stop, { draft, reading }: EntryState, rates: Rates): SaveStep {
  if (!reading) return { kind: 'ask-why-lower' };
  const { impossible, concern, ledger, period } = checkVisit(stop, reading, rates);
  if (impossible) return { kind: 'refuse', reason: impossible };
  if (!concern) return { kind: 'save', content: reading };

  const dials = JSON.stringify(reading.dials);
  if (draft.doubted?.dials === dials) {
    return { kind: 'save', content: { ...reading, confirmed: concern.unusual } };
  }
  const telling = period ? tellingMeters(ledger.periods, period, concern.unusual) : [];
  const read = reading.dials.map(({ meter }) => meter);
  const standingOut = read.filter((meter) => telling.includes(meter));
  const meters = standingOut.length > 0 ? standingOut : read;
  const kept = <Value>(byMeter: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(byMeter).filter(([meter]) => !meters.includes(meter)));
  const cleared = { typed: kept(draft.typed), answers: kept(draft.answers) };
  return {
    kind: 'type-again',
    draft: { ...draft, ...cleared, doubted: { ...concern, dials, meters } },
  };
}

/** The meters that are asked for again: those that stand out, or else all. */
export function doubtedStates({ states, draft }: EntryState): DialState[] {
  const named = states.filter(({ meter }) => draft.doubted?.meters?.includes(meter.id));
  return named.length > 0 ? named : states;
}

/** The meter to show until one is chosen, as after a reload: one in trouble, or where typing stopped. */
export function meterInHand(state: EntryState): DialState {
  const asked = doubtedStates(state);
  const inTrouble = asked.find(({ typed, dial, needsAnswer }) => typed && (!dial || needsAnswer));
  const firstEmpty = asked.findIndex(({ typed }) => typed === '');
  const lastTyped = (firstEmpty < 0 ? asked.length : firstEmpty) - 1;
  return inTrouble ?? (asked[Math.max(0, lastTyped)] as DialState);
}

export type MainKey = { kind: 'next'; meter: number } | { kind: 'save' } | { kind: 'disabled' };

/** The big key goes on to the first unread meter, and saves when there is none. */
export function mainKey(states: DialState[], active: DialState): MainKey {
  const unread = states.findIndex(({ dial }) => !dial);
  if (unread < 0) return { kind: 'save' };
  return active.dial ? { kind: 'next', meter: unread } : { kind: 'disabled' };
}

function showsSaved({ states, draft }: EntryState): boolean {
  return states.every(({ typed }) => typed === '') && !draft.isEarly && !draft.doubted;
}

/** The bill of what is typed or, while nothing is, of this round's saved reading. */
export function shownOutcome(
  { ledger, done, limits }: Stop,
  state: EntryState,
  rates: Rates,
): BillOutcome | undefined {
  if (!showsSaved(state)) return state.preview?.outcome;
  const period = ledger.periods.find(({ closedBy }) => done.some(({ id }) => id === closedBy.id));
  return period && outcomeUnlessDoubted({ ledger, period }, rates, limits);
}

/** What stands in the bill's place while there is none. */
export function hintFor({ ledger, done: [saved] }: Stop, state: EntryState): Text {
  const { states, draft, preview } = state;
  const faulty = states.find(({ typed, dial }) => typed !== '' && !dial);
  if (faulty) {
    const { digits } = faulty.meter;
    return text(
      `数字で、整数 ${digits} 桁までです`,
      `Digits only, and at most ${digits} before the point`,
    );
  }
  if (preview?.setAside) return text('このままでは保存できません', 'This cannot be saved as it is');
  if (preview) return whyNoPeriod(preview.ledger, preview.visit);
  if (states.some(({ isLower }) => isLower)) {
    return text('前回より小さい値です', 'Lower than the last reading');
  }
  if (saved && showsSaved(state)) return whyNoPeriod(ledger, saved);
  if (draft.doubted?.most) {
    return text(
      '同じ値なら、請求の前に事務所で確認します',
      'If it is the same, the office will check it before billing',
    );
  }
  return text('指針を入力すると料金が出ます', 'Type the reading to see the bill');
}
