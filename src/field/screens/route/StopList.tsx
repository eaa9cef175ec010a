import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { text, type Text } from '../../../core/text.ts';
import { dwellingOf, withBlocks, type Block } from '../../../reading/route/buildings.ts';
import type { StopSummary } from '../../../reading/route/stop-summary.ts';
import { openRound } from '../../../reading/route/rounds.ts';
import type { StopState } from '../../../reading/route/stop-state.ts';
import { Icon, type IconName } from '../../../ui/components/Icon.tsx';
import { say, t } from '../../../ui/i18n/language.ts';
import { ProgressBar } from '../../../ui/components/ProgressBar.tsx';
import { routes, today } from '../../state/data.ts';
import { backwards } from '../../state/preferences.ts';
import { nextUnread, progressOf, statesOn, stopPath, type Located } from '../../state/walking.ts';
import type { StoredRoute } from '../../store/routes.ts';
import { LazyStopWork } from '../work-orders/LazyWorkLink.tsx';
import { findStops, prepareSearch, search, SearchLoader } from './finding.ts';
import { VirtualList } from './VirtualList.tsx';

const STATES: Record<StopState, { icon?: IconName; tone: string; name: Text }> = {
  unread: { tone: 'ring', name: text('未検針', 'Unread') },
  read: { icon: 'check', tone: 'good', name: text('済', 'Read') },
  estimated: { icon: 'about', tone: 'good', name: text('推定', 'Estimated') },
  skipped: { icon: 'clock', tone: 'warn', name: text('あとで', 'Skipped') },
};

const FILTERS = {
  all: text('すべて', 'All'),
  unread: STATES.unread.name,
  skipped: STATES.skipped.name,
  flagged: text('要注意', 'Flagged'),
};
type Filter = keyof typeof FILTERS;

/** By route. It outlives the list, which a phone takes down at every stop. */
const chosenFilters = signal(new Map<string, Filter>());

function isFlagged({ route, summary }: Located): boolean {
  return summary.flagged !== undefined && summary.flagged >= openRound(route.schedule, today.value);
}

function stateOfStop({ route, summary }: Located): StopState {
  return statesOn(route, today.value)(summary);
}

function StopRow({
  isCurrent,
  onOpen,
  ...located
}: Located & { isCurrent: boolean; onOpen(): void }): JSX.Element {
  const { summary } = located;
  const { building, room } = dwellingOf(summary.building);
  const { icon, tone, name } = STATES[stateOfStop(located)];
  return (
    <li>
      <a
        class="stop-row"
        href={stopPath(summary)}
        aria-current={isCurrent || undefined}
        onClick={onOpen}
      >
        <span class={`mark ${tone}`}>{icon && <Icon name={icon} />}</span>
        <span class="grow">
          <b>
            {room && <span class="room">{room} </span>}
            {summary.vacant ? t('閉栓中', 'Closed') : summary.name}
          </b>
          <small>{`${building} ${summary.address}`}</small>
        </span>
        <LazyStopWork point={summary.id} isInList />
        {isFlagged(located) && <span class="tag bad">{say(FILTERS.flagged)}</span>}
        <small>{say(name)}</small>
      </a>
    </li>
  );
}

function BlockRow({ building, stops, left }: Block & { left: number }): JSX.Element {
  return (
    <li class="block-row">
      <h2 class="grow">{building}</h2>
      <small>{t(`${stops.length} 戸・残り ${left}`, `${stops.length} homes, ${left} to go`)}</small>
    </li>
  );
}

function passing(route: StoredRoute, query: string, filter: Filter): StopSummary[] {
  const found = findStops(query, route);
  if (filter === 'all') return found;
  if (filter === 'flagged') return found.filter((summary) => isFlagged({ route, summary }));
  const state = statesOn(route, today.value);
  return found.filter((summary) => state(summary) === filter);
}

/** A search also looks on the tablet's other routes, after this one. */
function listed(
  route: StoredRoute,
  query: string,
  filter: Filter,
): { summaries: StopSummary[]; elsewhere: Map<StopSummary, StoredRoute> } {
  const others = query.trim() ? routes.value.filter(({ id }) => id !== route.id) : [];
  const elsewhere = new Map(
    others.flatMap((other) =>
      passing(other, query, filter).map((summary) => [summary, other] as const),
    ),
  );
  return { summaries: passing(route, query, filter).concat([...elsewhere.keys()]), elsewhere };
}

export function StopList({
  route,
  current,
  isUnfiltered,
}: {
  route: StoredRoute;
  current?: string;
  isUnfiltered?: boolean;
}): JSX.Element {
  const [query, setQuery] = useState('');
  const filter = (!isUnfiltered && chosenFilters.value.get(route.id)) || 'all';
  const setFilter = (chosen: Filter): void => {
    chosenFilters.value = new Map(chosenFilters.value).set(route.id, chosen);
  };
  const isBackwards = backwards.value.includes(route.id);
  const { summaries, elsewhere } = useMemo(
    () => listed(route, query, filter),
    [route, query, filter, isBackwards, today.value, search.value],
  );
  const rows = useMemo(() => withBlocks(summaries), [summaries]);
  const located = (summary: StopSummary): Located => ({
    route: elsewhere.get(summary) ?? route,
    summary,
  });
  const isLeft = (summary: StopSummary): boolean =>
    ['unread', 'skipped'].includes(stateOfStop(located(summary)));
  const inSight = current ?? nextUnread(route, today.value)?.id;
  const turnRound = (): void => {
    const others = backwards.value.filter((id) => id !== route.id);
    backwards.value = isBackwards ? others : [...others, route.id];
  };

  return (
    <nav class="stop-list" aria-label={t('検針順路', 'Stops')}>
      <div class="list-tools">
        <ProgressBar {...progressOf(route, today.value)} />
        <div class="tool-row">
          <input
            type="search"
            aria-label={t('検索', 'Search')}
            placeholder={t('氏名・住所・番号', 'Name, address, number')}
            value={query}
            onFocus={prepareSearch}
            onInput={(event) => setQuery(event.currentTarget.value)}
          />
          <a class="button" href="#/scan" aria-label={t('メーターを読み取る', 'Scan a meter')}>
            <Icon name="scan" />
          </a>
          <button
            aria-pressed={isBackwards}
            aria-label={t('逆順に回る', 'Walk backwards')}
            onClick={turnRound}
          >
            <Icon name="reverse" />
          </button>
        </div>
        <div class="tool-row filters">
          {(Object.keys(FILTERS) as Filter[]).map((each) => (
            <button key={each} aria-pressed={each === filter} onClick={() => setFilter(each)}>
              {say(FILTERS[each])}
            </button>
          ))}
        </div>
      </div>
      {query && <SearchLoader />}
      {summaries.length === 0 && (
        <p class="nothing">{t('該当するお客さまはいません', 'No stop matches')}</p>
      )}
      <VirtualList
        items={rows}
        anchor={query ? -1 : rows.findIndex((row) => 'id' in row && row.id === inSight)}
        view={`${query} ${filter}`}
        row={(row) =>
          'stops' in row ? (
            <BlockRow
              key={`block ${row.stops[0]?.id}`}
              {...row}
              left={row.stops.filter(isLeft).length}
            />
          ) : (
            <StopRow
              key={row.id}
              {...located(row)}
              isCurrent={row.id === current}
              onOpen={() => setQuery('')}
            />
          )
        }
      />
    </nav>
  );
}
