// How the office acts on what `assess` says. It takes no tablet's word that a check was made.
import { addMonths, monthOf } from '../../core/calendar.ts';
import { Problem } from '../../core/problem.ts';
import type { Fact, Visit } from '../../reading/facts/kinds.ts';
import type { Unstamped } from '../../reading/facts/schema.ts';
import { completeEntry } from '../../reading/ledger/entry.ts';
import {
  admissionOf,
  assess,
  isAhead,
  type Assessment,
  type Circumstances,
} from '../../reading/review/assess.ts';
import { SET_ASIDE_WORDING } from '../../reading/review/set-aside-wording.ts';
import type { Author } from './edit.ts';
import { WHOLE } from './history.ts';
import type { OpenPoint } from './open-point.ts';
import { PointWriter } from './writer.ts';

function circumstancesAt(
  { office, masterData }: PointWriter,
  { issued }: OpenPoint,
): Circumstances {
  return { arrivedOn: office.today(), limits: masterData.limits, issued };
}

/** What the gate would say of a clerk's or a file's entry. Nothing is written. */
export function tryEntry(
  { writer, by }: Author,
  point: OpenPoint,
  content: Unstamped,
): Assessment & { fact: Fact } {
  const fact = writer.stamp(point, by, content);
  return { fact, ...assess(writer.ledgerOf(point), fact, circumstancesAt(writer, point)) };
}

/** A person or a file can be told at once, so what cannot be true is refused. A doubt holds its bill. */
export function writeEntry(
  author: Author,
  point: OpenPoint,
  content: Unstamped,
): Assessment & { fact: Fact } {
  const tried = tryEntry(author, point, content);
  if (tried.impossible) throw new Problem('invalid-request', SET_ASIDE_WORDING[tried.impossible]);
  author.writer.add(tried.fact, tried.ledger);
  return tried;
}

/** Entries that are true only together. The gate is asked of the last, with the others in place. */
export function writeEntries(author: Author, point: OpenPoint, contents: Unstamped[]): Assessment {
  const { writer, by } = author;
  // All are completed first, while what they correct still stands.
  const others = contents.slice(0, -1).map((content) => writer.stamp(point, by, content));
  const standing = writer.ledgerOf(point).facts;
  for (const fact of others) writer.add(fact);
  const tried = writeEntry(author, point, contents.at(-1) as Unstamped);
  const [reason] = [...others, ...standing].flatMap(
    (fact) => tried.ledger.setAside.get(fact) ?? [],
  );
  if (reason) throw new Problem('invalid-request', SET_ASIDE_WORDING[reason]);
  return tried;
}

/** A visit is stored whatever it says. One that the gate objects to is set aside for a clerk. */
export function writeVisit(
  writer: PointWriter,
  visit: Visit,
  known: Pick<Circumstances, 'isOffRoute' | 'isElsewhere'>,
): void {
  const point = writer.points.get(visit.point);
  if (!point) {
    return writer.add(
      isAhead(visit, writer.office.today()) ? { ...visit, setAside: 'future' } : visit,
    );
  }
  const before = writer.ledgerOf(point);
  const fact = completeEntry(before, visit);
  const { ledger, impossible, needsApproval } = admissionOf(before, fact, {
    ...circumstancesAt(writer, point),
    ...known,
  });
  // What the ledger finds by itself needs no mark, and applies if the exchange that it lacks arrives.
  // A correction does: withdrawn in its turn, it would take what it named away with it.
  const needsMark = ledger.setAside.get(fact) !== impossible || Boolean(fact.replaces?.length);
  const setAside = (needsMark ? impossible : undefined) ?? needsApproval;
  if (setAside) writer.add({ ...fact, setAside });
  else writer.add(fact, ledger);
}

/** Whether a visit could concern the settled years that a point was opened without. */
export function reachesBack(
  { date, round, replaces = [] }: Visit,
  { startsAfter, facts }: OpenPoint,
): boolean {
  if (startsAfter === WHOLE) return false;
  const nearCheckpoint = addMonths(monthOf(startsAfter), 2);
  return (
    monthOf(date) <= nearCheckpoint ||
    (round !== undefined && round <= nearCheckpoint) ||
    replaces.some((id) => !facts.some((fact) => fact.id === id && fact.date > startsAfter))
  );
}
