import type { JSX } from 'preact';
import type { WifiStatus } from '../../../protocol/console.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { moment } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { QrCode } from '../../parts/QrCode.tsx';
import { Section } from '../../parts/Section.tsx';
import { IF_NOT_REACHED, Steps, TRUST_ON_ANDROID, TRUST_ON_IPAD } from './steps.tsx';

function GotThrough({ at }: { at: string | undefined }): JSX.Element {
  if (at === undefined) {
    return <span class="tag">{t('端末を待っています', 'Waiting for a tablet')}</span>;
  }
  const when = moment(Date.parse(at));
  return <span class="tag good">{t(`${when} に届きました`, `Got through at ${when}`)}</span>;
}

type Props = WifiStatus & Required<Pick<WifiStatus, 'links'>>;

export function ConnectTablet({ links, reachedAt, trustedAt }: Props): JSX.Element {
  return (
    <>
      <Section
        title={t('1. タブレットのカメラで読み取る', '1. Scan this with the tablet')}
        actions={<GotThrough at={reachedAt} />}
      >
        <div class="halves">
          <div class="stack enrolment">
            <QrCode
              link={links.trust}
              label={t('証明書のページの QR コード', "QR code of the certificate's page")}
            />
            <b>{links.trust}</b>
          </div>
          <div>
            <h3>{t('ページが開かないとき', 'If the page does not open')}</h3>
            <Steps of={IF_NOT_REACHED} />
          </div>
        </div>
      </Section>
      <Section
        title={t('2. 証明書を信頼して、検針を開く', '2. Trust the certificate, and open Kenshin')}
        actions={<GotThrough at={trustedAt} />}
      >
        <div class="halves">
          <div>
            <h3>iPad</h3>
            <Steps of={TRUST_ON_IPAD} />
          </div>
          <div>
            <h3>Android</h3>
            <Steps of={TRUST_ON_ANDROID} />
          </div>
        </div>
        <p>
          {t(
            '端末に出る証明書の詳細で、SHA-256 の指紋が次と同じことを確かめてください。',
            "In the certificate's details on the tablet, check that its SHA-256 fingerprint is this.",
          )}
        </p>
        <code>{links.fingerprint}</code>
      </Section>
      <Section
        title={t('3. 端末を登録する', '3. Enrol the tablet')}
        actions={
          <a class="button primary" href={pathOf('tablets')}>
            {t('登録へ進む', 'Go on to enrol')}
          </a>
        }
      >
        <p>
          {t(
            '登録コードを作り、ホーム画面のアイコンから開いた検針に入力します。',
            'Make a code, and type it into Kenshin as opened from its icon.',
          )}
        </p>
      </Section>
    </>
  );
}
