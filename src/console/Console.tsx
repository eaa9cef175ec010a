import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { path, pathOf } from '../ui/browser/navigation.ts';
import { Notice } from '../ui/components/Notice.tsx';
import { say, t } from '../ui/i18n/language.ts';
import { isSignedOut } from './api.ts';
import { Boundary } from './frame/Boundary.tsx';
import { Dangers } from './frame/Dangers.tsx';
import { lazy } from './frame/lazy.tsx';
import { Menu } from './frame/Menu.tsx';
import { SignInAgain } from './frame/SignInAgain.tsx';
import { pageAt, type ConsolePage } from './page-list.ts';
import { BackupReminder } from './pages/backup/BackupReminder.tsx';
import { FailedImportNotice } from './pages/files/FailedImportNotice.tsx';
import { Restored } from './pages/Restored.tsx';
import { DemoSignIn, SetUp, SignIn } from './pages/SignIn.tsx';
import { WifiNotice } from './pages/wifi/WifiNotice.tsx';
import { ViewerNotice } from './parts/permission.tsx';
import { office, session, sessionFailure } from './session.ts';

const Guide = lazy(async () => (await import('./guide/Guide.tsx')).Guide);

function PageHead({ title, purpose, guide }: ConsolePage): JSX.Element {
  // The tab is all that shows of the console while the clerk works in another.
  const danger = office().overview.flags.safety ? t('【保安の連絡】', '[Safety report] ') : '';
  const tab = `${danger}${say(title)} - ${t('検針 事務所', 'Kenshin office')}`;
  useEffect(() => void (document.title = tab), [tab]);
  return (
    <div class="page-head row">
      <div class="grow">
        <h1>{say(title)}</h1>
        <p class="soft">{say(purpose)}</p>
      </div>
      <a class="button" href={pathOf('guide', ...guide)} target="_blank">
        {t('この画面の手引き', 'Guide (in Japanese)')}
      </a>
    </div>
  );
}

export function Console(): JSX.Element | null {
  const [first = '', code = '', name] = path.value;
  const failure = sessionFailure.value && <Notice tone="bad">{say(sessionFailure.value)}</Notice>;
  if (first === 'guide') return <Guide name={code} heading={name} />;
  if (first === 'set-up') return <SetUp code={code} invited={name} />;
  if (first === 'demo') return <DemoSignIn />;
  if (!session.value) return isSignedOut.value ? <SignIn /> : (failure ?? null);

  const page = pageAt(first);
  return (
    <>
      <Menu current={page.address} />
      <main class="stack">
        <Dangers />
        <PageHead {...page} />
        {failure}
        <ViewerNotice />
        {['', 'tablets'].includes(page.address) && <WifiNotice />}
        {office().overview.restoredAt && <Restored />}
        {page.address === '' && <BackupReminder />}
        {office().overview.failedImports.map((failed) => (
          <FailedImportNotice key={failed.id} failed={failed} />
        ))}
        <Boundary key={page.address}>
          <page.Page />
        </Boundary>
      </main>
      {isSignedOut.value && <SignInAgain />}
    </>
  );
}
