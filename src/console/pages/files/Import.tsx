import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { text, type Text } from '../../../core/text.ts';
import { Choices } from '../../../ui/forms/fields.tsx';
import { optionsOf, say, t } from '../../../ui/i18n/language.ts';
import { Section } from '../../parts/Section.tsx';
import { Importing, kindLeftWaiting } from './Importing.tsx';
import { CHOICE_NAMES } from './kind-names.ts';
import { SheetImport } from './SheetImport.tsx';

type Choice = keyof typeof CHOICE_NAMES;

const HINTS: Partial<Record<Choice, Text>> = {
  'readings-to-bill': text(
    '自動検針や紙の検針表の指針です。タブレットの検針と同じように Kenshin で請求します。',
    "Readings from telemetry or paper sheets. Kenshin bills them as it does a tablet's.",
  ),
  balances: text(
    '現行システムの残高です。その日までの請求と入金は、この残高に置き換わります。',
    "Balances from your own system. Each stands for the customer's bills and payments up to its day.",
  ),
  payments: text(
    '振込などの入金です。前に取り込んだ入金が混ざっていても、二重にはなりません。',
    'Transfers and other payments. Those that were imported before are not counted again.',
  ),
  readings: text(
    '現行システムで請求済みの検針です。この期間は Kenshin では請求しません。',
    'Readings that your own system has billed. Kenshin does not bill these periods.',
  ),
};

export function Import(): JSX.Element {
  const [choice, setChoice] = useState<Choice>(kindLeftWaiting() ?? 'customers');
  const bill = choice === 'readings-to-bill';
  const hint = HINTS[choice];
  return (
    <Section title={t('ファイルから取り込む', 'Import a file')}>
      <Choices<Choice>
        label={t('種類', 'What it holds')}
        options={optionsOf(CHOICE_NAMES)}
        value={choice}
        onChange={setChoice}
      />
      {hint && <p>{say(hint)}</p>}
      {choice === 'price-sheet' ? (
        <SheetImport />
      ) : (
        <Importing key={choice} kind={bill ? 'readings' : choice} bill={bill} />
      )}
    </Section>
  );
}
