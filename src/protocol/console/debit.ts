import * as v from 'valibot';
import { DaySchema, Id, Name, wholeNumber, words } from '../../core/schema.ts';
import {
  YUCHO_FORMS,
  type Collector,
  type DebitLine,
  type DebitPreview,
  type DebitRequest,
} from '../debit.ts';
import { PAYER_KEYS, type PayerCells } from '../payers.ts';
import { change, PageNumber, query, type Page } from './call.ts';

export interface PayerAtStop {
  contract: string;
  customerId: string;
  name: string;
  hasLeft: boolean;
  /** Masked for a viewer. */
  cells: PayerCells;
}

export interface ListedCollector extends Collector {
  version: string;
  /** Its next usual debit day that has no request. */
  nextDay?: string;
}

const Typed = words(200);
const TypedPayer = v.strictObject(v.entriesFromList(PAYER_KEYS, Typed));
export const RequestNumber = wholeNumber(1, 999_999_999);

export const DEBIT_CALLS = {
  payers: query<PayerAtStop[]>()('view', "How a supply point's customers pay", { point: Id }),
  'save-payer': change()('edit', "Change a customer's payment method or bank account", {
    point: Id,
    contract: Id,
    cells: TypedPayer,
    /** What its author saw. If that has changed, it is refused. */
    seen: v.optional(TypedPayer),
  }),
  collectors: query<ListedCollector[]>()('view', 'Those who collect bank debits', {}),
  'save-collector': change()('edit', 'Add or change a collector', {
    name: Name,
    code: Typed,
    kana: Typed,
    bank: Typed,
    branch: Typed,
    type: Typed,
    account: Typed,
    banks: v.pipe(v.array(Typed), v.maxLength(2000)),
    day: v.optional(wholeNumber(1, 31)),
    yucho: v.optional(v.picklist(YUCHO_FORMS)),
    /** The version that its author saw, or an empty string for a new collector. */
    seen: v.optional(words(64)),
  }),
  'remove-collector': change()('edit', 'Remove a collector', { name: Name }),
  'preview-debit': query<DebitPreview>()('view', 'What a debit request would ask', {
    date: DaySchema,
    collector: v.optional(Name),
  }),
  'request-debit': change<DebitRequest>()('edit', 'Make a debit request and its file', {
    date: DaySchema,
    collector: v.optional(Name),
    /** If the file would no longer be the one previewed, it is refused. */
    preview: v.optional(words(64)),
  }),
  'withdraw-debit': change()('edit', 'Withdraw a request that was never sent', {
    number: RequestNumber,
  }),
  'debit-requests': query<Page<DebitRequest>>()('view', 'Debit requests, newest first', {
    page: PageNumber,
  }),
  'debit-lines': query<Page<DebitLine>>()('view', "A request's lines, or else every failure", {
    number: v.optional(RequestNumber),
    page: PageNumber,
  }),
};
