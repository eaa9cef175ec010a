import {
  cleanupOutdatedCaches,
  createHandlerBoundToURL,
  precacheAndRoute,
  type PrecacheEntry,
} from 'workbox-precaching';
import { NavigationRoute, registerRoute } from 'workbox-routing';
import { BACKGROUND_SYNC_TAG } from './sync/background-tag.ts';

/** The worker's own types cannot share a project with the DOM's, so this names what is used. */
interface WorkerEvent {
  tag?: string;
  data?: { type?: string };
  waitUntil(work: Promise<unknown>): void;
}

declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: 'activate' | 'message' | 'sync',
    listener: (event: WorkerEvent) => void,
  ): void;
};

precacheAndRoute(self.__WB_MANIFEST);
cleanupOutdatedCaches();
registerRoute(
  new NavigationRoute(createHandlerBoundToURL('/index.html'), { allowlist: [/^\/(\?|$)/] }),
);

self.addEventListener('sync', (event) => {
  if (event.tag !== BACKGROUND_SYNC_TAG) return;
  // It is bundled into this file, but set up only now, since every cold start waits for the worker.
  event.waitUntil(import('./sync/background.ts').then(({ emptyOutbox }) => emptyOutbox()));
});

self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

// A new release waits for this, which only the reader's word sends.
self.addEventListener('message', (event) => {
  if (event.data?.type === 'SKIP_WAITING') event.waitUntil(self.skipWaiting());
});
