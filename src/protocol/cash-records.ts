// What the office accepts as a tablet's cash record. A key that is not listed is dropped.
import * as v from 'valibot';
import { Amount, DaySchema, Id, SignedAmount, words } from '../core/schema.ts';
import type { CashRecord } from './accounts.ts';

const stamped = {
  // The office gives these ids to issued lines and to folded history.
  id: v.pipe(Id, v.regex(/^(?!batch-|folded-)/, 'id')),
  date: DaySchema,
  by: v.literal('reader'),
  device: v.optional(Id),
  reader: v.optional(Id),
};

const inAccount = {
  ...stamped,
  point: Id,
  contract: Id,
  at: v.optional(v.number()),
  note: v.optional(words(2000)),
};

const KINDS = [
  v.object({
    kind: v.literal('payment'),
    ...inAccount,
    amount: Amount,
    method: v.literal('cash'),
    receipt: v.optional(words(64)),
  }),
  v.object({ kind: v.literal('cancellation'), ...inAccount, cancels: Id }),
  v.object({
    kind: v.literal('cash-total'),
    ...stamped,
    at: v.number(),
    entries: v.array(Id),
    amount: SignedAmount,
  }),
];

export const CashRecordSchema: v.GenericSchema<unknown, CashRecord> = v.variant('kind', KINDS);

/** By its kind alone, which no visit shares. */
export function claimsToBeCash(record: unknown): boolean {
  return KINDS.some(({ entries }) => v.is(v.object({ kind: entries.kind }), record));
}
