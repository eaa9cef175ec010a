import {
  addDays,
  addMonths,
  dayIn,
  daysBetween,
  monthOf,
  type Day,
  type Month,
} from '../../core/calendar.ts';

/** A route's reading days. A round is named by the month of its usual day. */
export interface Schedule {
  day: number;
  firstRound: Month;
  /** `changed` marks a change of reading day, which prorates a long period. */
  moved: Record<Month, { date: Day; changed?: boolean }>;
}

/** A round opens this long before its day, and stays open until the next one does. */
const OPENS_DAYS_EARLY = 7;
/** However the route's days drift, a stop read longer ago than this is due again. */
const DUE_AGAIN_AFTER_DAYS = 21;
/** A newcomer whose meter was read at most this long before the reading day is not read again. */
const MOVE_IN_DAYS_EARLY = 4;

export function readingDay(schedule: Schedule, round: Month): Day {
  return schedule.moved[round]?.date ?? dayIn(round, schedule.day);
}

export function openingDay(schedule: Schedule, round: Month): Day {
  return addDays(readingDay(schedule, round), -OPENS_DAYS_EARLY);
}

export function hasOpened(schedule: Schedule, round: Month, today: Day): boolean {
  return openingDay(schedule, round) <= today;
}

export function openRound(schedule: Schedule, today: Day): Month {
  const horizon = addDays(today, OPENS_DAYS_EARLY);
  let round = addMonths(monthOf(horizon), 1);
  while (round > schedule.firstRound && readingDay(schedule, round) > horizon) {
    round = addMonths(round, -1);
  }
  return round < schedule.firstRound ? schedule.firstRound : round;
}

/**
 * The round of an entry's own date. One made long before the route's first round is of an earlier
 * one, or the stop would be due again on its first reading day and stay a round ahead for good.
 */
export function roundOfDay(schedule: Schedule, date: Day): Month {
  const daysToFirst = daysBetween(date, readingDay(schedule, schedule.firstRound));
  if (daysToFirst <= DUE_AGAIN_AFTER_DAYS) return openRound(schedule, date);
  return openRound({ ...schedule, firstRound: addMonths(monthOf(date), -1) }, date);
}

/** The round that a move-in on that day leaves nothing to read in, if any. */
export function roundReadByMoveIn(schedule: Schedule, date: Day): Month | undefined {
  const round = openRound(schedule, date);
  return daysBetween(date, readingDay(schedule, round)) <= MOVE_IN_DAYS_EARLY ? round : undefined;
}

/** Whether a stop went without a round. One that joined, or was read at a move, after it opened did not. */
export function hasMissed(
  schedule: Schedule,
  round: Month,
  { doneRound = '', readOn }: { doneRound?: Month; readOn: Day },
): boolean {
  return round >= schedule.firstRound && doneRound < round && !hasOpened(schedule, round, readOn);
}

/** The round that a visit to one stop belongs to, given the stop's latest completion. */
export function roundOfStop(
  open: Month,
  done: { round: Month; date: Day } | undefined,
  today: Day,
): Month {
  if (!done || done.round < open) return open;
  const isStale = daysBetween(done.date, today) > DUE_AGAIN_AFTER_DAYS;
  return isStale ? addMonths(done.round, 1) : done.round;
}
