// The build writes this into index.html, so it runs before the app. The app starts without it too.
import { dayInJapan } from '../../core/calendar.ts';
import { readLocal } from '../../ui/browser/remembered.ts';
import { circumstances, SCREENFUL_KEY, type Screenful } from './screenful.ts';

function fits({ path, expires, drawnFor }: Screenful): boolean {
  const opensThere = ['', path].includes(location.hash);
  return opensThere && dayInJapan(Date.now()) < expires && drawnFor === circumstances();
}

function show({ html, language, theme }: Screenful): void {
  document.documentElement.lang = language;
  document.documentElement.dataset.theme = theme;
  // The browser itself wrote this from the app's elements, so a customer's name is still only text.
  (document.getElementById('app') as HTMLElement).innerHTML = html;
}

const kept = readLocal<Screenful>(SCREENFUL_KEY);
if (kept && fits(kept)) show(kept);
