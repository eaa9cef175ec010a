import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { addMonths, type Month } from '../../../core/calendar.ts';
import { offerFile } from '../../../ui/browser/download.ts';
import { TextField } from '../../../ui/forms/fields.tsx';
import { language, t } from '../../../ui/i18n/language.ts';
import { addressOf, send } from '../../api.ts';
import { ActionButton } from '../../parts/Form.tsx';
import './reports.css';

const WHOLE_MONTH = /^2\d{3}-(0[1-9]|1[0-2])$/;

interface Props {
  /** Absent where the report has no file. */
  dataset?: 'summary' | 'readers' | 'payments';
  /** Starts the file's name. */
  title?: string;
  /** The page's primary button is elsewhere. */
  isSecondary?: boolean;
  actions?: ComponentChildren;
  first: Month;
  children(month: Month): ComponentChildren;
}

/** A report of one month, under the controls that choose the month and download it. */
export function ReportMonth(props: Props): JSX.Element {
  const { dataset, title, first, isSecondary, actions, children } = props;
  // While a month is half typed, the last whole one stays on screen.
  const [{ typed, month }, setChosen] = useState({ typed: first, month: first });
  const choose = (value: string): void =>
    setChosen({ typed: value, month: WHOLE_MONTH.test(value) ? value : month });
  const download = async (): Promise<void> => {
    const spec = { dataset, month, format: 'xlsx', headers: language.value, values: 'words' };
    offerFile(`${title} ${month}.xlsx`, await (await send(addressOf('export', spec))).blob());
  };
  return (
    <>
      <div class="card row report-month">
        <TextField label={t('対象の月', 'Month')} kind="month" value={typed} onChange={choose} />
        <button onClick={() => choose(addMonths(month, -1))}>{t('前の月', 'Earlier')}</button>
        <button onClick={() => choose(addMonths(month, 1))}>{t('次の月', 'Later')}</button>
        <span class="grow" />
        {actions}
        {dataset && (
          <ActionButton
            isSecondary={isSecondary}
            needs="view"
            label={t('Excel に書き出す', 'Export to Excel')}
            onClick={download}
          />
        )}
      </div>
      <div key={month} class="stack">
        {children(month)}
      </div>
    </>
  );
}
