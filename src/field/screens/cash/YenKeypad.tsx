import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Icon } from '../../../ui/components/Icon.tsx';
import { t } from '../../../ui/i18n/language.ts';

const KEYS = [...'7894561230', '00'];

interface Props {
  onKey(key: string): void;
  /** The customer has the very amount. */
  onExact(): void;
  onTake: (() => void) | undefined;
}

/** The reading keypad's keys in their places, with 00 for its point. */
export function YenKeypad({ onKey, onExact, onTake }: Props): JSX.Element {
  // An ordinary effect waits for a paint, and a key typed meanwhile would go onto the old figure.
  useLayoutEffect(() => {
    const fromKeyboard = ({ key, target }: KeyboardEvent): void => {
      if ((target as Element).closest('input, dialog')) return;
      if (KEYS.includes(key)) onKey(key);
      if (key === 'Backspace') onKey('erase');
    };
    addEventListener('keydown', fromKeyboard);
    return () => removeEventListener('keydown', fromKeyboard);
  }, [onKey]);
  return (
    <div class="keypad">
      {KEYS.map((key) => (
        <button key={key} class={`key-${key}`} onClick={() => onKey(key)}>
          {key}
        </button>
      ))}
      <button class="key-erase" aria-label={t('1字消す', 'Erase')} onClick={() => onKey('erase')}>
        <Icon name="erase" />
      </button>
      <button class="key-more" onClick={onExact}>
        {t('ちょうど', 'Exact')}
      </button>
      <button class="key-main primary" disabled={!onTake} onClick={onTake}>
        {t('領収', 'Take')}
      </button>
    </div>
  );
}
