import { useMemo, useState } from 'preact/hooks';

/** State that starts afresh at each place, such as a stop. */
export function useStateAt<Value>(place: string, initial: Value): [Value, (value: Value) => void] {
  const box = useMemo(() => ({ value: initial }), [place]);
  const [, redraw] = useState({});
  const set = (value: Value): void => {
    if (value === box.value) return;
    box.value = value;
    redraw({});
  };
  return [box.value, set];
}
