import { text, type Text } from '../../core/text.ts';
import type { Visit } from '../../reading/facts/kinds.ts';
import { metersInstalled } from '../../reading/facts/rules.ts';
import { routesHad } from '../access/routes-had.ts';
import { stored, type Db } from '../db/database.ts';
import { reachesBack, writeVisit } from '../supply-points/gate.ts';
import { RECENT, WHOLE } from '../supply-points/history.ts';
import { formerRouteKey, pointsByKey } from '../supply-points/keys.ts';
import { findMeters } from '../supply-points/meter-places.ts';
import { workOrdersAt } from '../supply-points/work-outcomes.ts';
import { PointWriter } from '../supply-points/writer.ts';

export interface SentVisit {
  visit: Visit;
  /** Null for a rescue file, whose visits name their tablet themselves. */
  device: string | null;
}

export type Admit = (visit: Visit) => Text | undefined;

export const UNKNOWN_POINT = text(
  '事務所にない供給地点の記録です',
  'The office has no such supply point',
);
const OTHER_CONTENT = text(
  '同じ番号で内容の違う記録が届きました',
  'A different visit with the same id had already arrived',
);

export async function heldFactIds(db: Db, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const facts = await db.selectFrom('facts').select('id').where('id', 'in', ids).execute();
  return new Set(facts.map(({ id }) => id));
}

async function openPoints(writer: PointWriter, visits: Visit[]): Promise<void> {
  await writer.open(
    visits.map(({ point }) => point),
    RECENT,
  );
  const reaching = visits.filter((visit) => {
    const point = writer.points.get(visit.point);
    return point && reachesBack(visit, point);
  });
  if (reaching.length > 0) {
    await writer.open(
      reaching.map(({ point }) => point),
      WHOLE,
    );
  }
}

/** Those whose tablet has not had the stop's route, one that it has since left, or work there. */
async function offRouteAmong({ db, points }: PointWriter, sent: SentVisit[]): Promise<Set<Visit>> {
  const tabletOf = ({ device, visit }: SentVisit): string => device ?? visit.device ?? '';
  const had = await routesHad(db, sent.map(tabletOf));
  const suspects = sent.flatMap((each) => {
    const [routes, point] = [had.get(tabletOf(each)), points.get(each.visit.point)];
    if (!routes || !point || routes.includes(point.place.route)) return [];
    return { ...each, keys: routes.map((route) => formerRouteKey(route, point.id)) };
  });
  const left = await pointsByKey(
    db,
    suspects.flatMap(({ keys }) => keys),
  );
  const orders = await workOrdersAt(
    db,
    suspects.map(({ visit }) => visit.point),
  );
  const wasSentThere = (each: SentVisit): boolean =>
    orders.some(
      ({ point, had_tablets: tablets }) =>
        point === each.visit.point && stored<string[]>(tablets).includes(tabletOf(each)),
    );
  const strangers = suspects.filter(
    (each) => !each.keys.some((key) => left.has(key)) && !wasSentThere(each),
  );
  return new Set(strangers.map(({ visit }) => visit));
}

/**
 * Reads what the gate needs for some visits. The function that it gives makes one a fact, unless
 * its id is taken, and returns what a clerk must be told, if anything.
 */
export async function prepareToAdmit(writer: PointWriter, sent: SentVisit[]): Promise<Admit> {
  const visits = sent.map(({ visit }) => visit);
  await openPoints(writer, visits);
  const factIds = await heldFactIds(
    writer.db,
    visits.map(({ id }) => id),
  );
  const offRoute = await offRouteAmong(writer, sent);
  const otherPlaceOf = await findMeters(
    writer,
    visits.flatMap(metersInstalled).map(({ id }) => id),
  );

  return (visit) => {
    if (factIds.has(visit.id)) return OTHER_CONTENT;
    factIds.add(visit.id);
    writeVisit(writer, visit, {
      isOffRoute: offRoute.has(visit),
      isElsewhere: (meter) => otherPlaceOf(meter, visit.point) !== undefined,
    });
    return writer.points.has(visit.point) ? undefined : UNKNOWN_POINT;
  };
}
