// What a tablet knows of accounts. It never gets a customer's bank details.
import type { CashTotal } from '../accounts/cash-total.ts';
import type {
  AccountRules,
  Cancellation,
  Entry,
  Payment,
  PaymentMethod,
} from '../accounts/entries.ts';
import type { CorrectedTotal } from '../accounts/unissued.ts';
import type { Day } from '../core/calendar.ts';
import type { SupplyPoint } from '../reading/facts/schema.ts';

export interface StopAccount {
  contract: string;
  method?: PaymentMethod;
  /** Whose debit day applies. */
  collector?: string;
  /** What was settled long ago is folded into one statement. */
  entries: Entry[];
  corrected?: CorrectedTotal[];
}

/** A supply point as it is downloaded. */
export interface Stop extends SupplyPoint {
  accounts?: StopAccount[];
}

/** Absent from the master data while the office keeps no accounts. */
export interface AccountSettings extends AccountRules {
  /** The day on which the office began to keep them. */
  since: Day;
  /** The clerk has yet to say whether earlier bills were paid, so no slip may give a balance. */
  isUnopened?: true;
  /** For each collector, the day of the month on which it debits. */
  debitDays: Record<string, number>;
}

/** These travel in the same outbox and envelopes as visits. */
export type CashRecord = Payment | Cancellation | CashTotal;
