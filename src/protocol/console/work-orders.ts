import * as v from 'valibot';
import {
  DaySchema,
  Id,
  Name,
  optionalKeys,
  TimeSchema,
  wholeNumber,
  words,
} from '../../core/schema.ts';
import { HolderSchema, Note, PlanSchema } from '../../reading/facts/particulars.ts';
import type { WorkOutcome } from '../../reading/work-orders/outcome.ts';
import {
  MAX_CHECK_LENGTH,
  MAX_CHECKS,
  WORK_KINDS,
  type WorkKind,
  type WorkOrder,
} from '../../reading/work-orders/work-order.ts';
import { change, PageNumber, query, type Page } from './call.ts';

const MAX_STOPS_PER_BOOKING = 200;

export interface ListedWorkOrder extends WorkOrder {
  version: number;
  tablet: string;
  isCancelled: boolean;
  outcome?: WorkOutcome;
  route: string;
  customerId: string;
  /** Of whoever a move-out was for, or else of today's customer. Empty if there is none. */
  name: string;
  address: string;
}

export interface WorkOrderCounts {
  late: number;
  today: number;
  coming: number;
  /** Still to do, on a tablet that cannot show them. */
  stranded: number;
  /** These two are of the last seven days. */
  done: number;
  doneThoughCancelled: number;
}

const appointment = {
  date: DaySchema,
  tablet: Id,
  ...optionalKeys({
    time: TimeSchema,
    note: Note,
    newcomer: v.strictObject({
      ...v.pick(HolderSchema, ['kana', 'phone']).entries,
      name: Name,
      plan: PlanSchema,
    }),
  }),
};
const asSeen = { id: Id, version: wholeNumber(1, 1_000_000) };
const Checklist = v.pipe(
  v.array(v.pipe(words(MAX_CHECK_LENGTH), v.minLength(1))),
  v.maxLength(MAX_CHECKS),
);

export const WORK_ORDER_CALLS = {
  'work-orders': query<Page<ListedWorkOrder>>()(
    'view',
    'Work orders in one state, or of one stop',
    {
      page: PageNumber,
      ...optionalKeys({ state: v.picklist(['open', 'done', 'cancelled']), point: Id }),
    },
  ),
  'book-work-orders': change<{ booked: number; alreadyBooked: number }>()(
    'edit',
    'Book one kind of work at some stops',
    {
      kind: v.picklist(Object.keys(WORK_KINDS) as WorkKind[]),
      stops: v.pipe(
        v.array(v.strictObject({ point: Id, meter: v.optional(Name) })),
        v.minLength(1),
        v.maxLength(MAX_STOPS_PER_BOOKING),
      ),
      ...appointment,
    },
  ),
  'change-work-order': change()('edit', "Change a work order's day, tablet or details", {
    ...asSeen,
    ...appointment,
  }),
  'cancel-work-order': change()('edit', 'Cancel a work order', asSeen),
  'move-in-checklist': query<string[]>()('view', 'What a reader checks at a move-in', {}),
  'set-move-in-checklist': change()('edit', 'Change what a reader checks at a move-in', {
    checklist: Checklist,
    /** As its author saw it. */
    was: Checklist,
  }),
};
