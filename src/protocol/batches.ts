import type { Month } from '../core/calendar.ts';
import type { Sample } from '../core/sample.ts';
import { text, type Text } from '../core/text.ts';
import type { BatchLine } from '../reading/ledger/issued.ts';

export interface BatchTotals {
  lines: number;
  differences: number;
  usage: string;
  total: string;
  tax: string;
}

export interface Batch extends BatchTotals {
  number: number;
  month: Month;
  route?: string;
  issuedAt: string;
  issuedBy: string;
  /** The preview that it was issued as. Release 1 kept none. */
  preview?: string;
}

export interface OpenItem {
  point: string;
  customerId: string;
  name: string;
  reason: 'unread' | 'held' | 'no-bill' | 'flagged';
}

/** What issuing now would do. Flagged bills are issued; the other open items are left for later. */
export interface OpenItems {
  due: BatchTotals;
  /** Names exactly these lines. Issuing with it is refused if they are no longer what is due. */
  preview: string;
  /** The lines that correct earlier batches. */
  differences: Sample<Omit<BatchLine, 'bill'> & { point: string }>;
  /** The largest new bills, largest first, so that a wild one is seen. */
  largest: (Omit<BatchLine, 'bill'> & { point: string })[];
  counts: Record<OpenItem['reason'], number>;
  open: Sample<OpenItem>;
  /** New bills whose deadline is before today, and those measured by an expired meter. */
  warnings: { pastDeadline: number; expiredMeters: number };
  /** The customers' numbers of new bills that a later statement may have, and so would count twice. */
  inStatements: Sample<string>;
}

const CUSTOMERS_NAMED = 10;

export function countedTwiceWarning({ count, first }: OpenItems['inStatements']): Text {
  const named = first.slice(0, CUSTOMERS_NAMED);
  const more = count > named.length ? '…' : '';
  return text(
    `検針日より後の残高が入っている請求が ${count} 件あります（${named.join('、')}${more}）。確定すると、その残高にさらに加わります。残高にこの料金が含まれているなら二重になるので、確定のあとで今日の日付の残高を入れ直し、そのお客さまにはこの回の請求書を送らないでください。`,
    `${count} bill(s) were read before a balance that was given since (${named.join(', ')}${more}). Issuing adds them to it. If it has them already they will count twice: give the balance again afterwards, dated today, and do not send those customers this batch's printed bills.`,
  );
}
