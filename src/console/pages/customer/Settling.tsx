import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { settle } from '../../../billing/answers.ts';
import type { SettlementRequest } from '../../../billing/settlement/request.ts';
import type { Settlement } from '../../../billing/settlement/settle.ts';
import { canonical } from '../../../core/canonical.ts';
import { attempt, Problem } from '../../../core/problem.ts';
import type { ContractYear, Supply } from '../../../reading/ledger/contract-year.ts';
import type { ReviewedLedger } from '../../../reading/review/reviewed.ts';
import { Steps } from '../../../ui/components/Steps.tsx';
import { Toggle } from '../../../ui/forms/fields.tsx';
import { yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { Form } from '../../parts/Form.tsx';
import { Figures } from '../../parts/Section.tsx';
import { office, rates } from '../../session.ts';
import { PostSettlement } from '../accounts/PostSettlement.tsx';
import { commonOf, type Common } from './settlement-inputs.ts';
import { inClerksWords } from './settlement-problems.ts';

/** A supply point, and its years under a plan with settlements, of which there is at least one. */
export interface SettlementProps {
  supply: Supply & { ledger: ReviewedLedger };
  years: ContractYear[];
}

interface Props {
  supply: Supply;
  year: ContractYear;
  request(common: Common): SettlementRequest;
  whyNot?: string;
  children: ComponentChildren;
}

export function Settling({ supply, year, request, whyNot, children }: Props): JSX.Element {
  const [waived, setWaived] = useState(false);
  const [worked, setWorked] = useState<{ question: string; answer: Settlement }>();
  const asked = attempt(() => request(commonOf(year, waived)));
  const question = asked instanceof Problem ? '' : canonical(asked);
  // A result is shown only beside the figures that gave it.
  const result = worked?.question === question ? worked.answer : undefined;
  const keepsAccounts = office().shared.accounts !== undefined;
  const compute = async (): Promise<void> => {
    setWorked(undefined);
    if (asked instanceof Problem) throw asked;
    const answer = attempt(() => settle(asked, rates.value));
    if (answer instanceof Problem) throw inClerksWords(answer, rates.value);
    setWorked({ question, answer });
  };
  return (
    <div class="stack">
      <Form
        needs="view"
        label={t('計算する', 'Work it out')}
        onSubmit={compute}
        whyNot={whyNot}
        stays
      >
        {children}
        <Toggle
          label={t('正当な理由があるので免除する', 'Waive it, for good reason')}
          value={waived}
          onChange={setWaived}
        />
      </Form>
      {result && (
        <>
          <Figures
            figures={[
              [t('精算額', 'Settlement'), yen(result.total)],
              [t('うち消費税等', 'Of which tax'), yen(result.tax)],
            ]}
          />
          <Steps steps={result.steps} />
          <p class="soft">
            {keepsAccounts
              ? t(
                  '残高に計上すると、次の検針票と請求書の残高に入ります。',
                  'Once posted, it is in the balance on the next slip and bill. ',
                )
              : t(
                  '次の料金（供給をやめるときは最後の料金）と同じ期限で、請求システムから請求してください。',
                  'Bill it from your own system, due with the next bill or the last. ',
                )}
            {t(
              '緊急調整のあった年は、この額をもとに協議します。',
              'After a curtailment it is a starting figure for negotiation.',
            )}
          </p>
          {keepsAccounts && result.total !== '0' && !(asked instanceof Problem) && (
            <PostSettlement
              key={question}
              point={supply.ledger.opening.point}
              contract={year.contract}
              request={asked}
              total={result.total}
            />
          )}
        </>
      )}
    </div>
  );
}
