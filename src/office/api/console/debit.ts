import type { DEBIT_CALLS } from '../../../protocol/console/debit.ts';
import { collectorsFor, removeCollector, saveCollector } from '../../debit/collectors.ts';
import { linePage, requestPage } from '../../debit/lists.ts';
import { payersAtStop, savePayer } from '../../debit/payer-edits.ts';
import { previewDebit, requestDebit, withdrawRequest } from '../../debit/requests.ts';
import type { Handlers } from './handlers.ts';

export const DEBIT_HANDLERS: Handlers<typeof DEBIT_CALLS> = {
  payers: (actor, { point }) => payersAtStop(actor, point),
  'save-payer': savePayer,
  collectors: collectorsFor,
  'save-collector': async (actor, typed) => void (await saveCollector(actor, typed)),
  'remove-collector': (actor, { name }) => removeCollector(actor, name),
  'preview-debit': ({ office }, wanted) => previewDebit(office, wanted),
  'request-debit': (actor, wanted) => requestDebit(actor, wanted),
  'withdraw-debit': (actor, { number }) => withdrawRequest(actor, number),
  'debit-requests': ({ office }, { page }) => requestPage(office.db, page),
  'debit-lines': ({ office }, { number, page }) => linePage(office.db, number, page),
};
