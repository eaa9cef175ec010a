import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { SupplyPoint } from '../../../reading/facts/schema.ts';
import type { StopSummary } from '../../../reading/route/stop-summary.ts';
import { store, today } from '../../state/data.ts';
import { limits, rates } from '../../state/rates.ts';
import { nextUnread, type Located } from '../../state/walking.ts';
import { readStop } from '../../store/stops.ts';
import { stopOf } from '../../visits.ts';
import { lazy } from '../lazy.tsx';
import { ReadingEntry } from './ReadingEntry.tsx';

const StopPage = lazy(async () => (await import('../forms/StopPage.tsx')).StopPage);

/** A summary is replaced whenever its stop changes, so an entry here is never out of date. */
const loaded = new WeakMap<StopSummary, SupplyPoint>();

async function load({ route, summary }: Located): Promise<SupplyPoint | undefined> {
  const point = loaded.get(summary) ?? (await readStop(store, route.id, summary.id));
  if (point) loaded.set(summary, point);
  return point;
}

/** The next stop is read ahead, so that it is on screen in the frame after Save. */
function usePoint({ route, summary }: Located): SupplyPoint | undefined {
  const [, redraw] = useState({});
  const shown = useRef<SupplyPoint>(undefined);
  useLayoutEffect(() => {
    if (!loaded.has(summary)) void load({ route, summary }).then(() => redraw({}));
  }, [summary]);
  useEffect(() => {
    const next = nextUnread(route, today.value, summary.id);
    if (next) void load({ route, summary: next });
  }, [route, summary]);
  // While a stop that changed is read again, it stays on screen as it was.
  shown.current = loaded.get(summary) ?? shown.current;
  return shown.current?.id === summary.id ? shown.current : undefined;
}

export function StopPane({
  route,
  summary,
  page,
}: Located & { page: string[] }): JSX.Element | null {
  const point = usePoint({ route, summary });
  const stop = useMemo(
    () => point && stopOf(point, route.schedule, today.value, limits.value),
    [point, route.schedule, today.value, limits.value],
  );
  if (!stop || !rates.value) return null;
  const props = { route, summary, stop, rates: rates.value };
  if (page.length > 0) {
    return <StopPage key={[summary.id, ...page].join()} {...props} page={page} />;
  }
  return <ReadingEntry {...props} />;
}
