import { countUnsent } from '../store/journal.ts';
import { Store } from '../store/store.ts';
import { inBrowser, syncPhotosInTurn, syncVisitsInTurn } from './browser.ts';

const store = new Store();

/** The service worker's sync. A rejection makes the browser try again later. */
export async function emptyOutbox(): Promise<void> {
  const syncing = inBrowser(store);
  if ((await countUnsent(store)).visits > 0) await syncVisitsInTurn(syncing);
  await syncPhotosInTurn(syncing);
}
