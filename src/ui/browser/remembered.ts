import { signal, type Signal } from '@preact/signals';

export function readLocal<T>(key: string): T | undefined {
  try {
    return (JSON.parse(localStorage.getItem(key) ?? 'null') as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** For conveniences only: with storage full or barred, the page carries on without them. */
export function writeLocal(key: string, value: unknown): void {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
  } catch {
    return;
  }
}

/** A signal that keeps its value in this browser once it is changed, the same in every tab. */
export function remembered<T>(key: string, initial: T): Signal<T> {
  let kept = readLocal<T>(key) ?? initial;
  const value = signal(kept);
  value.subscribe((current) => {
    if (current !== kept) writeLocal(key, (kept = current));
  });
  globalThis.addEventListener?.('storage', (event) => {
    if (event.key === key) value.value = kept = readLocal<T>(key) ?? initial;
  });
  return value;
}
