import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { invalid } from '../../../core/problem.ts';
import type { Unstamped } from '../../../reading/facts/schema.ts';
import { flagsOf } from '../../../reading/review/flags.ts';
import { TextField } from '../../../ui/forms/fields.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { rates } from '../../session.ts';
import { EntryButton } from '../customer/EntryButton.tsx';
import { FactForm } from '../customer/FactForm.tsx';
import { decision, flaggedFacts, flaggedHolder, type Flagged } from './flagged.ts';

interface Props extends Flagged {
  label: string;
  content: Unstamped;
  whyNot?: string;
  children?: ComponentChildren;
}

/** A decision answers one card, so it lapses once a colleague has answered that card. */
function DecisionForm({ subject, flag, label, content, whyNot, children }: Props): JSX.Element {
  const entry = (): Unstamped => {
    const isOpen = flagsOf(subject.ledger, rates.value).some(
      ({ key, facts }) => key === flag.key && facts.length === flag.facts.length,
    );
    if (isOpen && whyNot) throw invalid(whyNot, whyNot);
    if (isOpen) return content;
    throw invalid(
      'この件は、すでに処理されたか、内容が変わりました。閉じて、今の内容を確かめてください。',
      'This has been settled, or has changed. Close this and look again.',
    );
  };
  return (
    <FactForm subject={subject} label={label} entry={entry}>
      {children}
    </FactForm>
  );
}

export function SendBackForm(flagged: Flagged): JSX.Element {
  const [message, setMessage] = useState('');
  const round = flaggedFacts(flagged)[0]?.round;
  const content = decision({ replaces: flagged.flag.facts, round, sendBack: message.trim() });
  return (
    <DecisionForm {...flagged} label={t('依頼する', 'Send')} content={content}>
      <p>
        {t(
          'この記録は取り消され、タブレットで未検針に戻ります。',
          'The visit is withdrawn, and the stop is unread again on the tablet.',
        )}
      </p>
      <TextField
        label={t('検針員へのひとこと', 'A word for the reader')}
        value={message}
        onChange={setMessage}
      />
    </DecisionForm>
  );
}

export function CloseDangerForm(flagged: Flagged): JSX.Element {
  const [typed, setTyped] = useState('');
  const { customerId, name } = flaggedHolder(flagged);
  const content = decision({ accepts: [flagged.flag.key], actionTaken: typed.trim() });
  return (
    <DecisionForm
      {...flagged}
      label={t('対応は済んでいます', 'It has been dealt with')}
      content={content}
      whyNot={typed.trim() ? undefined : t('対応の内容を入力してください。', 'Say what was done.')}
    >
      <p>
        {t(
          `${customerId} ${name} の保安上の異常を、一覧から外します。対応の内容は、お客さまの履歴に残ります。`,
          `This takes the danger at ${customerId} ${name} off the list. What was done stays in their history.`,
        )}
      </p>
      <TextField
        label={t('対応の内容', 'What was done')}
        kind="lines"
        hint={t('だれが、いつ、何をして、どうだったか', 'Who did what, when, and what they found')}
        value={typed}
        onChange={setTyped}
      />
    </DecisionForm>
  );
}

/** Asks `question`, and shows what the decision would do, before it is made. */
export function DecisionButton({
  subject,
  opener,
  question,
  ...form
}: Omit<Props, 'children'> & { opener: string; question: string }): JSX.Element {
  return (
    <EntryButton
      label={opener}
      subject={subject}
      form={(opened) => (
        <DecisionForm subject={opened} {...form}>
          <p>{question}</p>
        </DecisionForm>
      )}
    />
  );
}
