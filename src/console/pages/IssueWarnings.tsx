import type { JSX } from 'preact';
import { figure } from '../../core/grouped.ts';
import { countedTwiceWarning, type OpenItems } from '../../protocol/batches.ts';
import { pathOf } from '../../ui/browser/navigation.ts';
import { Notice } from '../../ui/components/Notice.tsx';
import { say, t } from '../../ui/i18n/language.ts';

export function IssueWarnings({ warnings, inStatements }: OpenItems): JSX.Element {
  const { pastDeadline, expiredMeters } = warnings;
  return (
    <>
      {inStatements.count > 0 && (
        <Notice tone="bad">{say(countedTwiceWarning(inStatements))}</Notice>
      )}
      {pastDeadline > 0 && (
        <Notice tone="warn">
          {t(
            `早収期限・お支払期限がすでに過ぎている請求が ${figure(pastDeadline)} 件あります。期限は検針日から数えるので、確定しても延びません。`,
            `${figure(pastDeadline)} bill(s) are already past their deadline. It runs from the reading, so issuing does not extend it.`,
          )}
        </Notice>
      )}
      {expiredMeters > 0 && (
        <Notice
          tone="warn"
          action={<a href={pathOf('meters')}>{t('検満の一覧を開く', 'Open the list')}</a>}
        >
          {t(
            `検満の切れたメーターで計った請求が ${figure(expiredMeters)} 件あります（含まれます）。`,
            `${figure(expiredMeters)} bill(s) were measured by an expired meter (included).`,
          )}
        </Notice>
      )}
    </>
  );
}
