import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { Problem } from '../../core/problem.ts';
import type { Text } from '../../core/text.ts';
import type { ConsoleAnswer, ConsoleCall, ConsoleRequest } from '../../protocol/console.ts';
import { Notice } from '../../ui/components/Notice.tsx';
import { t } from '../../ui/i18n/language.ts';
import { ask, isSignedOut, messageOf, news, revision } from '../api.ts';
import { sayRefusal } from './say-refusal.ts';

interface Props<Name extends ConsoleCall> {
  call: Name;
  request: ConsoleRequest<Name>;
  children(answer: ConsoleAnswer<Name>): ComponentChildren;
}

interface State<Name extends ConsoleCall> {
  asked?: string;
  answer?: ConsoleAnswer<Name>;
  failure?: Text;
  /** The `revision` that this is from. */
  at?: number;
}

/** Whether what is on screen is from before this page's own latest change. */
const IsReloading = createContext(false);

/** A form opened straight after a save waits for its result, or it would be refused as stale. */
export function OnceReloaded({ children }: { children: ComponentChildren }): JSX.Element {
  const isReloading = useContext(IsReloading);
  const isReady = useRef(false);
  isReady.current ||= !isReloading;
  return isReady.current ? <>{children}</> : <p class="soft">{t('読み込み中…', 'Loading…')}</p>;
}

/** Shows a call's answer, and asks again when its request or anything in the office changes. */
export function Loaded<Name extends ConsoleCall>({
  call,
  request,
  children,
}: Props<Name>): JSX.Element {
  const [state, setState] = useState<State<Name>>({});
  const asked = JSON.stringify(request);
  useEffect(() => {
    let isWanted = true;
    const at = revision.peek();
    // What was typed into a form stays while the server cannot be reached, or wants a sign-in.
    const fail = (error: unknown): void =>
      setState((last) => ({
        ...(last.asked === asked && (isSignedOut.peek() || !(error instanceof Problem)) && last),
        failure: messageOf(error),
        at,
      }));
    ask(call, request).then(
      (answer) => isWanted && setState({ asked, answer, at }),
      (error: unknown) => isWanted && fail(error),
    );
    return () => void (isWanted = false);
  }, [asked, revision.value, news.value]);

  const { answer, failure } = state;
  if (answer === undefined && !failure) return <p class="soft">{t('読み込み中…', 'Loading…')}</p>;
  return (
    <>
      {failure && (
        <Notice tone="bad" live>
          {sayRefusal(failure)}
        </Notice>
      )}
      <IsReloading.Provider value={state.at !== revision.value}>
        {answer !== undefined && children(answer)}
      </IsReloading.Provider>
    </>
  );
}
