// Whether a file's reading is one that the office has, or once had.
import { daysApart, type Day } from '../../core/calendar.ts';
import { Decimal, sum } from '../../core/decimal.ts';
import { text } from '../../core/text.ts';
import type { Dial, Fact } from '../../reading/facts/kinds.ts';
import type { Meter } from '../../reading/facts/particulars.ts';
import { dialsRead, isMeterEvent, metersInstalled, ofKind } from '../../reading/facts/rules.ts';
import { ledgerOf, type Ledger } from '../../reading/ledger/ledger.ts';
import { isInFuture } from '../../reading/review/assess.ts';

export interface DatedDials {
  date: Day;
  dials: Dial[];
}

/** A billing system may give our own reading back under its nominal reading day. */
export const ECHO_WITHIN_DAYS = 10;

export function isNear(a: Day, b: Day): boolean {
  return daysApart(a, b) <= ECHO_WITHIN_DAYS;
}

/** The day of the latest reading, estimate or move. A list overrides nothing up to it. */
export function lastEventDay({ facts, opening }: Ledger): Day {
  const last = ofKind(facts, 'reading', 'estimate', 'move-out', 'move-in').at(-1);
  return last && last.date > opening.date ? last.date : opening.date;
}

/** Whether the office has ever had a reading, estimate or move of about that day. */
export function wasReadNear({ written }: Ledger, day: Day): boolean {
  return written.some(
    (fact) => (isMeterEvent(fact) || fact.kind === 'opening') && isNear(fact.date, day),
  );
}

export function dialsOfMeters(meters: Meter[]): Dial[] {
  return meters.map(({ id, reading }) => ({ meter: id, value: reading }));
}

function includesAll(held: Dial[], dials: Dial[]): boolean {
  return dials.every((dial) =>
    held.some(({ meter, value }) => meter === dial.meter && new Decimal(value).eq(dial.value)),
  );
}

function dialsShown(fact: Fact): Dial[] {
  return [...dialsRead(fact), ...dialsOfMeters(metersInstalled(fact))];
}

export function shows(fact: Fact, dials: Dial[]): boolean {
  return includesAll(dialsShown(fact), dials);
}

/** A billing system moves the dial on by an estimate, as if it had been read. */
function isDialOfEstimate(ledger: Ledger, estimate: Fact, dials: Dial[]): boolean {
  const earlier = ledger.facts.filter((fact) => !isMeterEvent(fact) || fact.date < estimate.date);
  const { periods, meters, readOn } = ledgerOf([...earlier, estimate]);
  const estimates = periods.filter(({ to }) => to > readOn).map(({ usage }) => usage);
  const expected = sum([...meters.map(({ reading }) => reading), ...estimates]);
  return expected.eq(sum(dials.map(({ value }) => value)));
}

function isAmong(ledger: Ledger, facts: Fact[], { date, dials }: DatedDials): boolean {
  return (
    includesAll(facts.flatMap(dialsShown), dials) ||
    ofKind(facts, 'estimate').some(
      (estimate) => isNear(estimate.date, date) && isDialOfEstimate(ledger, estimate, dials),
    )
  );
}

/** The dials stand where they were last read, and nothing since has put gas on the next bill. */
function usedNoGas({ meters, events, readOn }: Ledger, dials: Dial[]): boolean {
  return includesAll(dialsOfMeters(meters), dials) && events.every(({ date }) => date <= readOn);
}

/**
 * A `current` echo is a reading that stands, of about that day. An `outdated` one was corrected or
 * withdrawn, or has been overtaken. Undefined if the list tells us something new.
 */
export function echoOf(
  ledger: Ledger,
  reading: DatedDials,
  today: Day,
): 'current' | 'outdated' | undefined {
  const near = ledger.facts.filter(({ date }) => isNear(date, reading.date));
  if (isAmong(ledger, near, reading)) return 'current';
  if (usedNoGas(ledger, reading.dials)) return undefined;
  const everHeld = ledger.written.filter(({ date }) => !isInFuture(date, today));
  return isAmong(ledger, everHeld, reading) ? 'outdated' : undefined;
}

/** Whether the office had this reading for about that day, and it stands no more. */
export function wasReplaced({ written, facts }: Ledger, { date, dials }: DatedDials): boolean {
  const same = written.filter((fact) => isNear(fact.date, date) && shows(fact, dials));
  return same.length > 0 && !same.some((fact) => facts.includes(fact));
}

/** Whether a reader or a clerk gave this reading for about that day. */
export function echoesOurOwn({ written }: Ledger, { date, dials }: DatedDials): boolean {
  return written.some(
    (fact) => fact.by !== 'import' && isNear(fact.date, date) && shows(fact, dials),
  );
}

/** Whether a person has corrected or withdrawn a fact, as against a later file. */
export function isOverruled({ written }: Ledger, { id }: Fact): boolean {
  return written.some(({ by, replaces }) => by !== 'import' && replaces?.includes(id));
}

/** Whether a file has brought this very reading before, and a person has overruled it. */
export function wasOverruled(ledger: Ledger, { date, dials }: DatedDials): boolean {
  return ledger.written.some(
    (fact) =>
      fact.by === 'import' && fact.date === date && shows(fact, dials) && isOverruled(ledger, fact),
  );
}

export const OVERRULED = text(
  '取り込んだ後に訂正か取消をした記録なので、取り込みません',
  'this was corrected or withdrawn after it was imported; left alone',
);
