import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { afterFrame, whenIdle } from '../../../ui/browser/after-frame.ts';
import { useStateAt } from '../stop/use-state-at.ts';
import { nextInstalment } from './instalments.ts';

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
  /** Each must have a key. */
  row(item: Item): JSX.Element;
}

function useInstalments(inSight: string[], spare: string[]): Set<string> {
  // As of the last frame, so that scrolling and an instalment do not both add rows to the next.
  const painted = useRef<Set<string>>(undefined);
  const [, redraw] = useState({});
  const ready = nextInstalment(inSight, spare, painted.current);
  useLayoutEffect(() => {
    const isLacking = (key: string): boolean => !ready.has(key);
    let isLatest = true;
    void afterFrame().then(() => {
      if (!isLatest) return;
      painted.current = ready;
      if (inSight.some(isLacking)) redraw({});
      else if (spare.some(isLacking)) void whenIdle().then(() => redraw({}));
    });
    return () => (isLatest = false);
  }, [ready]);
  return ready;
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

  const rowsInSight = Math.ceil(Math.max(1, (windowHeight.value - HEIGHT_ABOVE) / ROW_HEIGHT));
  const firstInSight = Math.max(0, Math.min(top, items.length - rowsInSight));
  const first = Math.max(0, firstInSight - SPARE_ROWS);

  // The same elements again are not drawn again, so scrolling draws only the new rows.
  const drawn = useMemo(() => new WeakMap<Item, JSX.Element>(), [row]);
  const rows = items.slice(first, firstInSight + rowsInSight + SPARE_ROWS).map((item) => {
    const element = drawn.get(item) ?? row(item);
    drawn.set(item, element);
    return element;
  });
  const spare = rows.map(({ key }) => key as string);
  const inSight = spare.splice(firstInSight - first, rowsInSight);
  const ready = useInstalments(inSight, spare);

  const follow = (): void => setTop(Math.floor((scroller.current?.scrollTop ?? 0) / ROW_HEIGHT));
  return (
    <div ref={scroller} class="scroller" onScroll={follow}>
      <ul
        style={{ height: `${items.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}
      >
        {rows.map((element) =>
          ready.has(element.key) ? (
            element
          ) : (
            <li key={element.key} class="row-to-come" aria-hidden="true" />
          ),
        )}
      </ul>
    </div>
  );
}
