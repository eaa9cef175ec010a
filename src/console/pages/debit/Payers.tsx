// On a customer's page: how they pay.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PayerAtStop } from '../../../protocol/console/debit.ts';
import { ACCOUNT_TYPE_NAMES, PAYER_METHOD_NAMES, type PayerKey } from '../../../protocol/payers.ts';
import { columnOf } from '../../../reading/facts/customer-columns.ts';
import { SelectField, TextField } from '../../../ui/forms/fields.tsx';
import { optionsOf, say, t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { DialogButton, Form } from '../../parts/Form.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { Section } from '../../parts/Section.tsx';
import { Table } from '../../parts/Table.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { valueName } from '../audit/names.ts';
import { accountWords } from './words.tsx';

function labelOf(key: PayerKey): string {
  return say(columnOf(key).label);
}

function PayerForm({ point, payer }: { point: string; payer: PayerAtStop }): JSX.Element {
  const [seen] = useState(payer.cells);
  const { values, bind } = useFields({ ...seen, account_type: seen.account_type || '1' });
  const save = (): Promise<void> =>
    change('save-payer', { point, contract: payer.contract, cells: values, seen }).catch(
      reloadIfStale,
    );
  const field = (key: PayerKey, hint: string): JSX.Element => (
    <TextField label={labelOf(key)} hint={hint} {...bind(key)} />
  );
  return (
    <Form onSubmit={save}>
      <SelectField
        label={labelOf('payment_method')}
        options={[['', t('未設定', 'Not set')], ...optionsOf(PAYER_METHOD_NAMES)]}
        {...bind('payment_method')}
      />
      <div class="columns">
        {field('bank_code', t('4 桁。ゆうちょは 9900', '4 digits; Japan Post Bank is 9900'))}
        {field('branch_code', t('3 桁。ゆうちょは記号 5 桁', '3 digits, or its 5-digit symbol'))}
        <SelectField
          label={labelOf('account_type')}
          options={optionsOf(ACCOUNT_TYPE_NAMES)}
          {...bind('account_type')}
        />
        {field(
          'account_number',
          t('7 桁。ゆうちょは通帳の番号', '7 digits, or its passbook number'),
        )}
      </div>
      {field('account_name', t('通帳のとおり、カタカナで', 'In kana, as in the passbook'))}
      <p class="soft">
        {t(
          '作成済みの振替依頼は変わりません。次の依頼から使います。',
          'A request already made stays as it is. This holds from the next.',
        )}
      </p>
    </Form>
  );
}

function payerWords({ customerId, name, hasLeft }: PayerAtStop): string {
  return `${customerId} ${name}${hasLeft ? t('（転出済み）', ' (moved out)') : ''}`;
}

export function Payers({ point }: { point: string }): JSX.Element {
  const title = labelOf('payment_method');
  const edit = (payer: PayerAtStop): JSX.Element => (
    <DialogButton label={t('支払方法を変更', 'Change how they pay')} title={payerWords(payer)}>
      <PayerForm point={point} payer={payer} />
    </DialogButton>
  );
  return (
    <Section title={title}>
      <Loaded call="payers" request={{ point }}>
        {(payers) => (
          <Table
            label={title}
            rows={payers}
            keyOf={({ contract }) => contract}
            columns={[
              [t('お客さま', 'Customer'), payerWords],
              [
                title,
                ({ cells }) =>
                  valueName('payment_method', cells.payment_method) || t('未設定', 'Not set'),
              ],
              [
                t('口座', 'Account'),
                ({ cells }) =>
                  accountWords(
                    cells.bank_code,
                    cells.branch_code,
                    cells.account_type,
                    cells.account_number,
                  ) || '—',
              ],
              [labelOf('account_name'), ({ cells }) => cells.account_name || '—'],
              [t('操作', 'Actions'), edit, 'actions'],
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
