import type { JSX } from 'preact';
import { text, type Text } from '../../../core/text.ts';
import type { ImportKind, ImportReport } from '../../../protocol/imports.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { say } from '../../../ui/i18n/language.ts';
import { office } from '../../session.ts';
import { reviewCount } from '../month/agenda.ts';
import { Counts } from './Preview.tsx';

function nextStep(kind: ImportKind, bill: boolean): [words: Text, page: string] {
  const bringsRecords = ['customers', 'readings', 'exchanges', 'visits'].includes(kind);
  if (bringsRecords && reviewCount(office().overview) > 0) {
    return [text('次へ: 確認待ちの記録を見る', 'Next: see what waits in review'), 'review'];
  }
  if (bill) return [text('次へ: 確定に進む', 'Next: issue the bills'), 'batches'];
  if (kind === 'readings') {
    return [text('次へ: 請求額を比べる', 'Next: compare the bills'), 'parallel'];
  }
  return [text('次へ: 残りの仕事を見る', 'Next: see what is left to do'), ''];
}

/** What an import did, and where to go from it. */
export function Imported({ report, bill }: { report: ImportReport; bill: boolean }): JSX.Element {
  const [words, page] = nextStep(report.kind, bill);
  return (
    <>
      <Counts counts={report.counts} yen={report.yen} />
      <div>
        <a class="button" href={pathOf(page)}>
          {say(words)}
        </a>
      </div>
    </>
  );
}
