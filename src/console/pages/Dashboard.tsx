import type { JSX } from 'preact';
import { Icon } from '../../ui/components/Icon.tsx';
import { longDay, monthLabel } from '../../ui/i18n/format.ts';
import { t } from '../../ui/i18n/language.ts';
import { Section } from '../parts/Section.tsx';
import { Table } from '../parts/Table.tsx';
import { office } from '../session.ts';
import { OpeningQuestion } from './accounts/Opening.tsx';
import { agendaOf, type Task } from './month/agenda.ts';
import './month/month.css';
import { SetUpSteps } from './month/SetUpSteps.tsx';
import { Stages } from './month/Stages.tsx';
import { taskWording } from './month/task-wording.ts';
import { closedDays, routeColumns } from './routes/route-columns.tsx';
import { contactColumns } from './tablet-status.tsx';

function Tasks({ tasks, isLate }: { tasks: Task[]; isLate: boolean }): JSX.Element {
  if (tasks.length === 0) {
    return <p class="soft">{t('いまはありません', 'Nothing at the moment')}</p>;
  }
  return (
    <ul class="tasks">
      {tasks.map(taskWording).map(({ words, detail, href }) => (
        <li key={words}>
          <a href={href}>
            <span class={isLate ? 'disc bad' : 'disc'}>
              <Icon name={isLate ? 'warning' : 'clock'} />
            </span>
            <p class="grow">
              <b>{words}</b> {detail && <small>{detail}</small>}
            </p>
            <Icon name="next" />
          </a>
        </li>
      ))}
    </ul>
  );
}

function ThisMonth({ first }: { first: Task | undefined }): JSX.Element {
  const { overview } = office();
  const month = monthLabel(overview.month.month);
  const title = t(`${month}の検針と請求`, month);
  const lead = first && taskWording(first);
  return (
    <section class="hero stack" aria-label={title}>
      <div class="row">
        <div class="grow">
          <h2>{title}</h2>
          <p>{t(`今日は ${longDay(overview.today)}`, `Today is ${longDay(overview.today)}`)}</p>
        </div>
        {lead && (
          <a class="button primary" href={lead.href}>
            {lead.action}
            <Icon name="next" />
          </a>
        )}
      </div>
      <Stages overview={overview} />
    </section>
  );
}

export function Dashboard(): JSX.Element {
  const { overview, shared } = office();
  const { setUp, late, next } = agendaOf({
    ...overview,
    hasCompany: shared.settings.company.name !== '',
    hasPlans: shared.rates.tariffs.length > 0,
    closed: closedDays(),
  });
  const tablets = overview.devices.filter(({ state }) => state !== 'revoked');
  return (
    <>
      {setUp ? <SetUpSteps steps={setUp} /> : <ThisMonth first={late[0] ?? next[0]} />}
      <OpeningQuestion />
      {overview.routes.length > 0 && (
        <>
          <div class="halves">
            <Section title={t('対応が必要なこと', 'Needs attention')}>
              <Tasks tasks={late} isLate />
            </Section>
            <Section title={t('次にすること', 'Next')}>
              <Tasks tasks={next} isLate={false} />
            </Section>
          </div>
          <Section title={t('検針の進み具合', 'Progress by route')}>
            <div class="whole-list">
              <Table
                label={t('検針区', 'Routes')}
                rows={overview.routes}
                columns={routeColumns()}
              />
            </div>
          </Section>
        </>
      )}
      {tablets.length > 0 && (
        <Section title={t('タブレットの通信', "Tablets' contact")}>
          <Table label={t('タブレット', 'Tablets')} rows={tablets} columns={contactColumns()} />
        </Section>
      )}
    </>
  );
}
