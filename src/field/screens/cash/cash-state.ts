// What the cash screens share: the book as it stands, and one way to write in it.
import { signal } from '@preact/signals';
import { useEffect, useRef, useState } from 'preact/hooks';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { t } from '../../../ui/i18n/language.ts';
import { CashRefusal, readCashBook } from '../../cash/cash-book.ts';
import type { Hand, WholeCashBook } from '../../cash/cash-book.ts';
import { confirmByFeel, warnByFeel } from '../../devices/feedback.ts';
import { status, store } from '../../state/data.ts';
import { reader } from '../../state/reader.ts';
import { announceSaved } from '../../state/syncing.ts';

export const CASH_PATH = '#/cash';

/** A receipt's page, or a total's. */
export function cashPath(id: string): string {
  return pathOf('cash', id);
}

const book = signal<WholeCashBook | undefined>(undefined);

async function readAgain(): Promise<void> {
  book.value = await readCashBook(store);
}

/** The status changes whenever any tab saves something. */
export function useCashBook(): WholeCashBook | undefined {
  useEffect(() => void readAgain().catch(console.warn), [status.value]);
  return book.value;
}

export function handOf(id = store.world.newId()): Hand {
  return { id, reader: reader.value };
}

export function noSeries(): string {
  return t(
    '領収証の番号がまだ届いていません。電波のある場所で一度同期してください。',
    'This tablet has no receipt numbers yet. Sync once where there is a signal.',
  );
}

function causeOf(error: unknown): string {
  if (error instanceof CashRefusal) {
    if (error.reason === 'no-series') return noSeries();
    return t(
      '内容が変わりました。確かめてからやり直してください。',
      'Something changed. Check it and try again.',
    );
  }
  return (error as Error).name === 'QuotaExceededError'
    ? t(
        '端末の空き容量がありません。空きを作ってからやり直してください。',
        'This device is out of space. Free some, and try again.',
      )
    : t(
        '端末に書き込めません。アプリを開き直してください。',
        'This device could not be written to. Reopen the app.',
      );
}

export interface CashWriter {
  /** Why the last write left nothing. */
  failure: string | undefined;
  forgetFailure(): void;
  /** `then` runs only once the record is on disk. */
  write<Result>(work: () => Promise<Result>, then: (result: Result) => void): Promise<void>;
}

export function useCashWriter(): CashWriter {
  const [failure, setFailure] = useState<string>();
  const isWriting = useRef(false);
  return {
    failure,
    forgetFailure: () => setFailure(undefined),
    async write(work, then) {
      // A gloved double tap is one record.
      if (isWriting.current) return;
      isWriting.current = true;
      const done = await work().then(
        (result) => ({ result }),
        (error: unknown) => setFailure(causeOf(error)),
      );
      await readAgain().catch(console.warn);
      isWriting.current = false;
      if (!done) return warnByFeel();
      setFailure(undefined);
      announceSaved('status');
      confirmByFeel();
      then(done.result);
    },
  };
}
