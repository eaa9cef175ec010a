import type { JSX } from 'preact';
import { areLateFeesChargedOn } from '../../../accounts/entries.ts';
import { isDay } from '../../../core/calendar.ts';
import { text } from '../../../core/text.ts';
import type { AccountSettings as Settings } from '../../../protocol/accounts.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { Choices, TextField, Toggle } from '../../../ui/forms/fields.tsx';
import { longDay } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { ConfirmButton, DialogButton, Form } from '../../parts/Form.tsx';
import { Section } from '../../parts/Section.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { office, refreshSession } from '../../session.ts';
import { isConflict } from '../customer/subject.ts';
import './accounts.css';
import { UnopenedNotice } from './Opening.tsx';

const RULES = [
  text(
    '確定した請求は、確定した日に、早収料金の額で残高に加わります。',
    'An issued bill joins the balance on its day of issue, at its early total.',
  ),
  text(
    '入金は、古い未収から順に充てます。多くいただいた分は預かり金になり、次の請求に充てます。',
    'A payment clears the oldest debt first. Any excess is a credit towards the next bill.',
  ),
  text(
    '請求を払い終えた入金が期限より後なら、その日に遅収加算（プランによっては延滞利息）が付き、次の検針票に載ります。',
    'If the payment that completes a bill is late, its late fee is due from that day, and shows on the next slip.',
  ),
  text(
    '設定した残高、遅収加算そのもの、最初の口座振替で引き落とせた請求には、遅収加算は付きません。',
    'A stated balance earns no fee, nor does a fee, nor a bill that its first bank debit paid.',
  ),
  text(
    '残高を設定したり取り込んだりすると、その日までの請求と入金は、その額に含まれているものとして扱います。',
    'A balance that you state or import stands for every bill and payment up to its day.',
  ),
  text(
    '記録は消せません。間違いは取消の行で直し、どちらも残ります。',
    'Nothing is erased. A mistake is undone by a cancellation, and both stay.',
  ),
];

type Fees = 'charged' | 'none';

function feeWords(isCharged: boolean): string {
  return isCharged ? t('いただく', 'Charged') : t('いただかない', 'Not charged');
}

function FeeChoice(props: { value: Fees; onChange(value: Fees): void }): JSX.Element {
  return (
    <Choices<Fees>
      label={t('遅収加算', 'Late fees')}
      options={[
        ['charged', feeWords(true)],
        ['none', feeWords(false)],
      ]}
      {...props}
    />
  );
}

function Rules(): JSX.Element {
  return (
    <ul class="account-rules">
      {RULES.map((rule) => (
        <li key={rule.en}>{say(rule)}</li>
      ))}
    </ul>
  );
}

function StartForm(): JSX.Element {
  const { values, bind } = useFields({ fees: 'charged' as Fees, agrees: false });
  const chargesLateFees = values.fees === 'charged';
  return (
    <Form
      label={t('管理を始める', 'Begin')}
      whyNot={values.agrees ? undefined : t('決まりを確かめてください', 'Confirm the rules first')}
      onSubmit={() => change('start-accounts', { chargesLateFees }).catch(reloadIfStale)}
    >
      <p>
        {t(
          '残高は次の決まりで計算します。約款から取ったものではないので、御社のやり方と合うか確かめてください。',
          'Balances follow these rules. They are not taken from your terms, so check that they suit you.',
        )}
      </p>
      <Rules />
      <FeeChoice {...bind('fees')} />
      <Notice tone="warn">
        {t(
          '始めると、検針票と請求書に残高が載り、タブレットで集金できるようになります。',
          'Slips and bills will show balances, and tablets can take cash.',
        )}
      </Notice>
      <Toggle
        label={t('この決まりでよいことを確かめました', 'These rules suit us')}
        {...bind('agrees')}
      />
    </Form>
  );
}

function LateFeeForm({ lateFees }: Pick<Settings, 'lateFees'>): JSX.Element {
  const { today } = office().overview;
  const { values, bind, set } = useFields({
    fees: (lateFees.at(-1)?.isCharged === false ? 'charged' : 'none') as Fees,
    from: today,
    seen: lateFees,
  });
  const { from, fees, seen } = values;
  const save = (): Promise<void> =>
    change('set-late-fees', { rule: { from, isCharged: fees === 'charged' }, seen }).catch(
      (error: unknown) => {
        if (isConflict(error)) void refreshSession().then(showLatest);
        throw error;
      },
    );
  const showLatest = (): void => set({ seen: office().shared.accounts?.lateFees ?? [] });
  return (
    <Form
      onSubmit={save}
      whyNot={isDay(from) ? undefined : t('日付を入れてください', 'Give a day')}
    >
      <FeeChoice {...bind('fees')} />
      <TextField
        label={t('この日の入金から', 'For payments from')}
        kind="date"
        hint={t('すでに付いた遅収加算は変わりません', 'Fees from before that day stay')}
        {...bind('from')}
      />
      {seen.some((rule) => rule.from >= from) && (
        <Notice tone="warn">
          {t(
            'この日以降のいまの設定は、置き換わります。',
            'It replaces what is set from that day on.',
          )}
        </Notice>
      )}
    </Form>
  );
}

function Kept({ since, lateFees }: Settings): JSX.Element {
  const { today } = office().overview;
  const isCharged = areLateFeesChargedOn({ lateFees }, today);
  return (
    <>
      <UnopenedNotice />
      <p>
        {t(
          `${longDay(since)} から、次の決まりで管理しています。`,
          `Kept since ${longDay(since)}, under these rules.`,
        )}
      </p>
      <Rules />
      <h3>
        {t('今日の入金の遅収加算', "Late fees on today's payments")}: {feeWords(isCharged)}
      </h3>
      {lateFees.map((rule) => (
        <p key={rule.from}>
          {rule.from < since
            ? t('はじめから', 'From the start')
            : t(`${longDay(rule.from)} の入金から`, `From ${longDay(rule.from)}`)}
          : {feeWords(rule.isCharged)}
        </p>
      ))}
      <div class="row">
        <DialogButton label={t('遅収加算の扱いを変える', 'Change late fees')}>
          <LateFeeForm lateFees={lateFees} />
        </DialogButton>
        <ConfirmButton
          label={t('残高の管理をやめる', 'Stop keeping accounts')}
          question={t(
            '検針票・請求書・この画面に残高が出なくなり、タブレットで集金できなくなります。記録はすべて残り、もう一度始めると元どおり表示されます。',
            'Slips, bills and pages will show no balances, and tablets will take no cash. Every entry is kept, and shows again if you begin again.',
          )}
          onConfirm={() => change('stop-accounts', {}).catch(reloadIfStale)}
        />
      </div>
    </>
  );
}

export function AccountSettings(): JSX.Element {
  const { accounts } = office().shared;
  return (
    <Section title={t('入金と残高の管理', 'Accounts')}>
      {accounts ? (
        <Kept {...accounts} />
      ) : (
        <div class="row">
          <p class="grow">
            {t(
              'お客さまごとの残高、集金、口座振替をこのシステムで扱うときに始めます。',
              "Begin this to keep customers' balances, take cash and ask for bank debits.",
            )}
          </p>
          <DialogButton label={t('残高の管理を始める', 'Keep accounts')}>
            <StartForm />
          </DialogButton>
        </div>
      )}
    </Section>
  );
}
