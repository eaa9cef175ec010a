import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { newSince } from '../../../reading/ledger/latest.ts';
import { SET_ASIDE_WORDING } from '../../../reading/review/set-aside-wording.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { shortDay } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { isLeftHanded } from '../../state/preferences.ts';
import { stopPath } from '../../state/walking.ts';
import { lazy } from '../lazy.tsx';
import { BillLine } from './BillLine.tsx';
import { DialInput } from './DialInput.tsx';
import { hintFor, mainKey, meterInHand, shownOutcome } from './entry-state.ts';
import { Keypad } from './Keypad.tsx';
import { afterKey } from './keys.ts';
import { LowerQuestion } from './LowerQuestion.tsx';
import { PastYear } from './PastYear.tsx';
import type { StopProps } from './props.ts';
import { NextStop, StopHeading } from './StopHeading.tsx';
import { useEntry, type Entry } from './use-entry.ts';
import { useStateAt } from './use-state-at.ts';
import './stop.css';

const Breakdown = lazy(async () => (await import('../forms/SlipPage.tsx')).Breakdown);
const MeterCheck = lazy(async () => (await import('./MeterCheck.tsx')).MeterCheck);
const MoreMenu = lazy(async () => (await import('./MoreMenu.tsx')).MoreMenu);

function AlreadyDone({
  stop: { done, today },
  entry,
}: StopProps & { entry: Entry }): JSX.Element | null {
  const [first] = done;
  if (!first) return null;
  const { isEarly = false } = entry.draft;
  const what =
    first.kind === 'reading'
      ? first.dials.map(({ value }) => value).join(', ')
      : t('推定', 'estimated');
  const day = shortDay(first.date);
  const toggle = first.date < today && (
    <button aria-pressed={isEarly} onClick={() => entry.setEarly(!isEarly)}>
      {t('次回分', 'Next round')}
    </button>
  );
  return (
    <Notice tone="good" action={toggle}>
      {t(`検針済み ${what}（${day}）。`, `Done: ${what} (${day}). `)}
      {isEarly
        ? t('次回分として記録します', "This will be next round's")
        : t('入力すると訂正します', 'Type to correct it')}
    </Notice>
  );
}

export function ReadingEntry(props: StopProps): JSX.Element {
  const entry = useEntry(props);
  const { states, draft, question, refusal } = entry;
  const [chosen, setChosen] = useStateAt<number | undefined>(props.summary.id, undefined);
  const [opened, setOpened] = useStateAt<'more' | 'breakdown' | undefined>(
    props.summary.id,
    undefined,
  );
  // The same elements again are not drawn again, which keeps a digit cheap.
  const [heading, pastYear, nextStop] = useMemo(
    () => [<StopHeading {...props} />, <PastYear stop={props.stop} />, <NextStop {...props} />],
    [props.stop, props.route, props.rates],
  );
  const active = (chosen !== undefined && states[chosen]) || meterInHand(entry);
  const main = mainKey(states, active);
  const outcome = shownOutcome(props.stop, entry, props.rates);

  const proceed = (): void => {
    if (main.kind === 'next') return setChosen(main.meter);
    if (main.kind === 'disabled') return;
    entry.submit();
    setChosen(undefined);
  };
  const close = (): void => setOpened(undefined);

  return (
    <div class={isLeftHanded.value ? 'stop left-handed' : 'stop'}>
      <div class="stop-facts">
        {heading}
        <AlreadyDone {...props} entry={entry} />
        {refusal && (
          <Notice tone="bad" live>
            {say(SET_ASIDE_WORDING[refusal])}
          </Notice>
        )}
        {draft.doubted && !refusal && (
          <MeterCheck key={props.summary.id} concern={draft.doubted} entry={entry} />
        )}
        {pastYear}
        {nextStop}
      </div>
      <div class="dials">
        {states.map((state, index) => (
          <DialInput
            key={index}
            state={state}
            readOn={entry.before.readOn}
            newSince={newSince(entry.before, state.meter)}
            turn={states.length > 1 ? `${index + 1}/${states.length}` : undefined}
            isActive={state === active}
            onFocus={() => setChosen(index)}
            onType={(typed) => entry.type(state.meter.id, typed)}
            onEnter={proceed}
          />
        ))}
      </div>
      {/* Not itself a cell of the grid, so a new bill is laid out without the rest. */}
      <div>
        <BillLine outcome={outcome} hint={outcome ? undefined : say(hintFor(props.stop, entry))}>
          <button onClick={() => setOpened('breakdown')}>{t('内訳', 'Details')}</button>
        </BillLine>
      </div>
      <Keypad
        hasDecimals={active.meter.decimals > 0}
        onKey={(key) => entry.type(active.meter.id, afterKey(active.typed, key, active.meter))}
        onMore={() => setOpened('more')}
        main={{
          label: main.kind === 'next' ? t('次へ', 'Next') : t('保存', 'Save'),
          disabled: main.kind === 'disabled',
          onPress: proceed,
        }}
      />
      {question && (
        <LowerQuestion
          state={question}
          exchangePath={stopPath(props.summary, 'exchange')}
          onAnswer={(answer) => {
            entry.answer(answer);
            setChosen(undefined);
          }}
        />
      )}
      {opened === 'more' && <MoreMenu summary={props.summary} onClose={close} />}
      {opened === 'breakdown' && outcome && (
        <Breakdown {...props} outcome={outcome} onClose={close} />
      )}
    </div>
  );
}
