import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { accountOf } from '../../../accounts/account.ts';
import type { CustomerAccount } from '../../../protocol/console/accounts.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { Choices, TextField } from '../../../ui/forms/fields.tsx';
import { yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { ask, messageOf } from '../../api.ts';
import { sayRefusal } from '../../parts/say-refusal.ts';
import { code, useFields } from '../../parts/use-fields.ts';
import { blankEntry, PaymentFields, paymentIn } from './entry-forms.tsx';
import { accountRules, EntryForm } from './EntryForm.tsx';
import { yenIn } from './typed-yen.ts';
import { balanceWords } from './wording.ts';

interface Found {
  accounts: CustomerAccount[];
  error?: string;
}

/** Undefined until the office has answered for this very number. */
function useAccountsNumbered(customerId: string, tries: number): Found | undefined {
  const [found, setFound] = useState<Found & { of: string }>();
  useEffect(() => {
    setFound(undefined);
    if (customerId === '') return undefined;
    let isWanted = true;
    const none = t('この番号のお客さまはいません', 'No customer has this number');
    void ask('accounts-numbered', { customerId })
      .then((accounts) => ({ accounts, error: accounts.length > 0 ? undefined : none }))
      .catch((error: unknown) => ({ accounts: [], error: sayRefusal(messageOf(error)) }))
      .then((answer) => isWanted && setFound({ ...answer, of: customerId }));
    return () => void (isWanted = false);
  }, [customerId, tries]);
  return found?.of === customerId ? found : undefined;
}

function keyOf({ point, contract }: CustomerAccount): string {
  return `${point} ${contract}`;
}

function whoIs({ customerId, name, hasMovedOut, entries }: CustomerAccount): string {
  const balance = balanceWords(accountOf(entries, accountRules()).balance);
  const gone = hasMovedOut ? t('（転出済み）', ' (moved out)') : '';
  return `${customerId} ${name}${gone}${t('　残高', ', balance')} ${balance}`;
}

/** Number, Enter, amount, Enter. The date and the method stay for the next one. */
export function PaymentEntry(): JSX.Element {
  const { values, bind, set } = useFields(blankEntry());
  const [{ number, chosen }, setWho] = useState({ number: '', chosen: '' });
  const fields = useRef<HTMLDivElement>(null);
  const [tries, setTries] = useState(0);
  const found = useAccountsNumbered(code(number), tries);
  const accounts = found?.accounts ?? [];
  const account =
    accounts.length === 1 ? accounts[0] : accounts.find((each) => keyOf(each) === chosen);

  const inputs = (): HTMLInputElement[] => [...(fields.current?.querySelectorAll('input') ?? [])];
  const onKeyDown = (event: KeyboardEvent): void => {
    const [numberInput, amountInput] = inputs();
    if (event.key !== 'Enter' || event.isComposing || event.target !== numberInput) return;
    event.preventDefault();
    if (found?.error) setTries(tries + 1);
    amountInput?.focus();
  };
  const onSaved = (balance: string): string => {
    setWho({ number: '', chosen: '' });
    set({ amount: '', note: '' });
    inputs()[0]?.focus();
    const [who, paid] = [
      `${account?.customerId} ${account?.name}`,
      yen(yenIn(values.amount) ?? '0'),
    ];
    return t(
      `${who} の入金 ${paid} を記録しました。残高は ${balanceWords(balance)} です。`,
      `Recorded ${paid} from ${who}. The balance is ${balanceWords(balance)}.`,
    );
  };
  return (
    <EntryForm
      account={account}
      draft={paymentIn(values)}
      label={t('入金を記録する', 'Record the payment')}
      lacking={account ? undefined : t('お客さまを指定してください', 'Name the customer')}
      onSaved={onSaved}
    >
      <div class="columns payment-fields" ref={fields} onKeyDown={onKeyDown}>
        <TextField
          label={t('お客さま番号', 'Customer number')}
          error={found?.error}
          value={number}
          onChange={(typed) => setWho({ number: typed, chosen: '' })}
        />
        <PaymentFields bind={bind} />
      </div>
      {accounts.length > 1 && (
        <Choices
          label={t('この番号のお客さまは複数います', 'Several customers have had this number')}
          options={accounts.map((each) => [keyOf(each), whoIs(each)])}
          value={chosen}
          onChange={(key) => setWho({ number, chosen: key })}
        />
      )}
      {account && (
        <p role="status">
          <a href={pathOf('customers', account.point)}>
            <b>{whoIs(account)}</b>
          </a>
        </p>
      )}
    </EntryForm>
  );
}
