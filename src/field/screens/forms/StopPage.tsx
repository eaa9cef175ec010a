import type { FunctionComponent, JSX } from 'preact';
import { say } from '../../../ui/i18n/language.ts';
import { lazy } from '../lazy.tsx';
import { PAGE_TITLES, type Page } from '../stop/pages.ts';
import type { PageProps, StopProps } from '../stop/props.ts';
import { ExchangeForm } from './ExchangeForm.tsx';
import { FormHeading } from './FormHeading.tsx';
import { History } from './History.tsx';
import { MoveInForm, MoveOutForm } from './MoveForms.tsx';
import { NoteForm } from './NoteForm.tsx';
import { OrderForm } from './OrderForm.tsx';
import { CorrectionForm, ReportedForm } from './ReadingForms.tsx';
import { SlipPage } from './SlipPage.tsx';
import { UnreadForm } from './UnreadForm.tsx';
import { WorkPage } from './WorkPage.tsx';

const TakeCash = lazy(async () => (await import('../cash/TakeCash.tsx')).TakeCash);

const PAGES: Record<Page, FunctionComponent<PageProps>> = {
  unread: UnreadForm,
  note: NoteForm,
  exchange: ExchangeForm,
  reported: ReportedForm,
  'move-out': MoveOutForm,
  'move-in': MoveInForm,
  slip: SlipPage,
  history: (props) => (props.visit ? <CorrectionForm {...props} /> : <History {...props} />),
  order: OrderForm,
};

export function StopPage({
  page: [name = '', visit],
  ...props
}: StopProps & { page: string[] }): JSX.Element {
  if (name === 'cash') return <TakeCash {...props} />;
  if (name === 'work') {
    return (
      <div class="page">
        <div class="stack">
          <WorkPage {...props} id={visit} />
        </div>
      </div>
    );
  }
  const page = Object.hasOwn(PAGES, name) ? (name as Page) : 'history';
  const Content = PAGES[page];
  return (
    <div class={page === 'slip' ? 'page broad' : 'page'}>
      <div class="stack">
        {page !== 'slip' && <FormHeading {...props} title={say(PAGE_TITLES[page])} />}
        <Content {...props} visit={visit} />
      </div>
    </div>
  );
}
