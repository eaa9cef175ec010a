import type { SelectQueryBuilder } from 'kysely';
import type { Db } from '../db/database.ts';
import type { Tables } from '../db/tables.ts';

/** Issuing does not rewrite a point's row, so its lines say whether `open_until` is still open. */
export function unissuedPoints(db: Db): SelectQueryBuilder<Tables, 'points', object> {
  return db
    .selectFrom('points')
    .where('checked_under', 'is not', null)
    .where('open_until', 'is not', null)
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('batch_lines')
            .innerJoin('batches', 'batches.id', 'batch_lines.batch')
            .select('line')
            .whereRef('batch_lines.point', '=', 'points.id')
            .whereRef('batch_lines.period_end', '=', 'points.open_until')
            .where('batches.number', 'is not', null),
        ),
      ),
    );
}
