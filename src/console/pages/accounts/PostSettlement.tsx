import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SettlementRequest } from '../../../billing/settlement/request.ts';
import { Decimal } from '../../../core/decimal.ts';
import { text } from '../../../core/text.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { FigureField } from '../../parts/FigureField.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { office } from '../../session.ts';
import { EntryForm } from './EntryForm.tsx';
import { positiveYen, yenIn } from './typed-yen.ts';

const SETTLEMENT_NAMES = {
  shortfall: text('引取量未達の精算', 'Shortfall'),
  excess: text('最大使用量超過の精算', 'Excess'),
  termination: text('中途解約の精算', 'Termination'),
};

/** One of each kind in a contract year, but a higher peak may add to an excess that was charged. */
function settlementKey(request: SettlementRequest): string {
  const charged = request.kind === 'excess' ? (request.alreadyCharged ?? 0) : 0;
  return `${request.kind} ${request.contract.endMonth} ${charged}`;
}

interface Props {
  point: string;
  contract: string;
  request: SettlementRequest;
  total: string;
}

export function PostSettlement({ point, contract, request, total }: Props): JSX.Element {
  const [typed, setTyped] = useState(total);
  const amount = yenIn(typed);
  const posted = {
    date: office().overview.today,
    settles: settlementKey(request),
    note: say(SETTLEMENT_NAMES[request.kind]),
  };
  const isOver = amount !== undefined && new Decimal(amount).gt(total);
  return (
    <Loaded call="accounts-at" request={{ point }}>
      {(accounts) => (
        <EntryForm
          account={accounts.find((each) => each.contract === contract)}
          draft={amount && !isOver ? { kind: 'settlement', amount, ...posted } : undefined}
          label={t('残高に計上する', 'Post it to the account')}
          lacking={t('精算額までの金額を入力してください', 'Give an amount up to the settlement')}
        >
          <FigureField
            label={t('計上する額（円）', 'Yen to post')}
            hint={t('協議で減らしたときは、その額にします', 'Lower it if you agreed on less')}
            read={positiveYen}
            value={typed}
            onChange={setTyped}
          />
        </EntryForm>
      )}
    </Loaded>
  );
}
