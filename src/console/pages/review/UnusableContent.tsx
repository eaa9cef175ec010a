import type { JSX } from 'preact';
import { grouped } from '../../../core/grouped.ts';
import type { UnusableVisit } from '../../../protocol/console.ts';
import { offerFile } from '../../../ui/browser/download.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { longDay } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { legibleParts } from './legible-parts.ts';

/** What can still be made out of a visit that the office could not use. */
export function UnusableContent({ body }: UnusableVisit): JSX.Element {
  const { point, name, date, figures, amount, receipt, notes } = legibleParts(body);
  const parts = [
    name && say(name),
    date && longDay(date),
    figures.length > 0 && `${t('指針', 'Reading')} ${figures.join(', ')}`,
    amount && t(`${grouped(amount)}円`, `${grouped(amount)} yen`),
    receipt && `${t('領収証', 'Receipt')} ${receipt}`,
    ...notes,
  ].filter(Boolean);
  return (
    <>
      <p>{parts.join(' / ') || t('読み取れる内容がありません', 'Nothing in it can be read')}</p>
      <div class="row">
        {point && <a href={pathOf('customers', point)}>{t('お客さまの画面', "Customer's page")}</a>}
        <button
          type="button"
          class="plain"
          onClick={() => offerFile(t('受け取れなかった記録.txt', 'visit.txt'), new Blob([body]))}
        >
          {t('届いたままをファイルに保存', 'Save it as it came')}
        </button>
      </div>
    </>
  );
}
