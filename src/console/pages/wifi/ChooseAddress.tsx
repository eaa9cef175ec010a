import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { WifiStatus } from '../../../protocol/console.ts';
import { Choices, Toggle } from '../../../ui/forms/fields.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { Form } from '../../parts/Form.tsx';
import { office } from '../../session.ts';

/** A first address, or another in place of one that tablets already know. */
export function ChooseAddress({ adapters, place }: WifiStatus): JSX.Element {
  const others = adapters.filter(({ address }) => address !== place?.address);
  const [picked, setPicked] = useState<string>();
  const [isRescued, setRescued] = useState(false);
  const [seen] = useState(place?.address ?? null);
  const address = (others.find((each) => each.address === picked) ?? others[0])?.address;
  const enrolled = office().overview.devices.filter(({ state }) => state === 'enrolled').length;
  const strandsTablets = place !== undefined && enrolled > 0;

  const whyNot = (): string | undefined => {
    if (address === undefined) {
      return t('先にパソコンを事務所のルーターにつなぎます', "First join the office's network");
    }
    if (!strandsTablets || isRescued) return undefined;
    return t('先に未送信の記録を取り込みます', 'First import what is unsent');
  };
  return (
    <Form
      needs="administer"
      label={
        place
          ? t('このアドレスに切り替える', 'Move to this address')
          : t('タブレットからの接続を始める', 'Let tablets connect')
      }
      whyNot={whyNot()}
      onSubmit={() => change('serve-wifi', { address: address ?? '', seen }).catch(reloadIfStale)}
    >
      {address !== undefined && (
        <Choices
          label={t('事務所のルーターにつながっている接続', "The connection to the office's router")}
          value={address}
          onChange={setPicked}
          options={others.map((each) => [each.address, `${each.address}（${each.name}）`])}
        />
      )}
      {strandsTablets && (
        <>
          <p>
            {t(
              `切り替えると、使用中の ${enrolled} 台すべてで、証明書の信頼と登録をやり直します。未送信の記録は新しいアイコンには移りません。`,
              `All ${enrolled} tablet(s) in use must then trust a new certificate and enrol again. Unsent visits do not move to the new icon.`,
            )}
          </p>
          <Toggle
            label={t(
              'どの端末も、未送信が 0 か、ファイルを取り込み済みです',
              'Every tablet has nothing unsent, or its file is imported',
            )}
            value={isRescued}
            onChange={setRescued}
          />
        </>
      )}
    </Form>
  );
}
