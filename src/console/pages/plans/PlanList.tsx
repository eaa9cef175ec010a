import type { JSX } from 'preact';
import { bundledTariffs } from '../../../billing/tariff/bundled.ts';
import { sameEdition } from '../../../billing/tariff/check.ts';
import type { Tariff } from '../../../billing/tariff/format.ts';
import { compareText } from '../../../core/text.ts';
import { firstEditionOf } from '../../../reading/ledger/plan-needs.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { planLabel } from '../../../ui/forms/plan-options.ts';
import { longDay } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { DialogButton } from '../../parts/Form.tsx';
import { EditLink } from '../../parts/permission.tsx';
import { RatesForm, type RateEdits } from '../../parts/RatesForm.tsx';
import { Section } from '../../parts/Section.tsx';
import { office, rates } from '../../session.ts';
import { RemoveButton } from '../RateLists.tsx';
import { BundledPlans } from './BundledPlans.tsx';
import type { Purpose } from './draft.ts';

function formAddress(purpose: Purpose, { id, effectiveFrom }: Tariff): string {
  return pathOf('plans', purpose, id, effectiveFrom);
}

function Editions({ id }: { id: string }): JSX.Element {
  const { today } = office().overview;
  const editions = rates.value.data.tariffs
    .filter((each) => each.id === id)
    .sort((a, b) => compareText(b.effectiveFrom, a.effectiveFrom));
  const current = editions.find(({ effectiveFrom }) => effectiveFrom <= today);
  // The first edition goes only with the whole plan.
  const isRemovable = (edition: Tariff): boolean =>
    edition !== editions.at(-1) && !bundledTariffs().some((each) => sameEdition(each, edition));

  return (
    <ul class="facts">
      {editions.map((edition) => {
        const day = longDay(edition.effectiveFrom);
        return (
          <li key={edition.effectiveFrom}>
            <span class="grow">
              {t(`${day}から`, `From ${day}`)}{' '}
              {edition === current && <span class="tag good">{t('適用中', 'In force')}</span>}
              {edition.effectiveFrom > today && (
                <span class="tag warn">{t('予定', 'Scheduled')}</span>
              )}
            </span>
            <a href={formAddress('correct', edition)}>{t('確認・訂正', 'View or correct')}</a>
            {isRemovable(edition) && (
              <RemoveButton
                entry={{ kind: 'tariffs', value: edition }}
                question={t(
                  `${day}からの改定を取り消し、その前の版で計算します。`,
                  `This takes back the revision from ${day}. The edition before it applies again.`,
                )}
              />
            )}
          </li>
        );
      })}
    </ul>
  );
}

/** The edition in force, so that a revision can come before one that is scheduled. */
function toRevise({ id }: Tariff): Tariff {
  const first = firstEditionOf(rates.value.data.tariffs, id)?.effectiveFrom ?? '';
  const { today } = office().overview;
  return rates.value.edition(id, first > today ? first : today);
}

/** The office refuses it if anyone is or was on the plan. */
function RemovePlan({ plan }: { plan: Tariff }): JSX.Element | null {
  if (bundledTariffs().some(({ id }) => id === plan.id)) return null;
  const { data } = rates.value;
  const editions = data.tariffs.filter(({ id }) => id === plan.id);
  const subsidies = data.subsidies.filter(({ tariff }) => tariff === plan.id);
  const edits = (): RateEdits =>
    [
      ...editions.map((value) => ({ kind: 'tariffs', value }) as const),
      ...subsidies.map((value) => ({ kind: 'subsidies', value }) as const),
    ].map((entry) => ({ entry, seen: entry, remove: true }));
  return (
    <DialogButton label={t('プランを削除', 'Remove the plan')}>
      <RatesForm label={t('削除する', 'Remove it')} edits={edits}>
        <p>
          {t(
            `「${plan.name}」を、版 ${editions.length} 件・値引き ${subsidies.length} 件ごと削除します。元には戻せません。お客さまの契約に使ったことのあるプランは、削除できません。`,
            `This removes "${plan.name}" for good, with ${editions.length} edition(s) and ${subsidies.length} subsidy(ies). A plan that any customer is or was on cannot be removed.`,
          )}
        </p>
      </RatesForm>
    </DialogButton>
  );
}

export function PlanList(): JSX.Element {
  const plans = rates.value
    .plans()
    .toSorted((a, b) => planLabel(a).localeCompare(planLabel(b), 'ja', { numeric: true }));
  return (
    <>
      <div class="row">
        <p class="grow">
          {t(
            '約款や料金表を見ながらプランを登録します。料金を変えるときは「改定する」を使います。',
            'Enter each plan from its terms. When prices change, revise it.',
          )}
        </p>
        <EditLink href="#/price-sheets">
          {t('料金表からまとめて登録', 'Many from a price sheet')}
        </EditLink>
        <EditLink class="primary" href="#/plans/new">
          {t('新しいプランを作る', 'New plan')}
        </EditLink>
      </div>
      {plans.map((plan) => (
        <Section
          key={plan.id}
          title={t(`${planLabel(plan)}（${plan.company}）`, `${planLabel(plan)} (${plan.company})`)}
          actions={
            <>
              <EditLink href={formAddress('revise', toRevise(plan))}>
                {t('改定する', 'Revise')}
              </EditLink>
              <EditLink href={formAddress('copy', plan)}>{t('複製する', 'Copy')}</EditLink>
              <RemovePlan plan={plan} />
            </>
          }
        >
          <Editions id={plan.id} />
        </Section>
      ))}
      <BundledPlans />
    </>
  );
}
