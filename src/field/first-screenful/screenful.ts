// Starting the app and reading a long route take a slow tablet a noticeable while. So the list that
// the app will open on is kept as HTML, and the page shows it meanwhile.
import type { Day } from '../../core/calendar.ts';

export const SCREENFUL_KEY = 'first-screenful';
/** Where the list and the stop stand side by side. */
export const WIDE_SCREEN = '(min-width: 960px) and (orientation: landscape)';

export interface Screenful {
  html: string;
  /** The address of its route. */
  path: string;
  language: string;
  theme: string | undefined;
  /** The day on which the next round opens, and every stop is unread again. */
  expires: Day;
  /** As `circumstances` gave them when it was drawn. */
  drawnFor: string;
}

/** The release, the layout and the colours. When any has changed, a screenful no longer fits. */
export function circumstances(): string {
  const release = document.querySelector('script[type=module]')?.getAttribute('src');
  const media = [WIDE_SCREEN, '(prefers-color-scheme: dark)'];
  return [release, ...media.map((query) => matchMedia(query).matches)].join();
}
