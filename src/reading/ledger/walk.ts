import { dialMovement, fullTurn } from '../../billing/mechanisms/usage.ts';
import { addDays, type Day } from '../../core/calendar.ts';
import { sum } from '../../core/decimal.ts';
import type { MeterEvent } from '../facts/kinds.ts';
import { billerOf, dialsRead, ofKind } from '../facts/rules.ts';
import type { Dial, Fact, FactOf, Meter } from '../facts/schema.ts';
import { estimatedUsage, settleEstimates } from './estimates.ts';
import { pastPeriods } from './history.ts';
import { fitsDial, type Hold, type Period, type Span } from './period.ts';
import { startDateOf } from './plans.ts';
import type { Inapplicable, SetAsideReason } from './set-aside.ts';
import { isMove, type Completion, type Timeline } from './timeline.ts';

export interface Removal {
  exchange: FactOf<'exchange'>;
  span: Span;
  contract: string | undefined;
  /** The day of the last real reading before it. */
  since: Day;
}

/** Takes a supply point through its events in date order, closing periods as it goes. */
export class Walk {
  readonly periods: Period[];

  readonly removals: Removal[] = [];
  /** Events that could not be applied, and why. */
  readonly setAside = new Map<Fact, SetAsideReason>();
  /** The meters now installed, each with its last real reading. */
  meters: Meter[];
  readOn: Day;
  contract: string | undefined;
  /** The current contract, or the last one while vacant. */
  lastContract: string;
  /** The first day of the period still open. */
  from: Day;

  #isFirstPeriod = false;
  /** Of meters taken out since the last real reading. */
  #removed: Span[] = [];
  #estimates: Period[] = [];
  /** The last real reading is in question, and so is whatever starts from it. */
  #isInQuestion = false;
  readonly #opening: FactOf<'opening'>;
  readonly #facts: Fact[];
  readonly #billers: FactOf<'biller'>[];
  readonly #conflicts: Timeline['conflicts'];

  constructor(opening: FactOf<'opening'>, facts: Fact[], { events, unused, conflicts }: Timeline) {
    const { id } = opening.firstContract;
    this.#opening = opening;
    this.#facts = facts;
    this.#billers = ofKind(facts, 'biller');
    this.#conflicts = conflicts;
    this.periods = [...pastPeriods(opening, facts)];
    this.meters = opening.meters;
    this.readOn = opening.date;
    this.lastContract = id;
    this.contract = opening.vacant ? undefined : id;
    this.from = this.#begin(opening.date, startDateOf(facts, opening.firstContract));

    for (const event of events) {
      const reason = this.#check(event) ?? (unused.has(event) ? undefined : this.#apply(event));
      if (reason) this.setAside.set(event, reason);
    }
  }

  /** A listed customer may have been supplied long before the reading that we start from. */
  #begin(readOn: Day, startDate: Day | undefined): Day {
    const startsOn = startDate && startDate >= readOn ? startDate : undefined;
    this.#isFirstPeriod = startsOn !== undefined;
    return startsOn ?? addDays(readOn, 1);
  }

  #check(event: MeterEvent): Inapplicable | undefined {
    if (event.date < this.#opening.date) return 'before-opening';
    if (event.kind === 'estimate') return undefined;
    const dials = dialsRead(event);
    const named = this.meters.filter(({ id }) => dials.some(({ meter }) => meter === id));
    const expected = event.kind === 'exchange' ? dials.length : this.meters.length;
    if (dials.length !== expected || named.length !== expected) return 'wrong-meter';
    const fit = dials.every((dial) => fitsDial(dial.value, this.#meterOf(dial)));
    return fit ? undefined : 'does-not-fit';
  }

  #apply(event: MeterEvent): Inapplicable | undefined {
    switch (event.kind) {
      case 'exchange':
        return this.#exchange(event);
      case 'estimate':
        return this.#estimate(event);
      case 'reading':
        return this.#read(event);
      case 'move-out':
        if (this.contract === undefined) return 'not-occupied';
        this.#closeForMove(event);
        this.contract = undefined;
        return undefined;
      case 'move-in':
        this.#closeForMove(event);
        this.contract = this.lastContract = event.newContract.id;
        this.from = this.#begin(
          event.date,
          event.by === 'import' ? startDateOf(this.#facts, event.newContract) : event.date,
        );
        this.#isInQuestion = false;
        return undefined;
      default:
        return event satisfies never;
    }
  }

  #meterOf(dial: Dial): Meter {
    return this.meters.find(({ id }) => id === dial.meter) as Meter;
  }

  #spanOf(dial: Dial): Span {
    const { reading: previous, digits, decimals } = this.#meterOf(dial);
    const { meter, value: current, rollover, after = previous } = dial;
    const span = { meter, previous, current, digits, decimals, ...(rollover && { rollover }) };
    // A late upload near a rollover can turn a small step back into nearly a whole turn.
    const unseenTurn = after !== previous && dialMovement(span).times(2).gt(fullTurn(digits));
    return unseenTurn ? { ...span, unseenTurn } : span;
  }

  #exchange(exchange: FactOf<'exchange'>): Inapplicable | undefined {
    const { removed, installed } = exchange;
    const kept = this.meters.filter(({ id }) => id !== removed?.meter);
    if (kept.some(({ id }) => id === installed?.id)) return 'wrong-meter';
    if (installed && !fitsDial(installed.reading, installed)) return 'does-not-fit';
    if (kept.length === 0 && !installed) return 'wrong-meter';
    if (removed) {
      const span = this.#spanOf(removed);
      this.#removed.push(span);
      this.removals.push({ exchange, span, contract: this.contract, since: this.readOn });
    }
    this.meters = installed ? [...kept, installed] : kept;
    return undefined;
  }

  #estimate(event: FactOf<'estimate'>): Inapplicable | undefined {
    if (this.contract === undefined) return undefined;
    if (event.date < this.from) return 'same-day';
    const dates = { contract: this.contract, from: this.from, to: event.date };
    const history = { periods: this.periods, facts: this.#facts };
    const usage = estimatedUsage(history, event, dates, this.meters[0]?.decimals ?? 0);
    const period = this.#push(event, { usage, estimated: usage, spans: [] });
    this.#estimates.push(period);
    return undefined;
  }

  #read(event: FactOf<'reading'>): Inapplicable | undefined {
    if (event.date >= this.from || this.contract === undefined) return void this.#close(event);
    // No day lies between this and the last reading, so its gas stays in the next period.
    return billerOf(event) === 'old-system' || !this.#hasMoved(event.dials)
      ? undefined
      : 'same-day';
  }

  #hasMoved(dials: Dial[]): boolean {
    const spans = [...this.#removed, ...dials.map((dial) => this.#spanOf(dial))];
    return spans.some((span) => !dialMovement(span).isZero());
  }

  #closeForMove(event: FactOf<'move-out' | 'move-in'>): void {
    const hasDays = event.date >= this.from;
    if (hasDays || this.#hasMoved(event.dials) || this.#estimates.length > 0) this.#close(event);
  }

  #close(event: FactOf<'reading' | 'move-out' | 'move-in'>): void {
    const spans = [...this.#removed, ...event.dials.map((dial) => this.#spanOf(dial))];
    const movements = spans.map(dialMovement);
    const movement = sum(movements);
    const wentBack =
      movements.some((each) => each.isNegative()) || spans.some((span) => span.unseenTurn);
    const decreased = this.contract !== undefined && wentBack;
    const decimals = Math.max(...spans.map((span) => span.decimals));
    const usage = settleEstimates(this.#estimates, movement, decimals);

    const period = this.#push(event, { usage: usage.toFixed(), spans }, decreased);
    if (this.#estimates.length > 0) period.lessEstimates = movement.minus(usage).toFixed();
    const blamesLastReading = event.dials.some((dial) => dial.previousWrong);
    this.#isInQuestion = this.#conflicts.has(event) || (decreased && !blamesLastReading);
    this.meters = this.meters.map((meter) => {
      const dial = event.dials.find((each) => each.meter === meter.id) as Dial;
      return { ...meter, reading: dial.value };
    });
    this.readOn = event.date;
    this.#removed = [];
    this.#estimates = [];
  }

  #holdOf(event: MeterEvent, decreased: boolean): Hold | undefined {
    if (this.#conflicts.has(event)) return 'conflict';
    if (this.#isInQuestion && this.contract !== undefined) return 'follows-held';
    return decreased ? 'decreased' : undefined;
  }

  #push(
    event: Completion | FactOf<'move-out' | 'move-in'>,
    measured: Pick<Period, 'usage' | 'spans' | 'estimated'>,
    decreased = false,
  ): Period {
    const decided = this.#billers.findLast(({ date }) => date === event.date);
    const kindIfRunning = this.#isFirstPeriod ? 'start' : 'regular';
    const held = this.#holdOf(event, decreased);
    const period: Period = {
      contract: this.contract,
      from: event.date < this.from ? event.date : this.from,
      to: event.date,
      kind: isMove(event) ? 'end' : kindIfRunning,
      closedBy: event,
      billedBy: decided?.biller ?? billerOf(event),
      meters: this.meters.length,
      ...measured,
      ...(held && { held }),
    };
    this.periods.push(period);
    this.from = addDays(event.date, 1);
    this.#isFirstPeriod = false;
    return period;
  }
}
