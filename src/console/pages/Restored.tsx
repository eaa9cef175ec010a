import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Notice } from '../../ui/components/Notice.tsx';
import { Toggle } from '../../ui/forms/fields.tsx';
import { t } from '../../ui/i18n/language.ts';
import { change } from '../api.ts';
import { DialogButton } from '../parts/Form.tsx';
import { Loaded } from '../parts/Loaded.tsx';
import { whyForbidden } from '../parts/permission.tsx';
import { LastBatchForm } from './backup/LastBatch.tsx';
import { WhoHasAccess } from './backup/WhoHasAccess.tsx';
import { checkWithTheBank } from './backup/wording.ts';

function Confirming(): JSX.Element {
  const [isAccessRight, setAccessRight] = useState(false);
  const unticked = t('使える人と端末を確かめてください', 'Check who has access');
  return (
    <div class="stack">
      <p>
        {t(
          'いま事務所のデータを使える人と端末です。辞めた人や、なくしたタブレットがあれば、使えなくしてください。',
          'These can now reach the office. Remove anyone who has left, and any lost tablet.',
        )}
      </p>
      <Loaded call="access" request={{}}>
        {(access) => <WhoHasAccess {...access} />}
      </Loaded>
      <Loaded call="batch-numbering" request={{}}>
        {(numbering) => (
          <LastBatchForm
            numbering={numbering}
            label={t('再開する', 'Resume')}
            whyNot={isAccessRight ? undefined : unticked}
            onSubmit={(answer) => change('resume', answer)}
          >
            <Toggle
              label={t('ユーザーとタブレットはこれで正しい', 'These users and tablets are right')}
              value={isAccessRight}
              onChange={setAccessRight}
            />
            {numbering.keepsAccounts && <Notice tone="warn">{checkWithTheBank()}</Notice>}
          </LastBatchForm>
        )}
      </Loaded>
    </div>
  );
}

export function Restored(): JSX.Element {
  return (
    <div class="card row">
      <div class="grow">
        <Notice tone="bad">
          {t(
            'バックアップから復元しました。確認が済むまで、タブレットへの配信と請求の確定を止めています。記録の受信は続けています。',
            'The office was restored from a backup. Downloads and issuing wait for your confirmation; uploads carry on.',
          )}
        </Notice>
      </div>
      <DialogButton
        label={t('復元を確認する', 'Confirm the restore')}
        class="primary"
        needs="administer"
      >
        <Confirming />
      </DialogButton>
      <span class="soft">{whyForbidden('administer')}</span>
    </div>
  );
}
