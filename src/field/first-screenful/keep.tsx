import { effect, signal } from '@preact/signals';
import { render } from 'preact';
import { addMonths } from '../../core/calendar.ts';
import { openingDay, openRound } from '../../reading/route/rounds.ts';
import { writeLocal } from '../../ui/browser/remembered.ts';
import { RouteAtRest } from '../screens/route/RouteScreen.tsx';
import { routes, today } from '../state/data.ts';
import { lastRoute } from '../state/preferences.ts';
import { routePath } from '../state/walking.ts';
import { isPartial, type StoredRoute } from '../store/routes.ts';
import { circumstances, SCREENFUL_KEY, type Screenful } from './screenful.ts';

function htmlOf(route: StoredRoute): string {
  const page = document.createElement('div');
  render(<RouteAtRest route={route} />, page);
  // The rows in sight start at the top. Chromium's removeAttribute would leave an empty style.
  page.querySelector('.scroller ul')?.attributes.removeNamedItem('style');
  // The list's tools would not work yet, so only their room is kept.
  for (const part of page.querySelectorAll('.row-to-come, .tool-row > *')) part.remove();
  const html = page.innerHTML;
  render(null, page);
  return html;
}

/** Undefined once the route is taken away, so a revoked tablet keeps no names. */
function screenfulOfLastRoute(): Screenful | undefined {
  const route = routes.value.find(({ id }) => id === lastRoute.value);
  // A banner would push the rows down, and a tap could land on the neighbour.
  const hasBanner = document.querySelector('.alerts > .notice') !== null;
  if (!route || isPartial(route) || hasBanner) return undefined;
  const nextRound = addMonths(openRound(route.schedule, today.value), 1);
  return {
    html: htmlOf(route),
    path: routePath(route),
    language: document.documentElement.lang,
    theme: document.documentElement.dataset.theme,
    expires: openingDay(route.schedule, nextRound),
    drawnFor: circumstances(),
  };
}

/** It is drawn when the app is put away and dropped when it is back, so no key waits for it. */
export function keepFirstScreenful(): void {
  const isPutAway = signal(document.hidden);
  document.addEventListener('visibilitychange', () => (isPutAway.value = document.hidden));
  effect(() => writeLocal(SCREENFUL_KEY, isPutAway.value ? screenfulOfLastRoute() : undefined));
}
