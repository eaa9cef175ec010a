import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { figure } from '../../../core/grouped.ts';
import type { EarlierBills } from '../../../protocol/console/accounts.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { Choices } from '../../../ui/forms/fields.tsx';
import { yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { Form } from '../../parts/Form.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { Section } from '../../parts/Section.tsx';
import { office } from '../../session.ts';

type Answer = '' | 'paid' | 'owed';

function Question({ customers, amount }: EarlierBills): JSX.Element {
  const [answer, setAnswer] = useState<Answer>('');
  const [count, sum] = [figure(customers), yen(amount)];
  const werePaid = answer === 'paid';
  const outcome = werePaid
    ? t(
        `お客さま ${count} 件の請求 ${sum} を支払済みとして残高から除きます。未収のあるお客さまは、あとから「残高を設定」か残高の取込で直してください。`,
        `The earlier bills of ${count} customer(s), ${sum}, leave their balances. State or import a balance for any who still owe.`,
      )
    : t(
        `お客さま ${count} 件の ${sum} を未収として、次の検針票と請求書に載せます。`,
        `${sum} stays owed by ${count} customer(s), and shows on their next slips and bills.`,
      );
  return (
    <Form
      label={t('この内容で始める', 'Begin so')}
      isSecondary
      whyNot={answer ? undefined : t('どちらかを選んでください', 'Choose one')}
      onSubmit={() => change('open-accounts', { werePaid, seen: amount }).catch(reloadIfStale)}
    >
      <p>
        {t(
          `残高の管理を始める前に確定した請求が、お客さま ${count} 件に合計 ${sum} あります。答えるまで、検針票と請求書に前回までの残高は載りません。この質問は一度だけです。`,
          `Before accounts were kept, ${count} customer(s) were issued ${sum}. Until you answer, slips and bills give no earlier balance. This is asked once.`,
        )}
      </p>
      <Choices<Answer>
        label={t('これまでの請求', 'Those bills')}
        options={[
          ['paid', t('支払済み', 'Were paid')],
          ['owed', t('すべて未収', 'Are all still owed')],
        ]}
        value={answer}
        onChange={setAnswer}
      />
      {answer && <Notice tone="warn">{outcome}</Notice>}
    </Form>
  );
}

export function OpeningQuestion(): JSX.Element | null {
  if (!office().shared.accounts?.isUnopened) return null;
  return (
    <Section title={t('これまでの請求は支払済みですか', 'Were the earlier bills paid?')}>
      <Loaded call="earlier-bills" request={{}}>
        {(bills) => <Question {...bills} />}
      </Loaded>
    </Section>
  );
}

export function UnopenedNotice(): JSX.Element | null {
  if (!office().shared.accounts?.isUnopened) return null;
  return (
    <Notice tone="warn">
      {t(
        'いまは、これまでの請求をすべて未収として数えています。',
        'For now, every earlier bill counts as owed. ',
      )}
      <a href={pathOf('')}>{t('支払済みかどうかを答える', 'Say whether they were paid')}</a>
    </Notice>
  );
}
