// What the clerk does in Windows and on a tablet, in the words of those systems' own screens.
import type { JSX } from 'preact';
import { text, type Text } from '../../../core/text.ts';
import type { WifiPlace } from '../../../protocol/console.ts';
import { say } from '../../../ui/i18n/language.ts';

export function Steps({ of }: { of: Text[] }): JSX.Element {
  return (
    <ol class="how-to">
      {of.map((step) => (
        <li key={step.en}>{say(step)}</li>
      ))}
    </ol>
  );
}

const PRIVATE_NETWORK = text(
  'Windows の「設定」の「ネットワークとインターネット」で、いまの接続のプロパティを開き、「プライベート」を選びます。',
  'In Windows Settings, under Network & internet, open the properties of this connection and choose Private.',
);

export const PREPARE_THE_COMPUTER = [
  PRIVATE_NETWORK,
  text(
    '「設定」の「システム」の「電源」で、電源につないでいるときのスリープを「なし」にします。スリープ中は、タブレットが送信できません。',
    'Under System, Power, set sleep to Never when plugged in. Tablets cannot send while it sleeps.',
  ),
  text(
    '下のボタンを押します。Windows が「Node.js」の通信を許可するか聞いてきたら、「許可」を押します。パソコンの管理者のパスワードを聞かれることがあります。',
    "Press the button below. When Windows asks whether to let Node.js through its firewall, choose Allow. It may ask for the computer's administrator.",
  ),
];

export const IF_NOT_REACHED = [
  text(
    'タブレットを、このパソコンと同じルーターの Wi-Fi につなぎます。来客用の Wi-Fi からは届きません。',
    "Put the tablet on the Wi-Fi of this computer's router. A guest network will not do.",
  ),
  PRIVATE_NETWORK,
  text(
    'スタートメニューで「ファイアウォールによるアプリケーションの許可」を探して開き、「設定の変更」を押して、「Node.js」の行と、その「プライベート」に印を付けます。',
    'Search the Start menu for "Allow an app through Windows Firewall", press Change settings, and tick Node.js and its Private box.',
  ),
  text(
    'ウイルス対策ソフトにファイアウォールがあれば、そこでも同じ許可をします。',
    'If your antivirus has a firewall of its own, allow it there too.',
  ),
];

export const TRUST_ON_IPAD = [
  text(
    'Safari で「証明書をダウンロード」を押し、「許可」を押します。',
    'In Safari, tap Download the certificate, then Allow.',
  ),
  text(
    '「設定」の「一般」から「VPNとデバイス管理」を開き、「Kenshin office」をインストールします。',
    'Under Settings, General, VPN & Device Management, install Kenshin office.',
  ),
  text(
    '「一般」の「情報」から「証明書信頼設定」を開き、「Kenshin office」をオンにします。',
    'Under General, About, Certificate Trust Settings, turn Kenshin office on.',
  ),
  text(
    'Safari に戻って「検針を開く」を押し、共有のボタンから「ホーム画面に追加」を選びます。',
    'Back in Safari, tap Open Kenshin, then Share, and Add to Home Screen.',
  ),
];

export const TRUST_ON_ANDROID = [
  text(
    'Chrome で「証明書をダウンロード」を押します。インストールできないと出ても、そのまま進みます。',
    'In Chrome, tap Download the certificate. If it says that it cannot install it, carry on.',
  ),
  text(
    '「設定」で「CA 証明書」を検索して開き、ダウンロードしたファイルを選びます。画面ロックを決めておく必要があります。',
    'Search Settings for "CA certificate", and choose the downloaded file. The tablet needs a screen lock.',
  ),
  text(
    'Chrome に戻って「検針を開く」を押し、メニューから「ホーム画面に追加」を選びます。',
    'Back in Chrome, tap Open Kenshin, then Add to Home screen in the menu.',
  ),
];

export function keepTheAddress({ address }: WifiPlace): Text[] {
  return [
    text(
      'パソコンが、いつもの事務所のルーターにつながっているか確かめます。有線と Wi-Fi を替えたのなら、元に戻します。',
      "Check that the computer is on the office's usual router. If it went from cable to Wi-Fi or back, undo that.",
    ),
    text(
      `ルーターの設定の「DHCP 固定割当」で、このパソコンに ${address} を割り当てます。ルーターを設置した業者には、「このパソコンのアドレスを ${address} に固定してください」と頼めば通じます。`,
      `In the router's DHCP reservations, give this computer ${address}. Whoever installed the router can do it.`,
    ),
    text(
      'パソコンを再起動します。アドレスが戻れば、未送信の記録はそのまま届きます。',
      'Restart the computer. Once the address is back, unsent visits arrive by themselves.',
    ),
  ];
}

export const RESCUE_FIRST = [
  text(
    '各タブレットで、いままでのアイコンから検針を開きます。通信できなくても開けます。',
    'On each tablet, open Kenshin from its present icon. It opens with no connection.',
  ),
  text(
    '未送信が 0 でなければ、端末の「設定」でファイルに書き出し、このパソコンの「取込」で「タブレットの未送信ファイル」として取り込みます。',
    "If it has anything unsent, write that to a file in its Settings, and import the file here as a tablet's unsent visits.",
  ),
];

export const THEN_ENROL_AGAIN = [
  text(
    '下の手順で新しい証明書を信頼させ、新しいアイコンを作ります。',
    'Trust the new certificate and make a new icon, as below.',
  ),
  text(
    '「タブレット」の「再登録」でコードを作り、新しいアイコンから登録します。',
    'Make a new code under Tablets, and enrol from the new icon.',
  ),
  text(
    '古いアイコンは、その記録がすべて事務所に入ったのを確かめるまで消しません。検針には、新しいアイコンだけを使います。',
    'Keep the old icon until all its visits are in the office. Read meters only from the new one.',
  ),
];
