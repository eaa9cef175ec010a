import { signal } from '@preact/signals';
import type * as Search from '../../../reading/route/search.ts';
import type { StopSummary } from '../../../reading/route/stop-summary.ts';
import { routes } from '../../state/data.ts';
import { asWalked } from '../../state/walking.ts';
import type { StoredRoute } from '../../store/routes.ts';
import { lazy } from '../lazy.tsx';

const STOPS_PER_TASK = 100;
const folded = new WeakMap<StopSummary, string>();

/** The rules of matching, which load when the search field is first touched. Set once they are quick. */
export const search = signal<typeof Search | undefined>(undefined);

function textOf(summary: StopSummary, { searchTextOf }: typeof Search): string {
  let text = folded.get(summary);
  if (text === undefined) folded.set(summary, (text = searchTextOf(summary)));
  return text;
}

/** Folds the stops' text a little at a time, so that the first letter typed does not stall. */
async function foldStops(rules: typeof Search): Promise<void> {
  for (const { summaries } of routes.value) {
    for (let start = 0; start < summaries.length; start += STOPS_PER_TASK) {
      await new Promise((resolve) => setTimeout(resolve));
      summaries.slice(start, start + STOPS_PER_TASK).forEach((each) => textOf(each, rules));
    }
  }
}

/** Shows nothing, unless the rules cannot be loaded. */
export const SearchLoader = lazy(async () => {
  const rules = await import('../../../reading/route/search.ts');
  await foldStops(rules);
  search.value = rules;
  return () => null;
});

export function prepareSearch(): void {
  if (search.value) void foldStops(search.value);
  else SearchLoader.preload();
}

/** A route's stops that have every word of the query. */
export function findStops(query: string, route: StoredRoute): StopSummary[] {
  const rules = search.value;
  const terms = rules?.searchTerms(query) ?? [];
  const summaries = asWalked(route);
  if (!rules || terms.length === 0) return summaries;
  return summaries.filter((summary) => {
    const text = textOf(summary, rules);
    return terms.every((term) => text.includes(term));
  });
}
