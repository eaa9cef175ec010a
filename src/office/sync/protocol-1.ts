// What the office sends to a tablet of release 1. Such a tablet ignores a key that it does not know
// and prices the rest, and throws on an unknown kind of fact. It gives usage alone in just one
// case, when it lacks the stop's plan, so that is how an amount is withheld.
import { canonical } from '../../core/canonical.ts';
import type { MasterData } from '../../protocol/sync.ts';
import type { Contract, Fact, Plan } from '../../reading/facts/schema.ts';
import { knownRates } from '../../reading/known-rates.ts';
import {
  isKnown,
  isKnownFact,
  shapeAt,
  shapeOfFact,
  type FactVocabulary,
  type Keys,
  type Shape,
} from '../../reading/vocabulary.ts';
import { digestOf } from '../db/office.ts';
import { asInRelease1, withHolders } from './holders.ts';
import { asRelease1WouldRead } from './release-1-facts.ts';
import { asRelease1WouldPrice } from './release-1-rates.ts';
import frozen from './vocabulary-1.json';

/** Every key and choice of release 1. Never edit it: whatever came later is withheld by it. */
const RELEASE_1: FactVocabulary & { rates: Keys } = frozen;

/** Put before a plan's id. The tablet finds no such plan, and shows these words to its reader. */
const UNPRICED = '（アプリの更新が必要）';

/** Keys without which release 1 cannot show a fact of that kind. */
const NEEDED_CHOICES: Record<string, string> = { skip: 'reason', estimate: 'basis' };

function knownPart(value: unknown, shape: Shape | undefined): unknown {
  if (isKnown(value, shape)) return value;
  const hasParts = typeof value === 'object' && value !== null;
  if (!hasParts || typeof shape !== 'object' || Array.isArray(shape)) return undefined;
  if (Array.isArray(value)) return value.flatMap((item) => knownPart(item, shape['[]']) ?? []);
  const entries = Object.entries(value).map(([key, inner]) => [
    key,
    knownPart(inner, shapeAt(shape, key)),
  ]);
  return Object.fromEntries(entries.filter(([, inner]) => inner !== undefined));
}

/** A fact that cannot be shown is left out, but whatever it replaced must stay replaced. */
function inOldWords(fact: Fact): Fact[] {
  const known = knownPart(fact, shapeOfFact(fact, RELEASE_1)) as Fact | undefined;
  const needed = NEEDED_CHOICES[fact.kind];
  const by = isKnown(fact.by, RELEASE_1.everyFact.by) ? fact.by : 'clerk';
  if (known && (needed === undefined || needed in known)) return [{ ...known, by }];
  const { id, point, date, replaces } = fact;
  return replaces?.length ? [{ kind: 'withdrawal', id, point, date, by, replaces }] : [];
}

function withPlans(fact: Fact, change: (plan: Plan) => Plan): Fact {
  const changed = (contract: Contract): Contract => ({ ...contract, plan: change(contract.plan) });
  if (fact.kind === 'opening') return { ...fact, firstContract: changed(fact.firstContract) };
  if (fact.kind === 'move-in') return { ...fact, newContract: changed(fact.newContract) };
  return fact.kind === 'plan' ? { ...fact, plan: change(fact.plan) } : fact;
}

/** Whether release 1 could get an amount wrong from these facts. What it does not know, it might. */
function mightMisprice(facts: Fact[]): boolean {
  return !facts.every((fact) => isKnownFact(fact, RELEASE_1));
}

export function factsForProtocol1(written: Fact[]): Fact[] {
  const facts = asRelease1WouldRead(withHolders(written, asInRelease1));
  const known = facts.flatMap((fact) => (isKnownFact(fact, RELEASE_1) ? fact : inOldWords(fact)));
  if (!mightMisprice(facts)) return known;
  const unpriced = (plan: Plan): Plan => ({ ...plan, tariff: UNPRICED + plan.tariff });
  return known.map((fact) => withPlans(fact, unpriced));
}

const reduced = new WeakMap<MasterData, MasterData>();

/** Less data has another version, so a tablet that has updated is sent the whole. */
export function masterDataForProtocol1(whole: MasterData): MasterData {
  const cached = reduced.get(whole);
  if (cached) return cached;
  const rates = knownRates(asRelease1WouldPrice(whole.rates), RELEASE_1.rates);
  const json = JSON.stringify(rates);
  const version = digestOf(whole.version + json).slice(0, 16);
  // An empty list of adjustments does release 1 no harm, and needs no version of its own.
  const isWhole =
    canonical({ ...rates, adjustments: [] }) === canonical({ adjustments: [], ...whole.rates });
  const { accounts, ...known } = whole;
  const result = isWhole && !accounts ? whole : { ...known, rates, version };
  reduced.set(whole, result);
  return result;
}
