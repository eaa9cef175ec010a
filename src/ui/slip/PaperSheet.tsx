import { render, type JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Slip } from './content.ts';
import type { Paper } from './paper.ts';
import { SlipSheet } from './SlipSheet.tsx';

const MM_PER_PIXEL = 25.4 / 96;
const ROLL_FEED_MM = 8;

/** While this is mounted, the browser prints the slip and nothing else. */
export function PaperSheet({ slip, paper }: { slip: Slip; paper: Paper }): JSX.Element | null {
  useLayoutEffect(() => {
    const holder = document.createElement('div');
    holder.className = `paper paper-${paper}`;
    holder.lang = 'ja';
    holder.setAttribute('aria-hidden', 'true');
    document.body.append(holder);
    render(<SlipSheet slip={slip} />, holder);

    // CSS cannot ask for a roll of any length, so the page is made as long as the slip.
    const length = Math.ceil(holder.offsetHeight * MM_PER_PIXEL) + ROLL_FEED_MM;
    const page = new CSSStyleSheet();
    page.replaceSync(
      `@page { ${paper === 'a4' ? 'size: A4; margin: 20mm' : `size: ${paper}mm ${length}mm; margin: 0`} }`,
    );
    document.adoptedStyleSheets = [page];
    return () => {
      holder.remove();
      document.adoptedStyleSheets = [];
    };
  });
  return null;
}
