import type { JSX } from 'preact';
import type { Settings as OfficeSettings } from '../../../protocol/settings.ts';
import { DEFAULT_CEILING } from '../../../reading/review/unusual-usage.ts';
import { SelectField, TextField } from '../../../ui/forms/fields.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { Loaded } from '../../parts/Loaded.tsx';
import { whyForbidden } from '../../parts/permission.tsx';
import { RatesForm, type RateEdits } from '../../parts/RatesForm.tsx';
import { Section } from '../../parts/Section.tsx';
import { useDraft } from '../../parts/use-draft.ts';
import { code, figure, optionalFigure } from '../../parts/use-fields.ts';
import { office } from '../../session.ts';
import { AccountSettings } from '../accounts/AccountSettings.tsx';
import { Tokens } from './Access.tsx';
import { AssumptionChanges, AssumptionsForm } from './Assumptions.tsx';
import { generalPlanOptions } from './general-plan.ts';
import { PhotoSettings, type TypedPhotoSettings } from './PhotoSettings.tsx';
import { Invitations, Users } from './Users.tsx';

type Typed = Required<OfficeSettings['company']> &
  TypedPhotoSettings &
  Required<OfficeSettings['thresholds']> & { message: string; generalTariff: string };

function settingsFrom(typed: Typed): RateEdits[number]['entry'] {
  const { name, address, phone } = typed;
  const invoiceNumber = code(typed.invoiceNumber).toUpperCase().replaceAll('-', '');
  const thresholds = {
    highRatio: figure(typed.highRatio),
    lowRatio: figure(typed.lowRatio),
    leastDifference: figure(typed.leastDifference),
    ceiling: optionalFigure(typed.ceiling ?? ''),
  };
  return {
    kind: 'settings',
    value: {
      company: {
        name,
        address,
        phone,
        leakPhone: typed.leakPhone.trim() || undefined,
        invoiceNumber,
      },
      message: typed.message,
      generalTariff: typed.generalTariff || undefined,
      photoRequired: typed.photoRequired || undefined,
      photoMonths: typed.photoMonths || undefined,
      thresholds,
    },
  };
}

function SlipAndChecks(): JSX.Element {
  const { company, message, thresholds, generalTariff = '' } = office().shared.settings;
  const { photoRequired = false, photoMonths = '' } = office().shared.settings;
  const draft = useDraft<Typed & { ceiling: string }>({
    photoRequired,
    photoMonths,
    ...company,
    leakPhone: company.leakPhone ?? '',
    message,
    generalTariff,
    ...thresholds,
    ceiling: thresholds.ceiling ?? '',
  });
  const { values, seen, bind } = draft;
  const edits = (): RateEdits => {
    const trimmed = values.message === seen.message ? values.message : values.message.trim();
    return [{ entry: settingsFrom({ ...values, message: trimmed }), seen: settingsFrom(seen) }];
  };
  return (
    <RatesForm edits={edits} draft={draft} done={t('保存しました', 'Saved')}>
      <div class="columns">
        <TextField label={t('会社名', 'Company')} {...bind('name')} />
        <TextField label={t('住所', 'Address')} {...bind('address')} />
        <TextField label={t('電話番号', 'Telephone')} maxLength={50} {...bind('phone')} />
        <TextField
          label={t('ガスもれ時の電話番号', 'Telephone for leaks')}
          hint={t(
            '夜間・休日もつながる番号。検針票と請求書に載ります',
            'One that is answered at any hour. It goes on slips and bills',
          )}
          maxLength={50}
          {...bind('leakPhone')}
        />
        <TextField
          label={t('インボイス登録番号', 'Invoice registration number')}
          hint={t('T と13桁', 'T and 13 digits')}
          {...bind('invoiceNumber')}
        />
      </div>
      <TextField
        label={t('すべての検針票に載せるお知らせ', 'Message on every slip')}
        kind="lines"
        maxLength={500}
        {...bind('message')}
      />
      <h3>
        {t(
          '入力し直しを求める使用量（1日あたりで、前回と前年同月の両方に対して）',
          'Ask for the digits again when daily usage, against both last period and last year, is',
        )}
      </h3>
      <div class="columns">
        <TextField
          label={t('何倍を超えたら', 'Over this many times')}
          kind="figure"
          hint={t('1.1〜20。ふつうは 2.5', '1.1 to 20; usually 2.5')}
          required
          {...bind('highRatio')}
        />
        <TextField
          label={t('何倍を下回ったら', 'Under this many times')}
          kind="figure"
          hint={t('0〜0.9。ふつうは 0.3', '0 to 0.9; usually 0.3')}
          required
          {...bind('lowRatio')}
        />
        <TextField
          label={t('これ未満の差は問わない (m³)', 'Never for a difference under (m³)')}
          kind="figure"
          required
          {...bind('leastDifference')}
        />
      </div>
      <h3>{t('比べる実績がないお客さま', 'Customers with nothing to compare against')}</h3>
      <p>
        {t(
          '入居したばかりなどで、過去の使用量も、契約の使用量も、同じプランのほかのお客さまの実績もないときは、この上限と比べます。超えた検針は「要確認」に入り、事務所で認めるまで請求されません。',
          'Where there is no past usage, no contracted usage and too few customers on the same plan, as for a newcomer, a reading is compared with this ceiling. One above it goes to Review, and is not billed until a clerk accepts it.',
        )}
      </p>
      <div class="columns">
        <TextField
          label={t('1か月の使用量の上限 (m³)', 'Ceiling for a month (m³)')}
          hint={t(`空欄なら ${DEFAULT_CEILING} m³`, `${DEFAULT_CEILING} m³ if left blank`)}
          kind="figure"
          {...bind('ceiling')}
        />
      </div>
      <h3>{t('精算額の上限を決めるプラン', 'The plan against which settlements are capped')}</h3>
      <div class="columns">
        <SelectField
          label={t('一般料金のプラン', 'The general plan')}
          options={generalPlanOptions()}
          {...bind('generalTariff')}
        />
      </div>
      <PhotoSettings values={values} bind={bind} />
    </RatesForm>
  );
}

function WhoMayEnter(): JSX.Element {
  const whyNot = whyForbidden('administer');
  if (whyNot) {
    return (
      <Section title={t('ユーザーとトークンの管理', 'Managing users and tokens')}>
        <p class="soft">{whyNot}</p>
      </Section>
    );
  }
  return (
    <Loaded call="access" request={{}}>
      {({ roles, invitations, tokens }) => (
        <>
          <Users users={roles} />
          <Invitations invitations={invitations} />
          <Tokens names={tokens} />
        </>
      )}
    </Loaded>
  );
}

export function Settings(): JSX.Element {
  return (
    <>
      <Section title={t('検針票と指針の確認', 'The slip and the checks')}>
        <SlipAndChecks />
      </Section>
      <Section title={t('一般約款についての想定', 'What we assume of your general terms')}>
        <AssumptionsForm />
        <AssumptionChanges />
      </Section>
      <AccountSettings />
      <WhoMayEnter />
    </>
  );
}
