// The days on which Japanese banks move money.
import { isNationalHoliday } from '../billing/national-holidays.ts';
import { addDays, weekday, type Day } from '../core/calendar.ts';

const NEW_YEAR_CLOSING = ['12-31', '01-01', '01-02', '01-03'];
const WEEKEND = [0, 6];

export function isBankingDay(day: Day): boolean {
  if (WEEKEND.includes(weekday(day)) || NEW_YEAR_CLOSING.includes(day.slice(5))) return false;
  return !isNationalHoliday(day);
}

/** The day itself, or else the next on which banks are open. */
export function bankingDayFrom(day: Day): Day {
  return isBankingDay(day) ? day : bankingDayFrom(addDays(day, 1));
}
