import type { Day } from '../core/calendar.ts';

/** A reader's word on the cash that they bring back. It is in no customer's account. */
export interface CashTotal {
  kind: 'cash-total';
  id: string;
  date: Day;
  by: 'reader';
  at: number;
  device?: string;
  reader?: string;
  /** The payments and cancellations since the tablet's last total. */
  entries: string[];
  amount: string;
}
