import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { WifiPlace, WifiStatus } from '../../../protocol/console.ts';
import type { DeviceStatus } from '../../../protocol/devices.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { isSignedOut } from '../../api.ts';
import { DialogButton } from '../../parts/Form.tsx';
import { Section } from '../../parts/Section.tsx';
import { Table } from '../../parts/Table.tsx';
import { office, refreshSession } from '../../session.ts';
import { contactColumns } from '../tablet-status.tsx';
import { ChooseAddress } from './ChooseAddress.tsx';
import { ConnectTablet } from './ConnectTablet.tsx';
import { leftBehind } from './left-behind.ts';
import {
  keepTheAddress,
  PREPARE_THE_COMPUTER,
  RESCUE_FIRST,
  Steps,
  THEN_ENROL_AGAIN,
} from './steps.tsx';
import './wifi.css';
import { keepTheIcon, wifiTrouble } from './WifiNotice.tsx';

/** The clerk is standing by with the tablet in hand. */
const WATCH_MS = 3000;

type Placed = WifiStatus & { place: WifiPlace };

function LastHeard({ devices }: { devices: DeviceStatus[] }): JSX.Element | null {
  if (devices.length === 0) return null;
  return (
    <>
      <Table label={t('タブレット', 'Tablets')} rows={devices} columns={contactColumns()} />
      <p class="soft">
        {t(
          'この表の未送信は、最後に通信したときの数です。そのあとの検針は、端末の画面でしか分かりません。',
          'These counts are from the last contact. Only the tablet knows of visits made since.',
        )}
      </p>
    </>
  );
}

function MoveButton(wifi: WifiStatus): JSX.Element {
  return (
    <DialogButton
      label={t('別のアドレスに切り替える', 'Move to another address')}
      needs="administer"
    >
      <Steps of={RESCUE_FIRST} />
      <ChooseAddress {...wifi} />
    </DialogButton>
  );
}

function Moved(wifi: Placed): JSX.Element {
  const { address } = wifi.place;
  return (
    <>
      <Section title={t(`まず、アドレスを ${address} に戻す`, `First, get ${address} back`)}>
        <p>
          {t('戻せれば、タブレットには何もしなくて済みます。', 'Then the tablets need nothing.')}
        </p>
        <Steps of={keepTheAddress(wifi.place)} />
      </Section>
      <Section title={t('戻せないとき', 'If it cannot be had')} actions={<MoveButton {...wifi} />}>
        <p>
          {t(
            'ルーターを替えたときなどは、新しいアドレスに切り替えます。その前に、未送信の記録を取り込みます。',
            'With a new router, say, move to the new address. Import what is unsent before that.',
          )}
        </p>
        <Steps of={RESCUE_FIRST} />
        <LastHeard
          devices={office().overview.devices.filter(({ state }) => state === 'enrolled')}
        />
      </Section>
    </>
  );
}

function Serving(wifi: Placed): JSX.Element {
  const { address } = wifi.place;
  const waiting = leftBehind(office().overview.devices, wifi.place);
  return (
    <>
      {waiting.length > 0 && (
        <Section title={t('新しいアドレスへ移す端末', 'Tablets still to move')}>
          <Steps of={[...RESCUE_FIRST, ...THEN_ENROL_AGAIN]} />
          <LastHeard devices={waiting} />
        </Section>
      )}
      {wifi.links && <ConnectTablet {...wifi} links={wifi.links} />}
      <Section
        title={t('アドレスを固定しておく', 'Keep the address')}
        actions={wifi.adapters.some((each) => each.address !== address) && <MoveButton {...wifi} />}
      >
        <p>
          {t(
            `タブレットは、このパソコンを ${address} で覚えます。変わると送信できなくなるので、ルーターの設定の「DHCP 固定割当」で固定してください。ルーターを設置した業者にも頼めます。`,
            `Tablets know this computer as ${address}, and cannot send if that changes. Reserve it in the router's DHCP settings, or ask whoever installed the router.`,
          )}
        </p>
      </Section>
    </>
  );
}

function WhatToDo(wifi: Placed): JSX.Element {
  if (wifi.state === 'serving') return <Serving {...wifi} />;
  if (wifi.state === 'moved') return <Moved {...wifi} />;
  const advice =
    wifi.state === 'offline'
      ? t(
          'ケーブルと Wi-Fi、ルーターの電源を確かめてください。',
          'Check the cable, the Wi-Fi and the router.',
        )
      : t(
          '最近入れたソフトを終了するか、パソコンを再起動してください。',
          'Close what was lately installed, or restart the computer.',
        );
  return (
    <Section title={t('すること', 'What to do')}>
      <p>
        {advice} {t('直れば、ひとりでに再開します。', 'Kenshin then carries on by itself.')}
      </p>
    </Section>
  );
}

export function WifiPage(): JSX.Element {
  const { wifi } = office();
  useEffect(() => {
    if (!wifi) return undefined;
    const timer = setInterval(() => void (isSignedOut.peek() || refreshSession()), WATCH_MS);
    return () => clearInterval(timer);
  }, [Boolean(wifi)]);

  if (!wifi) {
    return (
      <p class="card">
        {t(
          'このサーバーのアドレスは、起動するときに決められています。この画面ですることはありません。',
          "This server's address was set when it was started, so there is nothing to do here.",
        )}
      </p>
    );
  }
  if (!wifi.place) {
    return (
      <Section title={t('このパソコンの準備', 'Prepare this computer')}>
        <Steps of={PREPARE_THE_COMPUTER} />
        <ChooseAddress {...wifi} />
      </Section>
    );
  }
  const trouble = wifiTrouble(wifi);
  return (
    <>
      {trouble && (
        <Notice tone="bad">
          <b>{trouble}</b> {keepTheIcon()}
        </Notice>
      )}
      <WhatToDo {...wifi} place={wifi.place} />
    </>
  );
}
