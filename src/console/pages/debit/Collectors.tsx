import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ListedCollector } from '../../../protocol/console/debit.ts';
import { ACCOUNT_TYPE_NAMES } from '../../../protocol/payers.ts';
import { SelectField, TextField } from '../../../ui/forms/fields.tsx';
import { optionsOf, t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { ConfirmButton, DialogButton, Form } from '../../parts/Form.tsx';
import { Section } from '../../parts/Section.tsx';
import { Table } from '../../parts/Table.tsx';
import { code, useFields } from '../../parts/use-fields.ts';
import { accountWords } from './words.tsx';

const BLANK = { name: '', code: '', kana: '', bank: '', branch: '', type: '1', account: '' };

function CollectorForm({ collector }: { collector?: ListedCollector }): JSX.Element {
  const [seen] = useState(collector?.version ?? '');
  const { name, code: collectorCode, kana, bank, branch, type, account } = collector ?? BLANK;
  const { values, bind } = useFields({
    ...{ name, code: collectorCode, kana, bank, branch, type, account },
    banks: collector?.banks.join(' ') ?? '',
    day: String(collector?.day ?? ''),
    yucho: collector?.yucho ?? 'symbol',
  });
  const save = (): Promise<void> =>
    change('save-collector', {
      ...values,
      banks: values.banks.split(/[\s,，、]+/).filter(Boolean),
      day: code(values.day) || undefined,
      seen,
    }).catch(reloadIfStale);
  return (
    <Form onSubmit={save}>
      <p class="soft">
        {t(
          '銀行や収納代行会社との契約書のとおりに入力します。',
          'Copy these from your agreement with the bank or agency.',
        )}
      </p>
      <div class="columns">
        {!collector && (
          <TextField label={t('収納先の名前', "Collector's name")} required {...bind('name')} />
        )}
        <TextField label={t('委託者コード', 'Your code there')} required {...bind('code')} />
        <TextField label={t('委託者名（カナ）', 'Your name in kana')} required {...bind('kana')} />
        <TextField
          label={t('毎月の振替日', 'Usual debit day')}
          kind="figure"
          hint={t('検針票に載ります。月末は 31', "Slips give it. 31 is the month's last")}
          {...bind('day')}
        />
      </div>
      <div class="columns">
        <TextField label={t('入金先の銀行コード', 'Your bank')} required {...bind('bank')} />
        <TextField label={t('入金先の支店コード', 'Your branch')} required {...bind('branch')} />
        <SelectField
          label={t('預金種目', 'Account type')}
          options={optionsOf(ACCOUNT_TYPE_NAMES)}
          {...bind('type')}
        />
        <TextField
          label={t('入金先の口座番号', 'Your account number')}
          required
          {...bind('account')}
        />
      </div>
      <TextField
        label={t('受け持つ銀行のコード', 'The banks that it debits')}
        maxLength={10_000}
        hint={t(
          '空欄なら、ほかの収納先が受け持たないすべての銀行。複数は空白で区切ります',
          'Codes, with spaces between. Leave it empty for every bank that no other collector takes',
        )}
        {...bind('banks')}
      />
      <SelectField
        label={t('ゆうちょの記号の書き方', 'Japan Post Bank branches')}
        options={[
          [
            'symbol',
            t('記号の中 3 桁（12340 なら 234）', "The symbol's middle digits (234 for 12340)"),
          ],
          ['transfer', t('振込用の店番（12340 なら 238）', 'As for a transfer (238 for 12340)')],
        ]}
        {...bind('yucho')}
      />
    </Form>
  );
}

function Actions(collector: ListedCollector): JSX.Element {
  const { name } = collector;
  return (
    <>
      <DialogButton label={t('変更', 'Change')} title={name}>
        <CollectorForm collector={collector} />
      </DialogButton>
      <ConfirmButton
        label={t('削除', 'Remove')}
        question={t(
          `収納先「${name}」を削除します。作成済みの依頼は残り、その結果も取り込めます。`,
          `This removes ${name}. Its requests stay, and their results can still be imported.`,
        )}
        onConfirm={() => change('remove-collector', { name })}
      />
    </>
  );
}

export function Collectors({ collectors }: { collectors: ListedCollector[] }): JSX.Element {
  const title = t('収納先', 'Collectors');
  const isFirst = collectors.length === 0;
  const everyBank = collectors.length > 1 ? t('ほかのすべて', 'All others') : t('すべて', 'All');
  const add = (
    <DialogButton
      label={t('収納先を追加', 'Add a collector')}
      class={isFirst ? 'primary' : undefined}
    >
      <CollectorForm />
    </DialogButton>
  );
  return (
    <Section title={title} actions={add}>
      {isFirst ? (
        <p>
          {t(
            'はじめに、依頼ファイルを渡す銀行か収納代行会社を登録します。',
            'First add the bank or agency that takes your request files.',
          )}
        </p>
      ) : (
        <Table
          label={title}
          rows={collectors}
          keyOf={({ name }) => name}
          columns={[
            [t('名前', 'Name'), ({ name }) => name],
            [t('委託者コード', 'Code'), (each) => each.code],
            [
              t('入金先', 'Paid into'),
              ({ bank, branch, type, account }) => accountWords(bank, branch, type, account),
            ],
            [t('受け持つ銀行', 'Banks'), ({ banks }) => banks.join(' ') || everyBank],
            [t('毎月の振替日', 'Usual day'), ({ day }) => (day ? t(`${day}日`, String(day)) : '—')],
            [t('操作', 'Actions'), (each) => <Actions {...each} />, 'actions'],
          ]}
        />
      )}
    </Section>
  );
}
