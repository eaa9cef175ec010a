import { whenIdle } from '../../ui/browser/after-frame.ts';
import { hasOutdatedSummaries } from '../store/routes.ts';
import { inBrowser, newsChannel, syncPhotosInTurn, syncVisitsInTurn } from '../sync/browser.ts';
import { enrolWith, type News } from '../sync/link.ts';
import { Scheduler } from '../sync/scheduler.ts';
import { lookForUpdate, requestBackgroundSync } from '../worker-bridge.ts';
import {
  countSaved,
  hear,
  loadEverything,
  routes,
  status,
  store,
  syncState,
  tick,
} from './data.ts';
import { markEnrolled, readAgain } from './lost-storage.ts';

const IDLE_SYNC_MS = 60_000;
const TICK_MS = 30_000;

const syncing = inBrowser(store, (news) => void hear(news));
const photos = new Scheduler(() => syncPhotosInTurn(syncing));

const visits = new Scheduler(async () => {
  syncState.value = 'syncing';
  try {
    await syncVisitsInTurn(syncing);
  } catch (error) {
    syncState.value = 'unreachable';
    if (status.value?.unsent.visits) void requestBackgroundSync();
    throw error;
  }
  syncState.value = 'idle';
  void photos.runNow();
}, IDLE_SYNC_MS);

export function syncNow(): Promise<void> {
  return visits.runNow();
}

/** After a save: tells this tab and the others, and gets it on its way. */
export function announceSaved(news: News): void {
  syncing.announce(news);
  countSaved();
  void requestBackgroundSync();
  // Sending can wait until the next stop is drawn.
  void whenIdle().then(() => {
    syncing.announce('status');
    return syncNow();
  });
}

export async function enrol(code: string): Promise<void> {
  readAgain.value = (await enrolWith(syncing, code)) ?? readAgain.value;
  markEnrolled();
  void navigator.storage?.persist?.();
  await syncNow();
  await loadEverything();
}

/** After an update of the app. Until it is done, or if it fails, the list shows what was stored. */
async function rebuildOutdated(): Promise<void> {
  if (!routes.value.some(hasOutdatedSummaries)) return;
  await (await import('../store/rebuild.ts')).rebuildSummaries(store);
  syncing.announce('everything');
}

export function startSyncing(): void {
  newsChannel.onmessage = ({ data }: MessageEvent<News>) => void hear(data);
  // Safari has no Background Sync, so each of these is a chance to send.
  const resume = (): void => {
    tick();
    void syncNow();
    lookForUpdate();
  };
  addEventListener('online', resume);
  document.addEventListener('visibilitychange', () => {
    if (document.visibilityState === 'visible') resume();
  });
  if (status.value?.enrolment) markEnrolled();
  setInterval(tick, TICK_MS);
  rebuildOutdated().catch(console.error);
  void syncNow();
}
