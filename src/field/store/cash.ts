// What a tablet keeps of its cash beside the journal, so that receipts can be listed and reprinted.
import type { CashTotal } from '../../accounts/cash-total.ts';
import type { Cancellation, Payment } from '../../accounts/entries.ts';

/** As it stood when the money was taken, so a reprint says the same. */
export interface Receipt {
  payment: Payment;
  customer: { name: string; customerId: string };
  /** What the customer handed over, before change. */
  handed: string;
  /** Negative for a credit. Absent where the tablet could give no balance. */
  remaining?: string;
  signedBy: string;
}

/** Cash taken or, with a cancellation, given back. */
export interface CashLine {
  receipt: Receipt;
  cancellation?: Cancellation;
}

export interface CashBook {
  /** Of the last receipt. It never starts again, even under a new series. */
  counter: number;
  /** Since the last total. */
  open: CashLine[];
  /** The payments whose receipts have been printed. */
  printed: string[];
}

export interface Closing {
  total: CashTotal;
  lines: CashLine[];
  signedBy: string;
}
