import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { monthOf } from '../../../core/calendar.ts';
import { figure, grouped } from '../../../core/grouped.ts';
import { joined, text, type Text } from '../../../core/text.ts';
import type { Batch } from '../../../protocol/batches.ts';
import type { Dataset } from '../../../protocol/export-columns.ts';
import type { ExportSpec, ExportTally, Layout } from '../../../protocol/exports.ts';
import { offerFile } from '../../../ui/browser/download.ts';
import { Choices, SelectField, TextField, Toggle } from '../../../ui/forms/fields.tsx';
import { language, optionsOf, say, t } from '../../../ui/i18n/language.ts';
import { path } from '../../../ui/browser/navigation.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { addressOf, ask, send } from '../../api.ts';
import { batchOptions } from '../../parts/batch-options.ts';
import { Form } from '../../parts/Form.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { Figures, Section } from '../../parts/Section.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { office } from '../../session.ts';
import { fieldName } from '../audit-values.ts';
import { Layouts } from './Layouts.tsx';

const CONTENTS = {
  batch: text('確定した請求', 'An issued batch'),
  bills: text('料金（未確定の分も）', 'Bills, issued or not'),
  readings: text('検針', 'Readings'),
  customers: text('お客さま一覧', 'Customers'),
  balances: text('いまの残高', 'Balances today'),
  payments: text('入金', 'Payments'),
};
const OF_ACCOUNTS = ['balances', 'payments'];
const BY_MONTH = ['bills', 'readings', 'payments'];

const PURPOSES = {
  people: text('Excel で開いて見る', 'To open in Excel'),
  program: text('ほかのシステムに渡す', 'For another system'),
};
type Purpose = keyof typeof PURPOSES;

const BY_PURPOSE: Record<Purpose, { spec: Partial<ExportSpec>; hint: Text }> = {
  people: {
    spec: { ids: 'excel', values: 'words' },
    hint: text(
      '区分や料金プランを言葉で書きます。番号の先頭の 0 は、Excel で開いても消えません。',
      'Kinds and plans are in words, and Excel keeps the zeros at the start of numbers.',
    ),
  },
  program: {
    spec: { ids: 'plain', values: 'codes' },
    hint: text(
      '番号はそのまま、区分や料金プランは記号で書きます。CSV を Excel で開いて保存すると、先頭の 0 が消えます。',
      'Numbers are bare, and kinds and plans are codes. Saving the CSV from Excel drops leading zeros.',
    ),
  },
};

const FORMS: Record<string, [name: Text, spec: Partial<ExportSpec>]> = {
  xlsx: [text('Excel (.xlsx)', 'Excel (.xlsx)'), { format: 'xlsx' }],
  utf8: [text('CSV (UTF-8)', 'CSV (UTF-8)'), { format: 'csv' }],
  cp932: [text('CSV (Shift_JIS)', 'CSV (Shift_JIS)'), { format: 'csv', encoding: 'cp932' }],
  jsonl: [text('システム連携用', 'JSON Lines'), { format: 'jsonl' }],
};
const LAYOUT = 'layout:';

function Tally({ rows, totals, unbilled, faults, replaced }: ExportTally): JSX.Element {
  const sums = Object.entries(totals).map(([key, total]): [string, string] => [
    // Elsewhere the key is the customer list's 前回残高.
    key === 'balance' ? t('残高', 'Balance') : fieldName(key),
    grouped(total),
  ]);
  return (
    <>
      <Figures figures={[[t('行数', 'Rows'), rows], ...sums]} />
      {unbilled > 0 && (
        <Notice tone="warn">
          {t(
            `確認待ちか価格未登録の ${figure(unbilled)} 件は含みません`,
            `${figure(unbilled)} period(s) are left out: held, or without prices`,
          )}
        </Notice>
      )}
      {faults.count > 0 && (
        <Notice tone="bad" live>
          {t(
            `この形式で書けない値が ${figure(faults.count)} 件あるため、書き出していません。`,
            `Nothing was exported: ${figure(faults.count)} value(s) cannot be written in this form.`,
          )}
          {`\n${say(joined(faults.first))}`}
        </Notice>
      )}
      {replaced.count > 0 && (
        <Notice tone="warn">{`${t('〓 に置き換えた文字', 'Written as 〓')}:\n${say(joined(replaced.first))}`}</Notice>
      )}
    </>
  );
}

function fileName(
  title: Text,
  { batch, month, format = 'csv' }: ExportSpec,
  layout?: Layout,
): string {
  const parts = [say(title), batch && t(`第${batch}回`, `No. ${batch}`), month];
  return `${parts.filter(Boolean).join(' ')}.${layout?.form === 'fixed' ? 'txt' : format}`;
}

function Exporting({ layouts, batches }: { layouts: Layout[]; batches: Batch[] }): JSX.Element {
  const { today } = office().overview;
  const { values, bind } = useFields({
    content: (batches.length > 0 ? 'batch' : 'bills') as keyof typeof CONTENTS,
    batch: path.value[1] ?? '',
    month: monthOf(today),
    form: 'xlsx',
    purpose: 'people' as Purpose,
    allowsGeta: false,
  });
  const [last, setLast] = useState<{ of: string; tally: ExportTally }>();
  const { content } = values;
  const dataset: Dataset = content === 'batch' ? 'bills' : content;
  const own = layouts.filter((each) => each.dataset === dataset);
  const layout = own.find(({ name }) => LAYOUT + name === values.form);
  const form = layout || FORMS[values.form] ? values.form : 'xlsx';

  const batch = batches.find(({ number }) => String(number) === values.batch) ?? batches[0];
  const contents = optionsOf(CONTENTS)
    .filter(([key]) => batch || key !== 'batch')
    .filter(([key]) => office().shared.accounts || !OF_ACCOUNTS.includes(key));
  const hasPurpose = !layout && form !== 'jsonl';
  const purpose = BY_PURPOSE[values.purpose];
  const spec: ExportSpec = {
    dataset,
    ...(layout ? { layout: layout.name } : { ...FORMS[form]?.[1], headers: language.value }),
    ...(hasPurpose && purpose.spec),
    ...(content === 'batch' && { batch: batch?.number }),
    ...(BY_MONTH.includes(content) && values.month && { month: values.month }),
    unencodable: values.allowsGeta ? 'geta' : 'refuse',
  };
  // Totals are checked against a file, so they show only beside the choices that made it.
  const tally = last?.of === JSON.stringify(spec) ? last.tally : undefined;

  const submit = async (job: string): Promise<void> => {
    setLast(undefined);
    const checked = await ask('check-export', { spec, job });
    if (checked.faults.count === 0) {
      const file = await send(addressOf('export', { ...spec, job }));
      offerFile(fileName(CONTENTS[content], spec, layout), await file.blob());
    }
    setLast({ of: JSON.stringify(spec), tally: checked });
  };

  const forms = [
    ...Object.entries(FORMS).map(([key, [name]]) => [key, say(name)] as const),
    ...own.map(({ name }) => [LAYOUT + name, name] as const),
  ];
  return (
    <Section title={t('ファイルに書き出す', 'Export a file')}>
      <Form needs="view" label={t('書き出す', 'Export')} onSubmit={submit}>
        <div class="columns">
          <SelectField label={t('内容', 'What')} options={contents} {...bind('content')} />
          {content === 'batch' && (
            <SelectField
              label={t('請求回', 'Batch')}
              options={batchOptions(batches)}
              {...bind('batch')}
              value={String(batch?.number)}
            />
          )}
          {BY_MONTH.includes(content) && (
            <TextField
              label={t('月（空欄ならすべて）', 'Month (all, if empty)')}
              kind="month"
              {...bind('month')}
            />
          )}
          <SelectField label={t('形式', 'Form')} options={forms} {...bind('form')} value={form} />
        </div>
        {hasPurpose && (
          <>
            <Choices<Purpose>
              label={t('使いみち', 'Purpose')}
              options={optionsOf(PURPOSES)}
              {...bind('purpose')}
            />
            <p class="soft">{say(purpose.hint)}</p>
          </>
        )}
        {(form === 'cp932' || layout?.encoding === 'cp932') && (
          <Toggle
            label={t(
              'Shift_JIS にない文字は 〓 にする',
              'Write 〓 for a character that Shift_JIS lacks',
            )}
            {...bind('allowsGeta')}
          />
        )}
      </Form>
      {tally && <Tally {...tally} />}
    </Section>
  );
}

export function Export(): JSX.Element {
  return (
    <Loaded call="layouts" request={{}}>
      {(layouts) => (
        <>
          <Loaded call="batches" request={{}}>
            {(batches) => <Exporting layouts={layouts} batches={batches} />}
          </Loaded>
          <Layouts layouts={layouts} />
        </>
      )}
    </Loaded>
  );
}
