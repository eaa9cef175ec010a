// Readings that the office's old system has billed, from a customer list or a readings file.
import { daysApart, type Day } from '../../core/calendar.ts';
import { text, type Text } from '../../core/text.ts';
import type { Fact, FactOf } from '../../reading/facts/kinds.ts';
import { billerOf, ofKind } from '../../reading/facts/rules.ts';
import type { Unstamped } from '../../reading/facts/schema.ts';
import { byDateThenId } from '../../reading/facts/standing.ts';
import { ledgerOn, type Ledger } from '../../reading/ledger/ledger.ts';
import { isOursToBill } from '../../reading/ledger/period.ts';
import { isMove, timelineOf } from '../../reading/ledger/timeline.ts';
import {
  changesIssuedBill,
  checkedDials,
  enter,
  keep,
  ledgerAt,
  tryRow,
  type RowTarget,
  type Tried,
} from './file-entry.ts';
import { isNear, OVERRULED, shows, wasOverruled, type DatedDials } from './listed-reading.ts';

type DialEvent = FactOf<'reading' | 'move-out' | 'move-in'>;

const NOTICES = {
  issued: text(
    'この期間は Kenshin で請求を確定済みなので、そのままにします。現行システムでも請求していれば二重請求です',
    'Kenshin has already issued this period, and that stands; if your own system billed it too, it is billed twice',
  ),
  decided: text(
    'この期間は Kenshin で請求すると事務所が決めているので、そのままにします',
    'a clerk has decided that Kenshin bills this period; left alone',
  ),
};

function dialEvents({ facts }: Ledger): DialEvent[] {
  return ofKind(facts, 'reading', 'move-out', 'move-in');
}

/** What stands for that day on the old system's word, perhaps as a clerk corrected it. */
export function oldEventOn(ledger: Ledger, date: Day): DialEvent | undefined {
  return dialEvents(ledger).findLast(
    (fact) => fact.date === date && billerOf(fact) === 'old-system',
  );
}

/** A file may mend what a file gave us, unless a person already has. Returns whether it did. */
export function correctOldEvent(
  target: RowTarget,
  earlier: DialEvent,
  reading: DatedDials,
): boolean {
  if (shows(earlier, reading.dials)) return false;
  if (earlier.by !== 'import') {
    target.notice(OVERRULED);
    return false;
  }
  const ledger = ledgerAt(target);
  const thatDay = dialEvents(ledger).filter(({ date }) => date === earlier.date);
  const dials = checkedDials(ledger, reading, [...thatDay, ...timelineOf(ledger.facts).covered]);
  enter(target, { ...earlier, dials, replaces: [earlier.id] });
  return true;
}

function whyKenshinKeepsIt(target: RowTarget, tried: Tried): Text | undefined {
  if (changesIssuedBill(target, tried)) return NOTICES.issued;
  const decided = ofKind(ledgerAt(target).facts, 'biller').filter(
    ({ biller }) => biller === 'kenshin',
  );
  const isDecided = decided.some(({ date }) => isNear(date, tried.fact.date));
  return isDecided ? NOTICES.decided : undefined;
}

function enterUnlessOurs(target: RowTarget, content: Unstamped): boolean {
  const tried = tryRow(target, content);
  const notice = whyKenshinKeepsIt(target, tried);
  if (notice) target.notice(notice);
  else keep(target, tried);
  return !notice;
}

/** With `coversRound`, the visits of about that day give way to it. Returns whether it was taken. */
export function addOldReading(
  target: RowTarget,
  reading: DatedDials,
  more: Pick<Fact, 'coversRound' | 'replaces'>,
): boolean {
  const ledger = ledgerAt(target);
  const { date } = reading;
  const { contract } = ledgerOn(ledger, date);
  const content = { kind: 'reading' as const, ...reading, contract, ...more };
  const unchecked = target.writer.stamp(target.point, 'import', content);
  const { covered } = timelineOf([...ledger.facts, unchecked].sort(byDateThenId));
  return enterUnlessOurs(target, {
    ...content,
    dials: checkedDials(ledger, reading, [...covered]),
  });
}

/** The move keeps its date and its proration; only who bills it changes. */
function takeFinalBill(target: RowTarget, move: Fact): boolean {
  const period = ledgerAt(target).periods.find(({ closedBy }) => closedBy === move);
  if (!period || !isOursToBill(period)) return false;
  return enterUnlessOurs(target, { kind: 'biller', date: move.date, biller: 'old-system' });
}

/** A row of a readings file, after the opening. Returns whether anything changed. */
export function takeBilledReading(target: RowTarget, reading: DatedDials): boolean {
  const ledger = ledgerAt(target);
  const { date, dials } = reading;
  const earlier = oldEventOn(ledger, date);
  const [same] = [ledger.opening, ...dialEvents(ledger)]
    .filter((fact) => isNear(fact.date, date) && shows(fact, dials))
    .sort((a, b) => daysApart(a.date, date) - daysApart(b.date, date));

  if (!(earlier && shows(earlier, dials)) && wasOverruled(ledger, reading)) {
    target.notice(OVERRULED);
    return false;
  }
  if (earlier) {
    if (correctOldEvent(target, earlier, reading)) return true;
    // It came as another row's previous reading, or from release 1, and did not yet claim its round.
    const isUnclaimed =
      earlier.kind === 'reading' && earlier.by === 'import' && !earlier.coversRound;
    return (
      isUnclaimed && addOldReading(target, reading, { coversRound: true, replaces: [earlier.id] })
    );
  }
  if (same && isMove(same)) return takeFinalBill(target, same);
  if (same && (same.kind === 'opening' || same.coversRound)) return false;
  return addOldReading(target, reading, { coversRound: true });
}

/** A row's previous reading says where its period began, not who billed the one before. */
export function takePreviousReading(target: RowTarget, reading: DatedDials): boolean {
  const ledger = ledgerAt(target);
  const marks = [ledger.opening, ...dialEvents(ledger), ...ofKind(ledger.facts, 'estimate')];
  if (marks.some(({ date }) => isNear(date, reading.date))) return false;
  return !wasOverruled(ledger, reading) && addOldReading(target, reading, {});
}
