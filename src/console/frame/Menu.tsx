import type { JSX } from 'preact';
import logo from '../../../public/icon.svg';
import { figure } from '../../core/grouped.ts';
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import { LanguageSwitch } from '../../ui/components/LanguageSwitch.tsx';
import { say, t } from '../../ui/i18n/language.ts';
import { addressOf, send } from '../api.ts';
import { menuGroups } from '../page-list.ts';
import { reviewCount } from '../pages/month/agenda.ts';
import { ROLE_NAMES } from '../parts/permission.tsx';
import { useAction } from '../parts/use-action.tsx';
import { office } from '../session.ts';

const STILL_SIGNED_IN = text(
  'サーバーにつながらず、サインアウトできていません。つながってから、もう一度押してください。',
  'The server cannot be reached, so you are still signed in. Try again once it can.',
);

async function signOut(): Promise<void> {
  try {
    await send(addressOf('sign-out'), {});
  } catch (error) {
    const hadExpired = error instanceof Problem && error.code === 'unauthorized';
    if (!hadExpired) throw new Problem('unauthorized', STILL_SIGNED_IN);
  }
  location.reload();
}

export function Menu({ current }: { current: string }): JSX.Element {
  const { name, role, shared: masterData, overview } = office();
  const waiting = reviewCount(overview);
  const { run, status } = useAction();
  return (
    <header class="menu">
      <p class="brand">
        <img src={logo} alt="" />
        {t('検針 事務所', 'Kenshin office')}{' '}
        {masterData.sample && <span class="tag warn">{t('見本データ', 'Sample')}</span>}
      </p>
      <nav>
        {menuGroups().map((group) => (
          <div key={group.title.en} role="group" aria-label={say(group.title)}>
            <p aria-hidden="true">{say(group.title)}</p>
            {group.pages.map(({ address, title }) => (
              <a
                key={address}
                href={`#/${address}`}
                aria-current={address === current ? 'page' : undefined}
              >
                {say(title)}{' '}
                {address === 'review' && waiting > 0 && (
                  <span class="tag warn">{figure(waiting)}</span>
                )}
              </a>
            ))}
          </div>
        ))}
      </nav>
      <div class="account">
        {status}
        <p>
          {name} <span class="tag">{say(ROLE_NAMES[role])}</span>
        </p>
        <LanguageSwitch />
        <button class="plain" onClick={() => run(signOut)}>
          {t('サインアウト', 'Sign out')}
        </button>
      </div>
    </header>
  );
}
