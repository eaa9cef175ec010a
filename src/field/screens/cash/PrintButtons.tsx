import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../../../ui/components/Icon.tsx';
import { Notice } from '../../../ui/components/Notice.tsx';
import { t } from '../../../ui/i18n/language.ts';
import type { Slip } from '../../../ui/slip/content.ts';
import { PaperSheet } from '../../../ui/slip/PaperSheet.tsx';
import { pairedPrinter, paper } from '../../state/preferences.ts';
import { sendSheet, sheetStates } from './cash-printing.ts';

const DOUBLE_TAP_MS = 700;

/** `write` is called once for each sheet that is printed. */
export function PrintButtons({ id, write }: { id: string; write(): Promise<Slip> }): JSX.Element {
  const [onPaper, setOnPaper] = useState<Slip>();
  const lastTap = useRef(-Infinity);
  useEffect(() => void (onPaper && print()), [onPaper]);
  const printFromBrowser = ({ timeStamp }: Event): void => {
    // The second tap would turn the original into a copy before it was printed.
    if (timeStamp - lastTap.current > DOUBLE_TAP_MS) void write().then(setOnPaper);
    lastTap.current = timeStamp;
  };
  const state = sheetStates.value[id];
  return (
    <>
      {state === 'failed' && (
        <Notice tone="warn" live>
          {t(
            '記録は済んでいますが、印刷できません。プリンターの電源と用紙を確かめてください。',
            "It is recorded, but not printed. Check the printer's power and paper.",
          )}
        </Notice>
      )}
      <div class="row cash-actions">
        {pairedPrinter.value && (
          <button disabled={state === 'printing'} onClick={() => sendSheet(id, write, true)}>
            <Icon name="print" />
            {state === 'printing' ? t('印刷中…', 'Printing…') : t('印刷', 'Print')}
          </button>
        )}
        <button onClick={printFromBrowser}>
          <Icon name="print" />
          {t('ブラウザーで印刷', 'Print from the browser')}
        </button>
      </div>
      {onPaper && <PaperSheet slip={onPaper} paper={paper.value} />}
    </>
  );
}
