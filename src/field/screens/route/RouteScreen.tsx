import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { whenIdle } from '../../../ui/browser/after-frame.ts';
import { t } from '../../../ui/i18n/language.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { WIDE_SCREEN } from '../../first-screenful/screenful.ts';
import { syncState, today } from '../../state/data.ts';
import { usesPrinter } from '../../state/printer.ts';
import { lastRoute } from '../../state/preferences.ts';
import { reader } from '../../state/reader.ts';
import {
  locate,
  nextUnread,
  progressOf,
  routePath,
  stopPath,
  WORK_PATH,
  type Located,
} from '../../state/walking.ts';
import { isPartial, type StoredRoute } from '../../store/routes.ts';
import { DayTotals } from '../DayTotals.tsx';
import { Bar, Frame } from '../Frame.tsx';
import { StopPane } from '../later.ts';
import { PrinterNotices } from '../printer/later.ts';
import { ReaderLink } from '../ReaderLink.tsx';
import { SavedStrip } from '../stop/SavedStrip.tsx';
import { LazyWorkLink } from '../work-orders/LazyWorkLink.tsx';
import { StopList } from './StopList.tsx';

const landscape = matchMedia(WIDE_SCREEN);
const isWide = signal(landscape.matches);
landscape.addEventListener('change', () => (isWide.value = landscape.matches));

function Onward({ route }: { route: StoredRoute }): JSX.Element {
  const next = nextUnread(route, today.value);
  const { skipped, done } = progressOf(route, today.value);
  if (next) {
    return (
      <a class="button primary large" href={stopPath(next)}>
        {done > 0 ? t('検針を続ける', 'Carry on reading') : t('検針を始める', 'Start reading')}
      </a>
    );
  }
  return skipped > 0 ? (
    <Notice tone="warn">
      {t(`「あとで」が ${skipped} 件残っています`, `${skipped} skipped stop(s) remain`)}
    </Notice>
  ) : (
    <Notice tone="good">{t('この検針区はすべて終わりました', 'This route is finished')}</Notice>
  );
}

/** The list catches up when the tablet is idle, so that the next stop never waits for it. */
function TrailingList({ route, current }: { route: StoredRoute; current?: string }): JSX.Element {
  const [shown, show] = useState({ route, current });
  useEffect(() => {
    if (shown.route === route && shown.current === current) return undefined;
    let isLatest = true;
    void whenIdle().then(() => isLatest && show({ route, current }));
    return () => (isLatest = false);
  }, [route, current]);
  return useMemo(() => <StopList {...shown} />, [shown]);
}

function NoSuchStop(): JSX.Element {
  return (
    <Frame title={t('検針', 'Kenshin')} back="#/">
      <p class="card">
        {syncState.value === 'syncing'
          ? t('事務所に確認しています…', 'Asking the office…')
          : t(
              'そのお客さまは、この端末の検針区にいません。',
              "That customer is not on this tablet's routes.",
            )}
      </p>
    </Frame>
  );
}

function backFrom(located: Located | undefined, page: string[]): string {
  if (page[0] === 'work') return WORK_PATH;
  if (located && page.length > 0) return stopPath(located.summary);
  return located && !isWide.value ? routePath(located.route) : '#/';
}

function titleOf(route: StoredRoute): string {
  return `${t('検針区', 'Route')} ${route.id}`;
}

/** A route's list as the app opens on it, without what soon changes, such as the count of unsent visits. */
export function RouteAtRest({ route }: { route: StoredRoute }): JSX.Element {
  return (
    <>
      <Bar title={titleOf(route)} back="#/" />
      <main>
        <div class={isWide.value ? 'panes wide' : 'panes'}>
          <StopList route={route} isUnfiltered />
          <div class={isWide.value ? 'pane' : 'pane foot'}>
            <div class="stack onward">
              {!reader.value && <ReaderLink />}
              <Onward route={route} />
            </div>
          </div>
        </div>
      </main>
    </>
  );
}

interface Props {
  route?: StoredRoute;
  stop?: string;
  page: string[];
}

/** A route's list, a stop, or on a landscape tablet both. */
export function RouteScreen({ route: chosen, stop, page }: Props): JSX.Element {
  const located = stop === undefined ? undefined : locate(stop);
  const route = located?.route ?? chosen;
  useEffect(() => void (route && (lastRoute.value = route.id)), [route?.id]);
  if (!route) return <NoSuchStop />;

  // The slip is turned to the customer, who must not see the neighbours.
  const isPrivate = page[0] === 'slip';
  const showsList = !located || (isWide.value && !isPrivate && !isPartial(route));
  const title = isPrivate ? t('検針票', 'Slip') : titleOf(route);
  return (
    <Frame title={title} back={backFrom(located, page)} fills>
      <div class={isWide.value ? 'panes wide' : 'panes'}>
        {showsList && <TrailingList key={route.id} route={route} current={located?.summary.id} />}
        <div key="pane" class={located || isWide.value ? 'pane' : 'pane foot'}>
          {page.length === 0 && <SavedStrip />}
          {located ? (
            <StopPane {...located} page={page} />
          ) : (
            <div class="stack onward">
              {isWide.value && <DayTotals routes={[route]} />}
              {!reader.value && <ReaderLink />}
              {usesPrinter.value && <PrinterNotices onlyTrouble />}
              <LazyWorkLink onlyDue />
              <Onward route={route} />
            </div>
          )}
        </div>
      </div>
    </Frame>
  );
}
