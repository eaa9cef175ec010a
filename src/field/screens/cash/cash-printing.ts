import { signal } from '@preact/signals';
import type { Settings } from '../../../protocol/settings.ts';
import type { Slip } from '../../../ui/slip/content.ts';
import { notePrinting } from '../../cash/cash-book.ts';
import { receiptSheet } from '../../cash/papers.ts';
import { printSheet } from '../../devices/slip-printer.ts';
import { store } from '../../state/data.ts';
import type { CashLine } from '../../store/cash.ts';

/** By the id of a receipt or a total. */
export const sheetStates = signal<Record<string, 'printing' | 'failed' | undefined>>({});

/** If the printing cannot be noted, the sheet says that it is a copy: there are never two originals. */
export async function receiptForPaper(line: CashLine, settings: Settings): Promise<Slip> {
  const isCopy = await notePrinting(store, line.receipt.payment.id).catch(() => true);
  return receiptSheet(line, settings, { isCopy });
}

export function sendSheet(id: string, write: () => Promise<Slip>, mayAsk: boolean): void {
  const become = (state?: 'printing' | 'failed'): void => {
    sheetStates.value = { ...sheetStates.value, [id]: state };
  };
  if (sheetStates.value[id] === 'printing') return;
  become('printing');
  printSheet(write, mayAsk).then(
    () => become(),
    () => become('failed'),
  );
}
