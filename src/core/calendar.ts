/** A calendar date in Japan, as YYYY-MM-DD. Such strings sort by time. */
export type Day = string;
/** YYYY-MM */
export type Month = string;

export const DAY_MS = 86_400_000;
const JAPAN_OFFSET_MS = 9 * 3_600_000;

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

function utcDay(time: number): Day {
  const date = new Date(time);
  const month = twoDigits(date.getUTCMonth() + 1);
  return `${date.getUTCFullYear()}-${month}-${twoDigits(date.getUTCDate())}`;
}

export function dayInJapan(time: number): Day {
  return utcDay(time + JAPAN_OFFSET_MS);
}

/** HH:MM */
export function timeInJapan(time: number): string {
  return new Date(time + JAPAN_OFFSET_MS).toISOString().slice(11, 16);
}

export function isDay(value: string): boolean {
  return /^(19|2\d)\d\d-\d\d-\d\d$/.test(value) && utcDay(Date.parse(value)) === value;
}

/** More days than an office deals with, so only odd input makes it start afresh. */
const DAYS_REMEMBERED = 10_000;

/** A ledger converts days at every period, and all customers have much the same ones. */
function remembering<From, To>(convert: (from: From) => To): (from: From) => To {
  const known = new Map<From, To>();
  return (from) => {
    let to = known.get(from);
    if (to !== undefined) return to;
    if (known.size >= DAYS_REMEMBERED) known.clear();
    known.set(from, (to = convert(from)));
    return to;
  };
}

const midnightOf = remembering((day: Day) =>
  Date.UTC(Number(day.slice(0, 4)), monthOfYear(day) - 1, dayOfMonth(day)),
);
const dayFrom = remembering(utcDay);

export function addDays(day: Day, days: number): Day {
  return dayFrom(midnightOf(day) + days * DAY_MS);
}

export function daysBetween(earlier: Day, later: Day): number {
  return (midnightOf(later) - midnightOf(earlier)) / DAY_MS;
}

/** In either order. */
export function daysApart(a: Day, b: Day): number {
  return Math.abs(daysBetween(a, b));
}

/** Both ends count. */
export function daysIn(period: { from: Day; to: Day }): number {
  return daysBetween(period.from, period.to) + 1;
}

/** 0 is Sunday. */
export function weekday(day: Day): number {
  return new Date(day).getUTCDay();
}

export function monthOf(day: Day): Month {
  return day.slice(0, 7);
}

export function monthOfYear(month: Month): number {
  return Number(month.slice(5, 7));
}

export function dayOfMonth(day: Day): number {
  return Number(day.slice(8));
}

function monthIndex(month: Month): number {
  return Number(month.slice(0, 4)) * 12 + monthOfYear(month) - 1;
}

export function addMonths(month: Month, months: number): Month {
  const index = monthIndex(month) + months;
  return `${Math.floor(index / 12)}-${twoDigits((index % 12) + 1)}`;
}

export function monthsBetween(earlier: Month, later: Month): number {
  return monthIndex(later) - monthIndex(earlier);
}

export function monthsFrom(first: Month, count: number): Month[] {
  return Array.from({ length: count }, (_, offset) => addMonths(first, offset));
}

export function lastDayOf(month: Month): Day {
  return addDays(`${addMonths(month, 1)}-01`, -1);
}

/** The given day of a month, or its last day when the month is too short. */
export function dayIn(month: Month, day: number): Day {
  const wanted = `${month}-${twoDigits(day)}`;
  const last = day > 28 ? lastDayOf(month) : wanted;
  return wanted < last ? wanted : last;
}

export function sameDayAfterMonths(day: Day, months: number): Day {
  return dayIn(addMonths(monthOf(day), months), dayOfMonth(day));
}
