import type { ComponentChildren, JSX } from 'preact';
import { Dialog } from '../../../ui/components/Dialog.tsx';
import { Notice } from '../../../ui/components/Notice.tsx';
import { t } from '../../../ui/i18n/language.ts';

interface Props {
  title: string;
  /** What the button will do, in numbers. */
  action: string;
  failure: string | undefined;
  onConfirm(): void;
  onClose(): void;
  children: ComponentChildren;
}

export function Confirm(props: Props): JSX.Element {
  const { title, action, failure, onConfirm, onClose, children } = props;
  return (
    <Dialog title={title} onClose={onClose}>
      <div class="stack">
        {children}
        {failure && (
          <Notice tone="bad" live>
            {t('記録できませんでした。', 'It was NOT recorded. ')}
            {failure}
          </Notice>
        )}
        <button class="primary large" onClick={onConfirm}>
          {action}
        </button>
        <button class="large" onClick={onClose}>
          {t('戻る', 'Go back')}
        </button>
      </div>
    </Dialog>
  );
}
