import type { JSX } from 'preact';
import { renderSVG } from 'uqr';

export function QrCode({ link, label }: { link: string; label: string }): JSX.Element {
  const picture = encodeURIComponent(renderSVG(link, { border: 4 }));
  return <img src={`data:image/svg+xml,${picture}`} alt={label} />;
}
