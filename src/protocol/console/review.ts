import * as v from 'valibot';
import { Id, wholeNumber, words } from '../../core/schema.ts';
import type { Text } from '../../core/text.ts';
import type { SupplyPoint } from '../../reading/facts/schema.ts';
import type { Issued } from '../../reading/ledger/issued.ts';
import { FLAG_KINDS, type Flag } from '../../reading/review/flags.ts';
import { change, PageNumber, query, type Page } from './call.ts';

/** Something that a tablet sent and the office could not use. */
export interface UnusableVisit {
  id: string;
  hash: string;
  receivedAt: string;
  problem: Text;
  body: string;
}

export interface ReviewItem {
  flag: Flag;
  point: SupplyPoint;
  issued: Issued;
  /** How many in the whole queue share its cause. */
  alike: number;
}

const MAX_ACCEPTED_AT_ONCE = 500;
export const MAX_FLAGS_PER_PAGE = 100;

export const REVIEW_CALLS = {
  'accept-flags': change<{ accepted: number; left: number }>()(
    'edit',
    'Accept many flags. Any that has gone, reports a danger or changes an issued bill is left',
    {
      flags: v.pipe(
        v.array(v.strictObject({ point: Id, key: words(200) })),
        v.maxLength(MAX_ACCEPTED_AT_ONCE),
      ),
    },
  ),
  review: query<Page<ReviewItem>>()(
    'view',
    'The review queue, most urgent first, with each cause together',
    {
      kind: v.optional(v.picklist(FLAG_KINDS)),
      cause: v.optional(words(2000)),
      page: PageNumber,
      size: v.optional(wholeNumber(1, MAX_FLAGS_PER_PAGE)),
    },
  ),
  strays: query<UnusableVisit[]>()('view', 'Visits that could not be used', {}),
  'dismiss-stray': change()('edit', 'Take one off the queue; it stays stored', {
    id: Id,
    hash: Id,
  }),
};
