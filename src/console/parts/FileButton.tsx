import type { JSX } from 'preact';

interface Props {
  label: string;
  isPrimary?: boolean;
  disabled?: boolean;
  onChoose(file: File): void;
}

export function FileButton({ label, isPrimary, disabled, onChoose }: Props): JSX.Element {
  const choose = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) onChoose(file);
    // So that the same file can be chosen again once it is mended.
    input.value = '';
  };
  return (
    <label class={isPrimary ? 'button primary' : 'button'}>
      {label}
      <input
        class="unseen"
        type="file"
        disabled={disabled}
        onChange={(event) => choose(event.currentTarget)}
      />
    </label>
  );
}
