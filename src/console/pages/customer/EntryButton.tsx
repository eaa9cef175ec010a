import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Permission } from '../../../protocol/permissions.ts';
import { ask, revision } from '../../api.ts';
import { DialogButton } from '../../parts/Form.tsx';
import { OnceReloaded } from '../../parts/Loaded.tsx';
import { subjectOfFile, type Subject } from './subject.ts';

interface Opening {
  subject: Subject;
  form(subject: Subject): JSX.Element;
}

/** The page behind is loaded again only on closing, since that may take this dialog away. */
function AsOpened({ subject, form }: Opening): JSX.Element {
  const [held, setHeld] = useState(subject);
  const [isPageStale, setPageStale] = useState(false);
  useEffect(() => (isPageStale ? () => void (revision.value += 1) : undefined), [isPageStale]);

  const refresh = async (): Promise<void> => {
    setHeld(subjectOfFile(await ask('customer', { id: held.point.id })));
    setPageStale(true);
  };
  return form({ point: held.point, ledger: held.ledger, refresh });
}

/** Opens a form on the supply point as it was at that moment. */
export function EntryButton({
  subject,
  form,
  ...button
}: Opening & { label: string; title?: string; class?: string; needs?: Permission }): JSX.Element {
  return (
    <DialogButton {...button}>
      <OnceReloaded>
        <AsOpened subject={subject} form={form} />
      </OnceReloaded>
    </DialogButton>
  );
}
