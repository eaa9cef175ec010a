import { computed } from '@preact/signals';
import { render } from 'preact';
import { afterFrame } from '../ui/browser/after-frame.ts';
import { goTo } from '../ui/browser/navigation.ts';
import { applyTheme } from '../ui/browser/theme.ts';
import { keepFirstScreenful } from './first-screenful/keep.tsx';
import { App } from './screens/App.tsx';
import { Home, onceLoaded, StopPane } from './screens/later.ts';
import { shieldDoubleTaps } from './screens/tap-shield.ts';
import { loadEverything, routes, status } from './state/data.ts';
import { dropDrafts } from './state/drafts.ts';
import { lastRoute } from './state/preferences.ts';
import { onSyncButton } from './state/sync-button.ts';
import { routePath } from './state/walking.ts';
import { registerWorker } from './worker-bridge.ts';
import '../ui/styles/index.css';

function resumeRoute(): void {
  const route = routes.value.find(({ id }) => id === lastRoute.value);
  if (route && location.hash === '') goTo(routePath(route), 'replaceState');
}

function startTheRest(): void {
  registerWorker().catch(() => {});
  computed(() => status.value?.refusal).subscribe((refusal) =>
    dropDrafts(refusal === 'revoked' ? 'all' : 'stale'),
  );
  keepFirstScreenful();
  Home.preload();
  StopPane.preload();
  onceLoaded(({ startSyncing }) => startSyncing());
}

function draw(): void {
  const root = document.getElementById('app') as HTMLElement;
  // The first screenful has stood in until now.
  root.replaceChildren();
  render(<App />, root);
}

async function start(): Promise<void> {
  applyTheme();
  shieldDoubleTaps();
  onSyncButton.value = () => onceLoaded(({ syncNow }) => syncNow());
  // If the store cannot be opened, the app says so in place of a blank page.
  await loadEverything().then(resumeRoute, () => {});
  draw();
  await afterFrame();
  startTheRest();
}

void start();
