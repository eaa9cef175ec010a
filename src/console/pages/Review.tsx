import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { UnusableVisit } from '../../protocol/console.ts';
import { FLAG_KINDS, type FlagKind } from '../../reading/review/flags.ts';
import { goTo, path, pathOf } from '../../ui/browser/navigation.ts';
import { Notice } from '../../ui/components/Notice.tsx';
import { SelectField } from '../../ui/forms/fields.tsx';
import { moment } from '../../ui/i18n/format.ts';
import { optionsOf, t } from '../../ui/i18n/language.ts';
import { change } from '../api.ts';
import { ActionButton, DialogButton } from '../parts/Form.tsx';
import { Loaded } from '../parts/Loaded.tsx';
import { Section } from '../parts/Section.tsx';
import { Pager, Table } from '../parts/Table.tsx';
import { office } from '../session.ts';
import { subjectOf } from './customer/subject.ts';
import { FLAG_NAMES } from './flag-wording.ts';
import { ManyToAccept } from './review/AcceptMany.tsx';
import { FlagCards } from './review/FlagCards.tsx';
import { legibleParts } from './review/legible-parts.ts';
import { UnusableContent } from './review/UnusableContent.tsx';
import { sayRefusal } from '../parts/say-refusal.ts';

function UnusableVisits({ unusable }: { unusable: UnusableVisit[] }): JSX.Element | null {
  if (unusable.length === 0) return null;
  const hasCash = unusable.some(({ body }) => legibleParts(body).isCash);
  const title = hasCash
    ? t(
        '確かめてほしい集金と、受け取れなかった記録',
        'Cash to check, and visits that could not be used',
      )
    : t('受け取れなかった記録', 'Visits that could not be used');
  return (
    <Section title={title}>
      <p>
        {t(
          '届いたままの形で保管しています。必要なら、お客さまの画面から入力してください。',
          "They are kept as they came. If one matters, enter it on the customer's page.",
        )}
        {hasCash &&
          t(
            '「記録してあります」とある集金は入金済みです。二重に入力しないでください。',
            ' Cash that is said to be posted is in its account already, so do not enter it again.',
          )}
      </p>
      <Table
        label={title}
        rows={unusable}
        keyOf={({ id, hash }) => id + hash}
        columns={[
          [t('受信', 'Received'), ({ receivedAt }) => moment(Date.parse(receivedAt))],
          [t('理由', 'Why'), ({ problem }) => sayRefusal(problem)],
          [t('内容', 'Contents'), (visit) => <UnusableContent {...visit} />],
          [
            t('操作', 'Actions'),
            ({ id, hash }) => (
              <ActionButton
                isSecondary
                label={t('確認済みにする', 'Accept')}
                onClick={() => change('dismiss-stray', { id, hash })}
              />
            ),
            'actions',
          ],
        ]}
      />
    </Section>
  );
}

function Queue({ kind }: { kind: FlagKind | undefined }): JSX.Element {
  const [page, setPage] = useState(0);
  return (
    <Loaded call="review" request={{ kind, page }}>
      {(queue) => (
        <>
          {queue.count === 0 && (
            <Notice tone="good">
              {kind
                ? t('この種類の確認待ちはありません', 'Nothing of this kind is waiting')
                : t('確認待ちはありません', 'Nothing is waiting')}
            </Notice>
          )}
          <FlagCards
            hasKeys
            items={queue.items.map((item) => ({
              subject: subjectOf(item),
              flag: item.flag,
              alike: item.alike,
            }))}
          />
          {(queue.count > queue.size || page > 0) && (
            <Pager of={queue} page={page} onPage={setPage} />
          )}
        </>
      )}
    </Loaded>
  );
}

export function Review(): JSX.Element {
  const kind = FLAG_KINDS.find((each) => each === path.value[1]);
  const { flags } = office().overview;
  const kinds = optionsOf(FLAG_NAMES).map(
    ([each, name]) => [each, `${name} (${flags[each] ?? 0})`] as const,
  );
  return (
    <>
      <div class="row ends">
        <SelectField<string>
          label={t('種類', 'Kind')}
          options={[['', t('すべて', 'All')], ...kinds]}
          value={kind ?? ''}
          onChange={(chosen) => goTo(pathOf('review', chosen))}
        />
        <DialogButton label={t('まとめて確認', 'Accept many')}>
          <ManyToAccept kind={kind} />
        </DialogButton>
        <p class="keys grow soft">
          <kbd>↑</kbd> <kbd>↓</kbd> {t('カードを選ぶ', 'choose a card')} <kbd>↵</kbd>{' '}
          {t('最初のボタンを押す', 'press its first button')}
        </p>
      </div>
      <Queue key={kind} kind={kind} />
      <Loaded call="strays" request={{}}>
        {(unusable) => <UnusableVisits unusable={unusable} />}
      </Loaded>
    </>
  );
}
