// Opening the store and reading a long route takes a slow tablet a noticeable while. So the few
// stops that the app will open on are kept where they can be read at once, and drawn meanwhile.
import { effect, signal } from '@preact/signals';
import type { Day } from '../../core/calendar.ts';
import { openRound } from '../../reading/route/rounds.ts';
import type { StopSummary } from '../../reading/route/stop-summary.ts';
import { readLocal, writeLocal } from '../../ui/browser/remembered.ts';
import { isPartial, type StoredRoute } from '../store/routes.ts';
import { routes, today } from './data.ts';
import { lastRoute } from './preferences.ts';
import {
  asWalked,
  nextUnread,
  progressOf,
  routePath,
  takeProgress,
  type Progress,
} from './walking.ts';

const KEY = 'first-screenful';
/** More than the tallest tablet shows, in either direction of walking. */
const STOPS_EACH_WAY = 20;
/** It is written well after a save, so that the next stop never waits for it. */
const QUIET_MS = 300;

interface Screenful {
  route: StoredRoute;
  round: string;
  progress: Progress;
}

function kept(): StoredRoute | undefined {
  const screenful = readLocal<Screenful>(KEY);
  if (!screenful) return undefined;
  const { route, round, progress } = screenful;
  const opensThere = route.id === lastRoute.value && ['', routePath(route)].includes(location.hash);
  if (!opensThere || round !== openRound(route.schedule, today.value)) return undefined;
  takeProgress(route, today.value, progress);
  return route;
}

/** A part of the last route, until the store has been read. It is only ever looked at. */
export const firstScreenful = signal(kept());

function screenfulOf(route: StoredRoute, day: Day, firstStop?: StopSummary): Screenful {
  const inSight = nextUnread(route, day) ?? firstStop;
  const index = route.summaries.findIndex((summary) => summary === inSight);
  const first = Math.max(0, index - STOPS_EACH_WAY);
  return {
    route: { ...route, summaries: route.summaries.slice(first, index + STOPS_EACH_WAY) },
    round: openRound(route.schedule, day),
    progress: progressOf(route, day),
  };
}

export function keepFirstScreenful(): void {
  effect(() => {
    const route = routes.value.find(({ id }) => id === lastRoute.value);
    // A route that was taken away, as when a tablet is revoked, leaves no names behind.
    if (!route || isPartial(route)) return writeLocal(KEY, undefined);

    const [day, walked] = [today.value, asWalked(route)];
    const timer = setTimeout(() => writeLocal(KEY, screenfulOf(route, day, walked[0])), QUIET_MS);
    return () => clearTimeout(timer);
  });
}
