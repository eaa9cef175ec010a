import type { Db } from '../db/database.ts';
import { readMeta } from '../db/meta.ts';
import { digestOf } from '../db/office.ts';
import { countOf } from '../db/paging.ts';

/** Changes when a tablet, a colleague or a command changes anything that a page may show. */
export async function pulseOf(db: Db): Promise<string> {
  const marks = [
    await db
      .selectFrom('routes')
      .select(({ fn }) => fn.sum('change').as('changes'))
      .execute(),
    await db
      .selectFrom('audit')
      .select(({ fn }) => fn.max('at').as('latest'))
      .execute(),
    await countOf(db.selectFrom('flags')),
    await countOf(db.selectFrom('photos')),
    await countOf(db.selectFrom('cash_totals')),
    await readMeta(db, 'shared-stamp'),
  ];
  return digestOf(JSON.stringify(marks));
}
