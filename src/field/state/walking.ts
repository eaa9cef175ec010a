import type { Day } from '../../core/calendar.ts';
import { PROVISIONAL_PREFIX } from '../../reading/facts/provisional.ts';
import type { StopSummary } from '../../reading/route/stop-summary.ts';
import { openRound } from '../../reading/route/rounds.ts';
import { stateOf, type StopState } from '../../reading/route/stop-state.ts';
import { pathOf } from '../../ui/browser/navigation.ts';
import type { StoredRoute } from '../store/routes.ts';
import { routes } from './data.ts';
import { backwards } from './preferences.ts';

export const WORK_PATH = '#/work';

export interface Located {
  route: StoredRoute;
  summary: StopSummary;
}

/** By customer number, or by the supply point's own id. An occupied stop comes first. */
export function locate(id: string): Located | undefined {
  let vacant: Located | undefined;
  for (const route of routes.value) {
    for (const summary of route.summaries) {
      if (summary.id !== id && summary.customerId !== id) continue;
      if (summary.id === id || !summary.vacant) return { route, summary };
      vacant = { route, summary };
    }
  }
  return vacant;
}

/** A closed meter's last customer may by now be at another stop, and a newcomer's number changes. */
export function stopPath(summary: StopSummary, page?: string): string {
  const isPassing = summary.vacant || summary.customerId.startsWith(PROVISIONAL_PREFIX);
  return pathOf('stops', isPassing ? summary.id : summary.customerId, page);
}

export function routePath(route: { id: string }): string {
  return pathOf('routes', route.id);
}

export function asWalked(route: StoredRoute): StopSummary[] {
  return backwards.value.includes(route.id) ? route.summaries.toReversed() : route.summaries;
}

export function statesOn(route: StoredRoute, today: Day): (summary: StopSummary) => StopState {
  const open = openRound(route.schedule, today);
  return (summary) => stateOf(summary, open, today);
}

export type Progress = Record<StopState, number> & { done: number; total: number };

function countProgress(route: StoredRoute, today: Day): Progress {
  const state = statesOn(route, today);
  const counts = { unread: 0, skipped: 0, read: 0, estimated: 0 };
  for (const summary of route.summaries) counts[state(summary)] += 1;
  return { ...counts, done: counts.read + counts.estimated, total: route.summaries.length };
}

/** A route is replaced whenever a summary changes, so its count holds for the day. */
const counted = new WeakMap<StoredRoute, { today: Day; progress: Progress }>();

export function progressOf(route: StoredRoute, today: Day): Progress {
  const known = counted.get(route);
  if (known?.today === today) return known.progress;
  const progress = countProgress(route, today);
  counted.set(route, { today, progress });
  return progress;
}

/** The next unread stop on the way, and then any that were passed by. Skipped ones wait. */
export function nextUnread(
  route: StoredRoute,
  today: Day,
  after?: string,
): StopSummary | undefined {
  const summaries = asWalked(route);
  const state = statesOn(route, today);
  const start = summaries.findIndex(({ id }) => id === after) + 1;
  for (let step = 0; step < summaries.length; step += 1) {
    const summary = summaries[(start + step) % summaries.length] as StopSummary;
    if (summary.id !== after && state(summary) === 'unread') return summary;
  }
  return undefined;
}
