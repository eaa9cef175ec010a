import type { JSX } from 'preact';
import type { ConsoleAnswer } from '../../../protocol/console.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { ConfirmButton } from '../../parts/Form.tsx';
import { ROLE_NAMES } from '../../parts/permission.tsx';
import { Table } from '../../parts/Table.tsx';
import { office } from '../../session.ts';

interface Holder {
  kind: string;
  name: string;
  removal: 'remove-user' | 'revoke-device' | 'revoke-token' | 'cancel-invitation';
}

function holdersOf({ roles, tokens, invitations }: ConsoleAnswer<'access'>): Holder[] {
  const tablets = office().overview.devices.filter(({ state }) => state !== 'revoked');
  const named = (kind: string, removal: Holder['removal'], names: string[]): Holder[] =>
    names.map((name) => ({ kind, name, removal }));
  return [
    ...roles.flatMap(({ name, role }) => named(say(ROLE_NAMES[role]), 'remove-user', [name])),
    ...named(
      t('招待', 'Invitation'),
      'cancel-invitation',
      invitations.map(({ name }) => name),
    ),
    ...named(
      t('タブレット', 'Tablet'),
      'revoke-device',
      tablets.map(({ name }) => name),
    ),
    ...named(t('請求システム', 'Billing system'), 'revoke-token', tokens),
  ];
}

function removeButton({ name, removal }: Holder): JSX.Element | string {
  if (removal === 'remove-user' && name === office().name) return t('あなた', 'You');
  return (
    <ConfirmButton
      label={t('使えなくする', 'Remove')}
      question={t(
        `${name} は、すぐに事務所のデータを使えなくなります。`,
        `${name} loses access to the office at once.`,
      )}
      onConfirm={() => change(removal, { name }).catch(reloadIfStale)}
    />
  );
}

export function WhoHasAccess(access: ConsoleAnswer<'access'>): JSX.Element {
  return (
    <Table
      label={t('使える人と端末', 'Who has access')}
      rows={holdersOf(access)}
      keyOf={({ removal, name }) => `${removal} ${name}`}
      columns={[
        [t('名前', 'Name'), ({ name }) => name],
        [t('種類', 'Kind'), ({ kind }) => kind],
        [t('操作', 'Actions'), removeButton, 'actions'],
      ]}
    />
  );
}
