import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Permission } from '../../protocol/permissions.ts';
import { Dialog } from '../../ui/components/Dialog.tsx';
import { FieldsOfForm, type FieldOnForm, type FormFields } from '../../ui/forms/refused-fields.ts';
import { t } from '../../ui/i18n/language.ts';
import { whyForbidden } from './permission.tsx';
import { refusalsOf } from './say-refusal.ts';
import { useAction, type Action, type Work } from './use-action.tsx';

const CloseDialog = createContext<(() => void) | undefined>(undefined);

/** What `onSubmit` gives when it has only asked a further question. */
export const KEEP_OPEN = Symbol('keep open');

interface Guarded {
  /** `edit` unless it says otherwise. Say `view` where nothing is changed. */
  needs?: Permission;
}

interface FormProps extends Guarded {
  label?: string;
  /** Undefined until the form is complete. */
  onSubmit: Work | undefined;
  /** Keeps a dialog open afterwards, to show the result. */
  stays?: boolean;
  /** Disables the button, and says why beside it. */
  whyNot?: string;
  /** For a form beside the page's main one: a page has one primary button. */
  isSecondary?: boolean;
  children?: ComponentChildren;
}

function besideFields(failure: Action['failure']): FormFields['refused'] {
  const refusals = failure ? refusalsOf(failure.message, failure.fields) : [];
  return new Map(
    refusals.flatMap(({ field, cause }) =>
      field ? [[field.id, { value: field.value, cause }]] : [],
    ),
  );
}

export function Form({
  label = t('保存', 'Save'),
  onSubmit,
  stays,
  whyNot: whyNotYet,
  isSecondary,
  needs = 'edit',
  children,
}: FormProps): JSX.Element {
  const whyNot = whyForbidden(needs) ?? whyNotYet;
  const [fields] = useState(() => new Map<string, FieldOnForm>());
  const { run, isBusy, status, failure } = useAction(() => [...fields.values()]);
  const refused = besideFields(failure);
  useEffect(() => {
    const [first] = refused.keys();
    if (first) document.getElementById(first)?.focus();
  }, [failure]);
  const close = useContext(CloseDialog);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!onSubmit || whyNot) return;
    run(async (job) => {
      const result = await onSubmit(job);
      if (!stays && result !== KEEP_OPEN) close?.();
      return result;
    });
  };
  return (
    <form class="stack" onSubmit={submit}>
      <FieldsOfForm.Provider value={{ fields, refused }}>{children}</FieldsOfForm.Provider>
      <div class="row">
        <button
          class={isSecondary ? undefined : 'primary'}
          disabled={isBusy || !onSubmit || Boolean(whyNot)}
        >
          {label}
        </button>
        {whyNot && <span class="soft">{whyNot}</span>}
      </div>
      {status}
    </form>
  );
}

/** A form inside it closes it once done. */
export function FormDialog(props: {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <Dialog title={props.title} onClose={props.onClose}>
      <CloseDialog.Provider value={props.onClose}>{props.children}</CloseDialog.Provider>
    </Dialog>
  );
}

interface DialogButtonProps extends Guarded {
  label: string;
  title?: string;
  class?: string;
  children: ComponentChildren;
}

export function DialogButton({
  label,
  title = label,
  class: look,
  needs = 'edit',
  children,
}: DialogButtonProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const whyNot = whyForbidden(needs);
  const close = (): void => setOpen(false);
  return (
    <>
      <button
        type="button"
        class={look}
        aria-haspopup="dialog"
        disabled={Boolean(whyNot)}
        title={whyNot}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && (
        <FormDialog title={title} onClose={close}>
          {children}
        </FormDialog>
      )}
    </>
  );
}

export function ConfirmButton({
  label,
  question,
  onConfirm,
  needs,
}: Guarded & {
  label: string;
  question: string;
  onConfirm: Work;
}): JSX.Element {
  return (
    <DialogButton label={label} class="danger" needs={needs}>
      <Form label={t('実行する', 'Confirm')} onSubmit={onConfirm}>
        <p>{question}</p>
      </Form>
    </DialogButton>
  );
}

interface ActionProps extends Guarded {
  label: string;
  onClick: Work;
  isSecondary?: boolean;
}

export function ActionButton({
  label,
  onClick,
  isSecondary,
  needs = 'edit',
}: ActionProps): JSX.Element {
  const whyNot = whyForbidden(needs);
  const { run, isBusy, status } = useAction();
  return (
    <>
      <button
        type="button"
        class={isSecondary ? undefined : 'primary'}
        disabled={isBusy || Boolean(whyNot)}
        title={whyNot}
        onClick={() => run(onClick)}
      >
        {label}
      </button>
      {status}
    </>
  );
}
