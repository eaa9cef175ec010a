import * as v from 'valibot';
import type { Day, Month } from '../../core/calendar.ts';
import { MonthSchema, Name, wholeNumber } from '../../core/schema.ts';
import type { Dial } from '../../reading/facts/kinds.ts';
import type { Holder, Meter, Place } from '../../reading/facts/particulars.ts';
import type { BatchLine } from '../../reading/ledger/issued.ts';
import type { Span } from '../../reading/ledger/period.ts';
import { PageNumber, query, type Page } from './call.ts';

export const MAX_CHOSEN_CUSTOMERS = 1000;

export interface PrintedLine extends BatchLine {
  /** Empty once a correction has changed the gas that the line was issued for. */
  spans: Span[];
  /** How much of the spans belongs to estimated periods. */
  lessEstimates?: string;
  /** A reversal has no bill, so it takes the rate of the one that it reverses. */
  taxRate?: string;
}

/** A customer's account as it stood when the batch was issued. */
export interface BillBalance {
  /** Negative for a credit, as when this bill was paid at the door. */
  earlier: string;
  /** With the sheet's lines. */
  total: string;
  /** The part of it that debit requests were already asking for. */
  asked: string;
  /** The office was charging no late fees. */
  isWithoutLateFee?: true;
  /** For one who pays by debit. `number` is masked. */
  debit?: { date?: Day; bank: string; type: string; number: string };
}

/** All that one batch holds for one customer. */
export interface PrintedBill {
  point: string;
  holder: Holder;
  place: Place;
  hasMovedOut: boolean;
  /** A later batch has changed one of its lines, or the next one will. */
  isCorrected: boolean;
  lines: PrintedLine[];
  /** Absent unless accounts were kept at its issue, and still are. */
  balance?: BillBalance;
}

export interface BookStop {
  point: string;
  place: Place;
  customerId: string;
  /** Absent while the supply is closed. */
  name?: string;
  notes: string[];
  /** As they stood before this round's reading. */
  meters: Meter[];
  readOn: Day;
  lastUsage?: string;
  /** There is nothing to read: this round has a real reading or a move-out, or a later one is done. */
  isRead: boolean;
  /** This round's reading, or its estimate, which has no dials. */
  entered?: { date: Day; dials?: Dial[]; usage?: string };
}

export interface ReadingBook {
  route: string;
  round: Month;
  day: Day;
  stops: BookStop[];
}

export const PAPER_CALLS = {
  'printed-bills': query<Page<PrintedBill> & { notFound: string[]; pastDeadline: number }>()(
    'view',
    "One part of a batch's bills, a sheet for each customer",
    {
      batch: wholeNumber(1, 999_999_999),
      route: v.optional(Name),
      customers: v.optional(v.pipe(v.array(Name), v.maxLength(MAX_CHOSEN_CUSTOMERS))),
      page: PageNumber,
    },
  ),
  'reading-book': query<ReadingBook>()('view', "A route's stops, to be read on paper", {
    route: Name,
    round: v.optional(MonthSchema),
  }),
};
