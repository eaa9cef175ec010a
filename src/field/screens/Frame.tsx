import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../../ui/components/Icon.tsx';
import { moment } from '../../ui/i18n/format.ts';
import { t } from '../../ui/i18n/language.ts';
import { masterData, status, syncState, today } from '../state/data.ts';
import { onSyncButton } from '../state/sync-button.ts';
import { Alerts } from './Alerts.tsx';

function SyncButton(): JSX.Element | null {
  if (!status.value?.enrolment) return null;
  const { unsent, contact, refusal, officeIsOlder } = status.value;
  const isCut = syncState.value === 'unreachable';
  // The office did answer, and a banner says what.
  const isTurnedAway = refusal !== undefined || officeIsOlder;
  const waiting = unsent.visits + unsent.photos;
  const iconIfReachable = waiting > 0 ? 'upload' : 'check';
  const last = contact ? moment(contact.at, today.value) : '—';
  return (
    <button class={waiting > 0 ? 'sync waiting' : 'sync'} onClick={() => onSyncButton.value?.()}>
      <Icon name={isCut ? 'offline' : iconIfReachable} />
      <span>
        <b data-testid="unsent">
          {t('未送信', 'Unsent')} {waiting}
        </b>
        <span>
          {isCut && !isTurnedAway && t('圏外・', 'Offline · ')}
          {t('同期', 'Synced')} {last}
        </span>
      </span>
    </button>
  );
}

interface BarProps {
  title: string;
  /** Where the back arrow leads. */
  back?: string;
  children?: ComponentChildren;
}

export function Bar({ title, back, children }: BarProps): JSX.Element {
  return (
    <header class="bar">
      {back ? (
        <a class="button plain" href={back} aria-label={t('戻る', 'Back')}>
          <Icon name="back" />
        </a>
      ) : (
        <img src="/icon.svg" alt="" width={40} height={40} />
      )}
      <h1>{title}</h1>
      {masterData.value?.sample && <span class="tag warn">{t('見本', 'Sample')}</span>}
      <span class="grow" />
      {children}
    </header>
  );
}

interface Props extends BarProps {
  /** The children fill the screen and do their own scrolling. */
  fills?: boolean;
}

export function Frame({ title, back, fills, children }: Props): JSX.Element {
  return (
    <>
      <Bar title={title} back={back}>
        <SyncButton />
      </Bar>
      <main>
        <Alerts />
        {fills ? (
          children
        ) : (
          <div class="page">
            <div class="stack">{children}</div>
          </div>
        )}
      </main>
    </>
  );
}
