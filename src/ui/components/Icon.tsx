import type { JSX } from 'preact';

const PATHS = {
  back: 'M15 5l-7 7 7 7',
  next: 'M9 5l7 7-7 7',
  check: 'M4 13l5 5L20 7',
  cross: 'M6 6l12 12M18 6L6 18',
  clock: 'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 8v4l3 2',
  about: 'M4 10c3-4 5-1 8 0s5 3 8-1M4 16c3-4 5-1 8 0s5 3 8-1',
  warning: 'M12 4L2.5 20h19zM12 10v4M12 17v.5',
  flag: 'M6 21V4h12l-3 4 3 4H6',
  erase: 'M9 5h12v14H9l-7-7zM12 9l6 6M18 9l-6 6',
  search: 'M10 4a6 6 0 1 0 0 12 6 6 0 0 0 0-12zM15 15l6 6',
  scan: 'M3 8V4h4M17 4h4v4M21 16v4h-4M7 20H3v-4M8 8v8M12 8v8M16 8v8',
  reverse: 'M8 20V4L4 8M16 4v16l4-4',
  settings: 'M4 7h16M4 17h16M9 4v6M15 14v6',
  upload: 'M12 16V4L7 9M12 4l5 5M4 20h16',
  offline: 'M3 3l18 18M2 9a15 15 0 0 1 4-3M11 4a15 15 0 0 1 11 5M6 13a9 9 0 0 1 4-2M12 19v.5',
  print: 'M7 8V3h10v5M7 17H3V8h18v9h-4M7 13h10v8H7z',
  pin: 'M12 21c4-5 7-8 7-11a7 7 0 0 0-14 0c0 3 3 6 7 11zM12 10v.5',
  more: 'M5 12h.5M12 12h.5M19 12h.5',
};

export type IconName = keyof typeof PATHS;

/** Always beside words or a label, so it is hidden from screen readers. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
