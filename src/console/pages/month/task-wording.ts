import { figure } from '../../../core/grouped.ts';
import { text } from '../../../core/text.ts';
import type { RouteStatus } from '../../../protocol/console.ts';
import { DUE_WITHIN_MONTHS } from '../../../reading/facts/meter-details.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { longDay, monthLabel, shortDay } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { FLAG_NAMES } from '../flag-wording.ts';
import type { Task } from './agenda.ts';

const ROUTES_NAMED = 3;

const WORK_WORDING = {
  late: text('予定日を過ぎた作業', 'Late work orders'),
  stranded: text('タブレットに届かない作業予定', 'Work orders that their tablet cannot get'),
  doneThoughCancelled: text('取消済みなのに実施された作業', 'Work done though cancelled'),
  today: text('今日の作業予定', 'Work orders for today'),
  coming: text('明日以降の作業予定', 'Coming work orders'),
  done: text('この7日間に済んだ作業', 'Work done in the last seven days'),
};

const PRICE_NAMES = {
  fuel: text('原料価格', 'fuel prices'),
  adjustment: text('調整額', 'adjustments'),
};

export interface TaskWording {
  words: string;
  detail?: string;
  /** What its button says. */
  action: string;
  href: string;
}

function counted(words: string, count: number): string {
  return t(`${words} ${figure(count)} 件`, `${words}: ${figure(count)}`);
}

function named(routes: RouteStatus[]): string {
  const names = routes.slice(0, ROUTES_NAMED).map(({ id, day }) => `${id} (${shortDay(day)})`);
  const rest = routes.length - names.length;
  return names.join(t('、', ', ')) + (rest > 0 ? t(` ほか ${rest} 区`, ` and ${rest} more`) : '');
}

function routeWording(kind: 'overdue' | 'no-tablet' | 'read', routes: RouteStatus[]): TaskWording {
  const { length } = routes;
  const unread = figure(routes.reduce((count, { done, total }) => count + total - done, 0));
  const detail = named(routes);
  if (kind === 'no-tablet') {
    return {
      words: t(`担当のタブレットがない検針区 ${length} 区`, `Routes with no tablet: ${length}`),
      detail,
      action: t('担当を決める', 'Assign them'),
      href: pathOf('tablets'),
    };
  }
  const words =
    kind === 'overdue'
      ? t(
          `検針日を過ぎた検針区 ${length} 区（未検針 ${unread} 件）`,
          `Overdue routes: ${length}, with ${unread} unread`,
        )
      : t(
          `これから回る検針区 ${length} 区（未検針 ${unread} 件）`,
          `Routes to read: ${length}, with ${unread} unread`,
        );
  return { words, detail, action: t('検針日を見る', 'See the days'), href: pathOf('routes') };
}

export function taskWording(task: Task): TaskWording {
  const review = t('確認を始める', 'Start reviewing');
  const tablets = { action: t('端末を確かめる', 'Check the tablet'), href: pathOf('tablets') };
  const issue = { action: t('確定に進む', 'Go on to issue'), href: pathOf('batches') };
  const meters = { action: t('検満の一覧を見る', 'See the meters'), href: pathOf('meters') };
  switch (task.kind) {
    case 'meters-expired':
      return {
        ...meters,
        words: counted(t('検満の切れたメーター', 'Expired meters'), task.count),
        detail: t('料金の計量に使えません。交換してください', 'They may not be used for billing'),
      };
    case 'meters-due': {
      const words = t(
        `${DUE_WITHIN_MONTHS}か月以内に検満になるメーター`,
        `Meters that expire within ${DUE_WITHIN_MONTHS} months`,
      );
      return { ...meters, words: counted(words, task.count) };
    }
    case 'flags':
      return {
        words: counted(say(FLAG_NAMES[task.flag]), task.count),
        action: review,
        href: pathOf('review', task.flag),
      };
    case 'cash':
      return {
        words: counted(t('現金を数える集金の締め', 'Cash totals to count'), task.count),
        action: t('現金を数える', 'Count the cash'),
        href: pathOf('cash'),
      };
    case 'debit-results':
      return {
        words: t(
          `${shortDay(task.date)}の口座振替の結果を取り込んでいません`,
          `The results of the debit on ${shortDay(task.date)} are not imported`,
        ),
        detail: t(
          '取り込むまで、引き落とせた分も残高に残ります',
          'Until then, what was debited stays in the balances',
        ),
        action: t('振替結果を取り込む', 'Import the debit results'),
        href: pathOf('debit'),
      };
    case 'strays':
      return {
        words: counted(t('受け取れなかった記録', 'Visits that could not be used'), task.count),
        action: review,
        href: pathOf('review'),
      };
    case 'overdue':
    case 'no-tablet':
    case 'read':
      return routeWording(task.kind, task.routes);
    case 'unsent': {
      const { name, unsent } = task.tablet;
      return {
        ...tablets,
        words: t(
          `${name} に、1日以上送れていない記録があります（${figure(unsent)} 件）`,
          `${name} has had ${figure(unsent)} unsent visit(s) for over a day`,
        ),
      };
    }
    case 'silent':
      return {
        ...tablets,
        words: t(
          `${task.tablet.name} が検針日から1日以上通信していません`,
          `${task.tablet.name} has been silent for over a day with a route due`,
        ),
        detail: t('未送信の記録があるかもしれません', 'It may hold unsent visits'),
      };
    case 'plan-not-begun': {
      const { name, from, customers } = task.plan;
      return {
        words: t(
          `「${name}」のお客さま ${figure(customers)} 件は、次の検針が実施日（${longDay(from)}）より前です`,
          `${figure(customers)} customer(s) on "${name}" are read before it starts on ${longDay(from)}`,
        ),
        detail: t('このままでは、検針票に金額が出ません', 'Their slips will show no amount'),
        action: t('実施日を確かめる', 'Check its date'),
        href: pathOf('plans'),
      };
    }
    case 'prices': {
      const month = monthLabel(task.month);
      const lacked = task.lacked.map((kind) => say(PRICE_NAMES[kind])).join(t('と', ' or '));
      return {
        words: t(`${month}分の${lacked}がありません`, `There are no ${lacked} for ${month}`),
        detail: t('入力するまで、検針票に金額が出ません', 'Until then, slips show no amount'),
        action: t('価格を入力する', 'Enter the prices'),
        href: pathOf('prices', task.month),
      };
    }
    case 'issue': {
      const months = task.months.map((month) => monthLabel(month)).join(t('・', ', '));
      const words = t(
        `${months}分の検針済みで未確定のお客さま`,
        `Read in ${months} and not yet issued`,
      );
      return { ...issue, words: counted(words, task.count) };
    }
    case 'corrections':
      return {
        ...issue,
        words: counted(t('次の回に入る訂正', 'Corrections for the next batch'), task.count),
      };
    case 'export':
      return {
        words: t(
          `第${task.batch}回のファイルを請求システムに渡す`,
          `Hand batch ${task.batch} to the billing system`,
        ),
        detail: t(
          '渡してあれば、することはありません',
          'If it has it already, nothing is left to do',
        ),
        action: t('ファイルにする', 'Make the file'),
        href: pathOf('export', String(task.batch)),
      };
    case 'work':
      return {
        words: counted(say(WORK_WORDING[task.which]), task.count),
        action: t('作業予定を見る', 'See the work orders'),
        href: pathOf(
          'work',
          ['done', 'doneThoughCancelled'].includes(task.which) ? 'done' : 'open',
        ),
      };
    case 'company':
      return {
        words: t('検針票に載せる会社名がありません', 'The slip has no company name'),
        action: t('会社の情報を入力する', 'Enter the details'),
        href: pathOf('settings'),
      };
  }
}
