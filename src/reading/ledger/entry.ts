// What the office adds to an entry as it takes it in. The console does the same to show its effect.
import type { Fact, FactOf, MeterEvent } from '../facts/kinds.ts';
import { billerOf, isMeterEvent, replacedBy, rulesOf } from '../facts/rules.ts';
import type { Issued } from './issued.ts';
import { firstWritten, planOf, type Ledger } from './ledger.ts';
import { keysThatDiffer, planChanges, withKeysOf, type PlanKey } from './plans.ts';

/** A correction is billed by whoever billed what it corrects. */
function withBiller(ledger: Ledger, fact: MeterEvent): MeterEvent {
  const corrected = ledger.periods.find(({ closedBy }) => fact.replaces?.includes(closedBy.id));
  const billedBy = corrected?.billedBy ?? billerOf(fact);
  const coversRound = fact.coversRound ?? corrected?.closedBy.coversRound;
  // A visit or a clerk's entry that Kenshin bills is the ordinary case, and needs no word.
  const isOrdinary = billedBy === 'kenshin' && fact.by !== 'import';
  return { ...fact, ...(!isOrdinary && { billedBy }), ...(coversRound && { coversRound }) };
}

/** One contract has one change of plan a day, so a second takes over the keys of the first. */
function withChangedKeys(ledger: Ledger, fact: FactOf<'plan'>): FactOf<'plan'> {
  const contract = firstWritten(ledger, fact.contract ?? ledger.lastContract);
  const current = planOf(ledger, contract.id, fact.date);
  const asked = (fact.changed as PlanKey[] | undefined) ?? keysThatDiffer(current, fact.plan);
  const earlier = [...planChanges(ledger.facts, contract)].filter(
    ([{ date }]) => date === fact.date,
  );
  return {
    ...fact,
    contract: contract.id,
    plan: withKeysOf(current, fact.plan, asked),
    changed: [...new Set([...asked, ...earlier.flatMap(([, keys]) => keys)])],
    replaces: earlier.map(([{ id }]) => id),
  };
}

export function completeEntry(ledger: Ledger, fact: Fact): Fact {
  // A tablet says so itself, since an older one has already printed the unscaled figure.
  if (fact.kind === 'estimate' && fact.by === 'clerk' && fact.usage === undefined) {
    return withBiller(ledger, { ...fact, byDays: true });
  }
  if (isMeterEvent(fact)) return withBiller(ledger, fact);
  if (fact.kind === 'plan') return withChangedKeys(ledger, fact);
  const isRestated = fact.kind === 'holder' || fact.kind === 'biller';
  return isRestated ? { ...fact, replaces: replacedBy(ledger.facts, fact) } : fact;
}

/** What a page was showing of a supply point: the facts that decide its bills, and its batches. */
export interface PointVersion {
  facts: string[];
  issuedLines: number;
}

function decidesBills(fact: Fact): boolean {
  return rulesOf(fact).role !== 'visit' && fact.kind !== 'decision';
}

export function versionOf({ facts }: Ledger, { lines }: Issued): PointVersion {
  return { facts: facts.filter(decidesBills).map(({ id }) => id), issuedLines: lines.length };
}
