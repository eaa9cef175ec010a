import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { effectOf, type Draft, type EntryEffect } from '../../../accounts/clerk-entry.ts';
import { isDay } from '../../../core/calendar.ts';
import { canonical } from '../../../core/canonical.ts';
import { Problem } from '../../../core/problem.ts';
import type { AccountSettings } from '../../../protocol/accounts.ts';
import type { CustomerAccount } from '../../../protocol/console/accounts.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { Toggle } from '../../../ui/forms/fields.tsx';
import { longDay, signed, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { ask, change } from '../../api.ts';
import { Form } from '../../parts/Form.tsx';
import { Figures } from '../../parts/Section.tsx';
import { office } from '../../session.ts';
import { isConflict } from '../customer/subject.ts';
import { balanceWords } from './wording.ts';

const ABOUT_FIELD = /^\w+: /;

export function accountRules(): AccountSettings | { lateFees: [] } {
  return office().shared.accounts ?? { lateFees: [] };
}

function Effect({ before, after, lateFee, overtakenOn }: EntryEffect): JSX.Element {
  const fee: [string, string] = [t('遅収加算', 'Late fee'), signed(yen(lateFee))];
  return (
    <>
      <Figures
        figures={[
          [t('いまの残高', 'Balance now'), balanceWords(before)],
          ...(lateFee === '0' ? [] : [fee]),
          [t('保存後の残高', 'Balance after saving'), balanceWords(after)],
        ]}
      />
      {overtakenOn && (
        <Notice tone="warn" live>
          {t(
            `${longDay(overtakenOn)} に設定した残高より前の日付なので、その残高に含まれているものとして扱います。記録は残りますが、いまの残高は変わりません。`,
            `The balance stated on ${longDay(overtakenOn)} already stands for this day. The entry is kept, and changes nothing.`,
          )}
        </Notice>
      )}
    </>
  );
}

/** The account as its author first saw it, so that a try after a lost answer is the same edit. */
function useAsSeen(
  given: CustomerAccount | undefined,
): [CustomerAccount | undefined, (seen: CustomerAccount | undefined) => void] {
  const [held, setHeld] = useState(given);
  if (held?.point === given?.point && held?.contract === given?.contract) return [held, setHeld];
  setHeld(given);
  return [given, setHeld];
}

interface Props {
  account: CustomerAccount | undefined;
  /** Undefined until the fields can be read. */
  draft: Draft | undefined;
  label?: string;
  /** What is still to be filled in. */
  lacking?: string;
  /** What it returns is shown. */
  onSaved?(balance: string): string;
  children?: ComponentChildren;
}

/** Shows what an entry will do to its account, asks about what is unusual, and saves it. */
export function EntryForm(props: Props): JSX.Element {
  const { label, lacking = t('金額と日付を入力してください', 'Give the amount and date') } = props;
  const [account, setAccount] = useAsSeen(props.account);
  const [confirmedAs, setConfirmedAs] = useState('');
  const draft = props.draft && isDay(props.draft.date) ? props.draft : undefined;
  const setting = { rules: accountRules(), today: office().overview.today };
  const effect = account && draft && effectOf(draft, { ...setting, entries: account.entries });
  const questions = effect && !effect.refusal ? effect.questions : [];
  // A tick is for these very figures.
  const asked = canonical([account?.contract, account?.entries.length, { ...draft, note: '' }]);
  const confirmed = questions.length > 0 && confirmedAs === asked;

  const save = async (): Promise<string | undefined> => {
    if (!account || !draft) return undefined;
    if (effect?.refusal) throw new Problem('invalid-request', effect.refusal);
    const { point, contract, entries } = account;
    try {
      const request = { point, contract, draft, seen: entries.length, confirmed };
      const { balance } = await change('post-entry', request);
      setConfirmedAs('');
      return props.onSaved?.(balance);
    } catch (error) {
      if (isConflict(error)) {
        const fresh = await ask('accounts-at', { point });
        setAccount(fresh.find((each) => each.contract === contract));
      }
      throw error;
    }
  };
  // One that is about a field is shown beside it when the button is pressed.
  const impossible =
    effect?.refusal && !ABOUT_FIELD.test(effect.refusal.en) ? say(effect.refusal) : undefined;
  const unconfirmed =
    questions.length > 0 && !confirmed
      ? t('確かめてから、上の欄に印を付けてください', 'Check it, then tick the box above')
      : undefined;
  return (
    <Form label={label} onSubmit={save} whyNot={effect ? (impossible ?? unconfirmed) : lacking}>
      {props.children}
      {effect && !effect.refusal && <Effect {...effect} />}
      {questions.length > 0 && (
        <>
          <Notice tone="warn" live>
            {questions.map((question) => (
              <p key={question.en}>{say(question)}</p>
            ))}
          </Notice>
          <Toggle
            label={t(
              '確かめました。このとおりで間違いありません',
              'I have checked, and it is right',
            )}
            value={confirmed}
            onChange={(isOn) => setConfirmedAs(isOn ? asked : '')}
          />
        </>
      )}
    </Form>
  );
}
