import type { Fact, Place, Unstamped } from '../../reading/facts/schema.ts';
import { changedPeriods } from '../../reading/ledger/changes.ts';
import { completeEntry } from '../../reading/ledger/entry.ts';
import { ledgerOf, type Ledger } from '../../reading/ledger/ledger.ts';
import { billsChanged, reprice, type BillChange } from '../../reading/review/corrections.ts';
import type { Db } from '../db/database.ts';
import { writeMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { adoptPlans, loadMasterData, type LoadedMasterData } from '../master-data/store.ts';
import { mayChangeHolder, saveAccountHolders } from './account-holders.ts';
import { WHOLE } from './history.ts';
import { loadPoints, type OpenPoint } from './open-point.ts';
import { factsOf, noSuchPoint } from './read.ts';
import { saveCorrections, saveFacts, savePoints } from './save.ts';
import { saveWorkOutcomes } from './work-outcomes.ts';

/** Its points were written by release 1, which worked every issued bill out again at each batch. */
const DERIVED_BY_RELEASE_1 = 1;

function plansIn(fact: Fact): string[] {
  if ('plan' in fact) return [fact.plan.tariff];
  if ('newContract' in fact) return [fact.newContract.plan.tariff];
  return 'firstContract' in fact ? [fact.firstContract.plan.tariff] : [];
}

/**
 * The one way to change supply points. Within a transaction: open them, add facts, and `save`,
 * which makes the differences to issued bills due, works out summaries and flags again, and gives
 * routes new versions. Leaving out `save` makes a dry run.
 */
export class PointWriter {
  readonly office: Office;
  readonly db: Db;
  readonly points = new Map<string, OpenPoint>();
  readonly #newFacts: Fact[] = [];
  /** Each point to be written, and whether tablets need to hear of it. */
  readonly #touched = new Map<OpenPoint, boolean>();
  readonly #ledgers = new Map<OpenPoint, Ledger>();
  /** Of the stored points that have been given a fact: how they stood before the first. */
  readonly #ledgersBefore = new Map<OpenPoint, Ledger>();
  readonly #writtenByOffice = new Set<OpenPoint>();
  readonly #repriced = new Map<OpenPoint, BillChange[]>();
  #masterData: LoadedMasterData | undefined;

  constructor(office: Office, db: Db) {
    this.office = office;
    this.db = db;
  }

  /** As of the last `open`. */
  get masterData(): LoadedMasterData {
    if (!this.#masterData) throw new Error('open the points first');
    return this.#masterData;
  }

  /** With `since`, a point may come without its settled years. Opening it again can add them. */
  async open(ids: string[], since = WHOLE): Promise<void> {
    const { database } = this.office;
    const locks = database.locksRows && this.db.isTransaction;
    // So that no batch is published between reading what was issued and writing over it.
    if (locks) await database.shareLock(this.db, 'issue');
    this.#masterData = await loadMasterData(this.office, this.db);
    const wanted = [...new Set(ids)].filter((id) => {
      const point = this.points.get(id);
      if (!point) return true;
      return point.startsAfter !== WHOLE && point.startsAfter >= since && !this.#touched.has(point);
    });
    for (const point of await loadPoints(this.db, wanted, since, locks)) {
      this.points.set(point.id, point);
    }
  }

  create(id: string, place: Place): OpenPoint {
    const history = { facts: [], issued: { lines: [], corrections: [] }, startsAfter: WHOLE };
    const point: OpenPoint = { id, place, ...history, listing: null, was: undefined };
    this.points.set(id, point);
    this.touch(point);
    return point;
  }

  ledgerOf(point: OpenPoint): Ledger {
    const known = this.#ledgers.get(point);
    if (known?.written.length === point.facts.length) return known;
    const ledger = ledgerOf([...point.facts]);
    this.#ledgers.set(point, ledger);
    return ledger;
  }

  /** Tablets do not hear of a point that is touched quietly, unless its summary changes. */
  touch(point: OpenPoint, { quietly = false } = {}): void {
    this.#touched.set(point, !quietly || this.#touched.get(point) === true);
  }

  /**
   * A fact for a point that is not here is kept, and counts once the point is imported. `ledger`
   * is the point's with the fact in it, where the gate has already worked that out.
   */
  add(fact: Fact, ledger?: Ledger): void {
    this.#newFacts.push(fact);
    const point = this.points.get(fact.point);
    if (!point) return;
    if (point.was && !this.#ledgersBefore.has(point)) {
      this.#ledgersBefore.set(point, this.ledgerOf(point));
    }
    if (fact.by !== 'reader') this.#writtenByOffice.add(point);
    point.facts.push(fact);
    if (ledger) this.#ledgers.set(point, ledger);
    this.touch(point);
  }

  stamp(point: OpenPoint, by: 'clerk' | 'import', content: Unstamped): Fact {
    const stamp = { id: this.office.newId(), point: point.id, by, at: this.office.world.now() };
    return completeEntry(this.ledgerOf(point), { ...content, ...stamp });
  }

  /** For what cannot be wrong. A figure or a date that someone gave goes through gate.ts. */
  write(point: OpenPoint, by: 'clerk' | 'import', content: Unstamped): Fact {
    const fact = this.stamp(point, by, content);
    this.add(fact);
    return fact;
  }

  /** The issued bills that the facts added so far would change. */
  billsChanged(point: OpenPoint): BillChange[] {
    const before = this.#ledgersBefore.get(point);
    return before
      ? billsChanged(before, this.ledgerOf(point), point.issued, this.masterData.rates)
      : [];
  }

  /** Makes differences due that no fact caused: those of a price, say. */
  correct(point: OpenPoint, changes: BillChange[]): void {
    if (changes.length === 0) return;
    this.#repriced.set(point, [...(this.#repriced.get(point) ?? []), ...changes]);
    // A slip's balance counts the difference, so tablets must hear of it while accounts are kept.
    this.touch(point, { quietly: !this.masterData.forTablets.accounts });
  }

  async save(): Promise<void> {
    const { office, db } = this;
    await this.#adoptWaitingFacts();
    await saveFacts(db, this.#newFacts, [...this.#touched.keys()]);
    await adoptPlans(office, db, this.#newFacts.flatMap(plansIn));
    if (this.#touched.size === 0) return;

    for (const point of this.#touched.keys()) this.#keepWhatRelease1HadDue(point);
    for (const point of this.#writtenByOffice) this.correct(point, this.billsChanged(point));
    await saveCorrections(db, this.#repriced);
    const points = [...this.#touched].map(([point, isNews]) => ({
      point,
      isNews,
      ledger: this.ledgerOf(point),
    }));
    await savePoints(office, db, points);
    await saveWorkOutcomes(
      db,
      points.filter(({ point }) => this.#ledgersBefore.has(point)),
    );
    const named = new Set(this.#newFacts.filter(mayChangeHolder).map(({ point }) => point));
    await saveAccountHolders(
      db,
      points.filter(({ point }) => named.has(point.id)),
    );
    if (this.#repriced.size > 0 || this.#altersPeriods()) {
      await writeMeta(db, 'periods-stamp', office.newId());
    }
  }

  #keepWhatRelease1HadDue(point: OpenPoint): void {
    if (point.was?.derived !== DERIVED_BY_RELEASE_1) return;
    const ledger = this.#ledgersBefore.get(point) ?? this.ledgerOf(point);
    const changes = reprice(
      ledger,
      point.issued,
      this.masterData.rates,
      'earlier-release',
      () => true,
    );
    // One whose prices were deleted stays as it was issued.
    this.correct(
      point,
      changes.filter(({ totalAfter }) => totalAfter !== undefined),
    );
  }

  #altersPeriods(): boolean {
    return [...this.#ledgersBefore].some(([point, before]) =>
      changedPeriods(before, this.ledgerOf(point)).some((change) => change.before),
    );
  }

  async #adoptWaitingFacts(): Promise<void> {
    const created = [...this.#touched.keys()].filter(({ was }) => !was);
    const waiting = await factsOf(
      this.db,
      created.map(({ id }) => id),
    );
    for (const point of created) point.facts.push(...(waiting.get(point.id) ?? []));
  }
}

export function changePoints<T>(
  office: Office,
  ids: string[],
  change: (writer: PointWriter) => T | Promise<T>,
): Promise<T> {
  return office.transaction(async (trx) => {
    const writer = new PointWriter(office, trx);
    await writer.open(ids);
    const result = await change(writer);
    await writer.save();
    return result;
  });
}

export function changePoint(
  office: Office,
  id: string,
  change: (writer: PointWriter, point: OpenPoint) => Promise<void>,
): Promise<void> {
  return changePoints(office, [id], (writer) => {
    const point = writer.points.get(id);
    if (!point) throw noSuchPoint();
    return change(writer, point);
  });
}
