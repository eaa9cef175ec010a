import type { Day } from '../../core/calendar.ts';
import type { Text } from '../../core/text.ts';
import type { FieldChange } from '../../protocol/imports.ts';
import { ofKind } from '../../reading/facts/rules.ts';
import type { Dial } from '../../reading/facts/schema.ts';
import { wasCrossedAway } from '../../reading/ledger/crossed-meters.ts';
import { holderOf, isProvisional, type Ledger } from '../../reading/ledger/ledger.ts';
import { timelineOf } from '../../reading/ledger/timeline.ts';
import { isInFuture } from '../../reading/review/assess.ts';
import { stored } from '../db/database.ts';
import { NO_PARTICULARS, withFields, type Fields } from '../supply-points/fields.ts';
import type { ListedCustomer } from './customer-rows.ts';
import { checkedDials, enter, ledgerAt, namesItsMeters, type RowTarget } from './file-entry.ts';
import { LIST_NOTICES } from './list-notices.ts';
import { mergeFields } from './listed-fields.ts';
import {
  correctOpening,
  queryMeters,
  takeDetails,
  unknownMeters,
  withdrawFutureReadings,
  type ListedDetails,
} from './listed-meters.ts';
import {
  dialsOfMeters,
  echoesOurOwn,
  echoOf,
  lastEventDay,
  wasReadNear,
  wasReplaced,
  type DatedDials,
} from './listed-reading.ts';
import type { Match } from './match.ts';
import { addOldReading, correctOldEvent, oldEventOn } from './old-reading.ts';

/** What the customer list last said of a point. */
interface Listing {
  fields: Fields;
  date: Day;
  open: boolean;
  meters?: ListedDetails[];
}

type Move = 'move-in' | 'move-out';

export function listingOf({ fields, date, open, meters: all }: ListedCustomer): string {
  const detailed = all.flatMap(({ id, size, expiry }) =>
    size || expiry ? { id, size, expiry } : [],
  );
  const meters = detailed.length > 0 ? detailed : undefined;
  return JSON.stringify({ fields, date, open, meters } satisfies Listing);
}

/**
 * Applies a row to a point that the office already has. Only what changed in the list since its
 * last import is taken, so it undoes no visit and no clerk's edit.
 */
export class CustomerUpdate {
  readonly changes: FieldChange[] = [];
  needsReview = false;
  /** The contract that the row turned out to be about. */
  contract: string | undefined;

  readonly #target: RowTarget;
  readonly #row: ListedCustomer;
  readonly #reading: DatedDials;
  readonly #last: Listing | undefined;
  readonly #today: Day;

  constructor(target: RowTarget, { point, ledger, contract }: Match, row: ListedCustomer) {
    this.#target = target;
    this.#row = row;
    this.#reading = { date: row.date, dials: dialsOfMeters(row.meters) };
    this.#today = target.writer.office.today();
    const last = point.listing ? stored<Listing>(point.listing) : undefined;
    this.#last = last?.fields.customer_id === row.fields.customer_id ? last : undefined;
    const awaitsNumber = ledger.contract !== undefined && isProvisional(holderOf(ledger));
    this.contract = contract ?? (awaitsNumber && row.open ? ledger.contract : undefined);
  }

  get #ledger(): Ledger {
    return ledgerAt(this.#target);
  }

  apply(): void {
    const [target, row] = [this.#target, this.#row];
    this.changes.push(...withdrawFutureReadings(target));
    const objection = this.#whyNotAtAll();
    if (objection) {
      this.contract = undefined;
      return target.notice(objection);
    }

    const isCrossed = row.meters.some(({ id }) => wasCrossedAway(this.#ledger, id));
    const unknown = unknownMeters(this.#ledger, row);
    if (unknown.length > 0 && !isCrossed) {
      // The row may be someone else's, so nothing of it is taken or remembered.
      const asked = queryMeters(target, row.date, unknown);
      this.changes.push(...asked);
      this.needsReview = asked.length > 0;
      this.contract = undefined;
      return target.notice(LIST_NOTICES.unknownMeter);
    }

    const last = this.#last?.fields;
    this.changes.push(...mergeFields(target, { row, last, contract: this.contract }));
    if (isCrossed) {
      target.notice(LIST_NOTICES.crossed);
      return this.#remember(this.#moveToMake() === undefined);
    }
    this.changes.push(
      ...correctOpening(target, row),
      ...takeDetails(target, row.meters, this.#last?.meters),
    );
    this.#correctReading();
    const move = this.#moveToMake();
    if (move) return this.#remember(this.#move(move));
    this.#takeReading();
    this.#remember(true);
  }

  #whyNotAtAll(): Text | undefined {
    const { contract } = this;
    const { date } = this.#row;
    const listedOn = this.#last?.date;
    // Release 1 remembered dates in the future, and those of readings that it never took.
    if (
      listedOn &&
      date < listedOn &&
      !isInFuture(listedOn, this.#today) &&
      wasReadNear(this.#ledger, listedOn)
    ) {
      return LIST_NOTICES.older;
    }
    if (contract === undefined) {
      return date < lastEventDay(this.#ledger) ? LIST_NOTICES.newerReading : undefined;
    }
    return contract === this.#ledger.lastContract ? undefined : LIST_NOTICES.movedOut;
  }

  /** A move that was left alone is still news in the next list. */
  #remember(isStatusTaken: boolean): void {
    const { writer, point } = this.#target;
    const row = this.#row;
    if (!isStatusTaken && this.contract === undefined) return;
    // Only a reading that the office has held can make other lists older than this one.
    const [ledger, reading] = [this.#ledger, this.#reading];
    const isHeld =
      echoOf(ledger, reading, this.#today) === 'current' || wasReplaced(ledger, reading);
    const date = isHeld ? row.date : (this.#last?.date ?? ledger.opening.date);
    const listing = listingOf({ ...row, date, open: isStatusTaken ? row.open : !row.open });
    if (point.listing === listing) return;
    point.listing = listing;
    writer.touch(point, { quietly: true });
  }

  #correctReading(): void {
    const [ledger, reading] = [this.#ledger, this.#reading];
    const earlier = oldEventOn(ledger, reading.date);
    if (!earlier || this.contract === undefined || !namesItsMeters(ledger, reading)) return;
    // Only the list that gave a figure may correct it to one that it could have had from us.
    if (this.#last?.date !== reading.date && echoesOurOwn(ledger, reading)) return;
    if (wasReplaced(ledger, reading) || !correctOldEvent(this.#target, earlier, reading)) return;
    const show = (dials: Dial[]): string => dials.map(({ value }) => value).join(', ');
    this.changes.push({
      field: 'previous_reading',
      before: show(earlier.dials),
      after: show(reading.dials),
    });
  }

  #moveToMake(): Move | undefined {
    const { contract: occupant, written, opening } = this.#ledger;
    const { open } = this.#row;
    if (this.contract === undefined && open) return 'move-in';
    if (open === (occupant !== undefined)) return undefined;
    if (this.contract === undefined) return 'move-out';
    // Release 1 remembered a closing even where it had left it alone.
    const wasNeverClosed = !open && !opening.vacant && ofKind(written, 'move-out').length === 0;
    if (this.#last?.open === open && !wasNeverClosed) return undefined;
    return open ? 'move-in' : 'move-out';
  }

  #whyNoMove(): Text | undefined {
    const [ledger, reading] = [this.#ledger, this.#reading];
    if (reading.date < lastEventDay(ledger)) return LIST_NOTICES.earlyMove;
    if (!namesItsMeters(ledger, reading)) return LIST_NOTICES.otherMeters;
    return echoOf(ledger, reading, this.#today) === 'outdated'
      ? LIST_NOTICES.outdatedMove
      : undefined;
  }

  /** Returns whether it was made. */
  #move(kind: Move): boolean {
    const [target, ledger, row] = [this.#target, this.#ledger, this.#row];
    const objection = this.#whyNoMove();
    if (objection) {
      target.notice(objection);
      return false;
    }
    const { contract: occupant } = ledger;
    const move = { date: row.date, dials: checkedDials(ledger, this.#reading), contract: occupant };
    if (kind === 'move-out') {
      enter(target, { kind, ...move });
      this.changes.push({ field: 'status', before: 'open', after: 'closed' });
      return true;
    }
    const { holder, plan } = withFields(NO_PARTICULARS, row.fields);
    const newContract = { id: target.writer.office.newId(), holder, plan };
    enter(target, { kind, ...move, newContract });
    this.contract = newContract.id;
    const before = occupant ? holderOf(ledger).customerId : '';
    this.changes.push({ field: 'customer_id', before, after: holder.customerId });
    return true;
  }

  #takeReading(): void {
    const [target, ledger, reading] = [this.#target, this.#ledger, this.#reading];
    const { date } = reading;
    const isLatest = date > lastEventDay(ledger);
    const isOccupied = ledger.contract !== undefined;
    if (this.#row.open ? !isOccupied && isLatest : isOccupied) {
      target.notice(LIST_NOTICES.otherStatus);
    }

    const echo = echoOf(ledger, reading, this.#today);
    if (echo === 'current') return;
    if (echo === 'outdated') return target.notice(LIST_NOTICES.outdated);
    if (!isLatest) {
      return oldEventOn(ledger, date) ? undefined : target.notice(LIST_NOTICES.overtaken);
    }
    if (!namesItsMeters(ledger, reading)) return target.notice(LIST_NOTICES.otherMeters);
    if (!addOldReading(target, reading, { coversRound: true })) return;

    const coveredIn = ({ facts }: Ledger): number => timelineOf(facts).covered.size;
    if (coveredIn(this.#ledger) > coveredIn(ledger)) target.notice(LIST_NOTICES.displaces);
    this.changes.push({ field: 'previous_date', before: ledger.readOn, after: date });
  }
}
