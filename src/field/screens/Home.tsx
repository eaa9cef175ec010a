import type { JSX } from 'preact';
import { openRound, readingDay } from '../../reading/route/rounds.ts';
import { longDay } from '../../ui/i18n/format.ts';
import { Icon } from '../../ui/components/Icon.tsx';
import { t } from '../../ui/i18n/language.ts';
import { LanguageSwitch } from '../../ui/components/LanguageSwitch.tsx';
import { Notice } from '../../ui/components/Notice.tsx';
import { ProgressBar } from '../../ui/components/ProgressBar.tsx';
import { routes, masterData, today } from '../state/data.ts';
import { readAgain } from '../state/lost-storage.ts';
import { progressOf, routePath } from '../state/walking.ts';
import { isPartial, type StoredRoute } from '../store/routes.ts';
import { CashLink } from './cash/later.ts';
import { DayTotals } from './DayTotals.tsx';
import { Frame } from './Frame.tsx';
import { lazy } from './lazy.tsx';
import { ReaderLink } from './ReaderLink.tsx';
import { Readiness } from './Readiness.tsx';
import { LazyWorkLink } from './work-orders/LazyWorkLink.tsx';

const StopsToReadAgain = lazy(
  async () => (await import('./StopsToReadAgain.tsx')).StopsToReadAgain,
);

function RouteLink({ route }: { route: StoredRoute }): JSX.Element {
  const day = readingDay(route.schedule, openRound(route.schedule, today.value));
  return (
    <a class="card route-link" href={routePath(route)}>
      <span class="grow">
        <b>
          {t('検針区', 'Route')} {route.id}
        </b>
        <small>
          {t('検針日', 'Due')} {longDay(day)}
        </small>
        <ProgressBar {...progressOf(route, today.value)} />
      </span>
      <Icon name="next" />
    </a>
  );
}

export function Home(): JSX.Element {
  const inOrder = routes.value.toSorted((a, b) =>
    a.id.localeCompare(b.id, 'ja', { numeric: true }),
  );
  const walked = inOrder.filter((route) => route.summaries.length > 0 && !isPartial(route));
  return (
    <Frame title={t('検針', 'Kenshin')}>
      {masterData.value?.sample && (
        <Notice tone="warn">
          {t(
            'お客さま・日付・原料価格はすべて見本です。',
            'The customers, dates and fuel prices are all samples.',
          )}
        </Notice>
      )}
      {readAgain.value && <StopsToReadAgain {...readAgain.value} />}
      <Readiness />
      <ReaderLink />
      <LazyWorkLink />
      {walked.map((route) => (
        <RouteLink key={route.id} route={route} />
      ))}
      {walked.length === 0 && (
        <p class="card">
          {t('この端末の検針区はまだありません。', 'This tablet has no routes yet.')}
        </p>
      )}
      {masterData.value?.accounts && <CashLink />}
      <DayTotals routes={walked} />
      <div class="row">
        <a class="button" href="#/settings">
          <Icon name="settings" />
          {t('設定', 'Settings')}
        </a>
        <LanguageSwitch />
      </div>
    </Frame>
  );
}
