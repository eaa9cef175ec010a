import type { JSX } from 'preact';
import type { WifiStatus } from '../../../protocol/console.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { office } from '../../session.ts';
import { leftBehind } from './left-behind.ts';

export function keepTheIcon(): string {
  return t(
    '未送信の記録は端末に残っています。端末のアイコンやブラウザーのデータは消さないでください。',
    'Unsent visits are safe on the tablets. Do not remove their icons or browser data.',
  );
}

export function wifiTrouble({ state, place, adapters }: WifiStatus): string | undefined {
  const now = adapters.map(({ address }) => address).join(t('、', ', '));
  switch (state) {
    case 'moved':
      return t(
        `このパソコンのアドレスが ${place?.address} から ${now} に変わったため、タブレットが送信できません。`,
        `This computer's address has changed from ${place?.address} to ${now}, so tablets cannot send.`,
      );
    case 'offline':
      return t(
        'このパソコンが事務所のネットワークにつながっていないため、タブレットが送信できません。',
        "This computer is not on the office's network, so tablets cannot send.",
      );
    case 'blocked':
      return t(
        `ほかのソフトがポート ${place?.port} かその次の番号を使っているため、タブレットが送信できません。`,
        `Another program has port ${place?.port} or the next, so tablets cannot send.`,
      );
    default:
      return undefined;
  }
}

function warningOf(wifi: WifiStatus): string | undefined {
  const trouble = wifiTrouble(wifi);
  if (trouble) return trouble;
  const names = leftBehind(office().overview.devices, wifi.place).map(({ name }) => name);
  if (names.length === 0) return undefined;
  return t(
    `${names.join('、')} は、まだ新しいアドレスにつながっていません。`,
    `Not yet at the new address: ${names.join(', ')}.`,
  );
}

/** Says what keeps tablets from reaching this computer, and leads to the page that puts it right. */
export function WifiNotice(): JSX.Element | null {
  const { wifi } = office();
  if (!wifi) return null;
  const link = (words: string): JSX.Element => (
    <a class="button" href={pathOf('wifi')}>
      {words}
    </a>
  );
  if (wifi.state === 'off') {
    return (
      <Notice tone="warn" action={link(t('つなぎ方を見る', 'Set it up'))}>
        {t(
          'タブレットは、まだこのパソコンにつながりません。端末を登録する前に、Wi-Fi の接続を済ませてください。',
          'Tablets cannot reach this computer yet. Set up Wi-Fi before enrolling one.',
        )}
      </Notice>
    );
  }
  const warning = warningOf(wifi);
  if (!warning) return null;
  return (
    <Notice tone="bad" action={link(t('直し方を見る', 'What to do'))}>
      <b>{warning}</b> {keepTheIcon()}
    </Notice>
  );
}
