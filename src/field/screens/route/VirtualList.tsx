import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { useStateAt } from '../stop/use-state-at.ts';

/** As `.stop-row` and `.block-row` are in the style sheet. */
const ROW_HEIGHT = 68;
/** The bar and the list's tools take at least this much of the window. */
const HEIGHT_ABOVE = 180;
const SPARE_ROWS = 2;

const windowHeight = signal(innerHeight);
addEventListener('resize', () => (windowHeight.value = innerHeight));

interface Props<Item> {
  items: Item[];
  /** The row to keep in sight, or -1. */
  anchor: number;
  /** When this changes, the list starts again from the anchor or the top. */
  view: string;
  row(item: Item): JSX.Element;
}

/** Draws only the rows in sight, so a route's length costs nothing. */
export function VirtualList<Item extends object>({
  items,
  anchor,
  view,
  row,
}: Props<Item>): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const wantedTop = Math.max(0, anchor - 2);
  const start = `${wantedTop} ${view}`;
  const [top, setTop] = useStateAt(start, wantedTop);

  useLayoutEffect(() => {
    // Scrolling lays the page out, so it waits for the frame, which does that anyway.
    const frame = requestAnimationFrame(() =>
      scroller.current?.scrollTo({ top: wantedTop * ROW_HEIGHT }),
    );
    return () => cancelAnimationFrame(frame);
  }, [start]);

  const inSight = Math.ceil(Math.max(ROW_HEIGHT, windowHeight.value - HEIGHT_ABOVE) / ROW_HEIGHT);
  const first = Math.max(0, Math.min(top, items.length - inSight) - SPARE_ROWS);
  const shown = items.slice(first, first + inSight + 2 * SPARE_ROWS);

  const scrolledTo = (): number => Math.floor((scroller.current?.scrollTop ?? 0) / ROW_HEIGHT);
  const follow = (): void => {
    // Scrolling is heard within a frame, which has no time to replace every row as well.
    if (Math.abs(scrolledTo() - top) < inSight) setTop(scrolledTo());
    else setTimeout(() => setTop(scrolledTo()));
  };

  // The same elements again are not drawn again, so scrolling draws only the new rows.
  const drawn = useMemo(() => new WeakMap<Item, JSX.Element>(), [row]);
  const drawOnce = (item: Item): JSX.Element => {
    const element = drawn.get(item) ?? row(item);
    drawn.set(item, element);
    return element;
  };
  return (
    <div ref={scroller} class="scroller" onScroll={follow}>
      <ul
        style={{ height: `${items.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}
      >
        {shown.map(drawOnce)}
      </ul>
    </div>
  );
}
