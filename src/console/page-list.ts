import type { FunctionComponent } from 'preact';
import { text, type Text } from '../core/text.ts';
import { lazy } from './frame/lazy.tsx';
import { Batches } from './pages/Batches.tsx';
import { Customers } from './pages/Customers.tsx';
import { Dashboard } from './pages/Dashboard.tsx';
import { Export } from './pages/files/Export.tsx';
import { Import } from './pages/files/Import.tsx';
import { ParallelRun } from './pages/files/ParallelRun.tsx';
import { MetersDue } from './pages/MetersDue.tsx';
import { PrintBills } from './pages/paper/PrintBills.tsx';
import { ReadingBook } from './pages/paper/ReadingBook.tsx';
import { Plans } from './pages/plans/Plans.tsx';
import { Postings } from './pages/postings/Postings.tsx';
import { Prices } from './pages/Prices.tsx';
import { Readers } from './pages/reports/Readers.tsx';
import { Review } from './pages/Review.tsx';
import { Routes } from './pages/Routes.tsx';
import { Tablets } from './pages/Tablets.tsx';
import { WorkOrders } from './pages/work-orders/WorkOrders.tsx';
import { office } from './session.ts';

// Pages that are seldom opened load at first use.
const AccountTotals = lazy(
  async () => (await import('./pages/accounts/AccountTotals.tsx')).AccountTotals,
);
const Balances = lazy(async () => (await import('./pages/accounts/Balances.tsx')).Balances);
const Cash = lazy(async () => (await import('./pages/accounts/Cash.tsx')).Cash);
const Debit = lazy(async () => (await import('./pages/debit/Debit.tsx')).Debit);
const Payments = lazy(async () => (await import('./pages/accounts/Payments.tsx')).Payments);
const Audit = lazy(async () => (await import('./pages/Audit.tsx')).Audit);
const Backups = lazy(async () => (await import('./pages/backup/Backups.tsx')).Backups);
const PriceSheets = lazy(
  async () => (await import('./pages/price-sheets/PriceSheets.tsx')).PriceSheets,
);
const Settings = lazy(async () => (await import('./pages/settings/Settings.tsx')).Settings);
const Summary = lazy(async () => (await import('./pages/reports/Summary.tsx')).Summary);
const WifiPage = lazy(async () => (await import('./pages/wifi/WifiPage.tsx')).WifiPage);

export interface ConsolePage {
  address: string;
  title: Text;
  /** One line under the title. */
  purpose: Text;
  /** Its part of the guide: the name of a `docs/NAME.ja.md`, and a heading in it. */
  guide: [name: string, heading?: string];
  Page: FunctionComponent;
}

interface MenuGroup {
  title: Text;
  /** It is hidden while the office keeps none. */
  needsAccounts?: true;
  pages: ConsolePage[];
}

const MENU: MenuGroup[] = [
  {
    title: text('毎月の仕事', 'The month'),
    pages: [
      {
        address: '',
        title: text('今月の状況', 'Dashboard'),
        purpose: text(
          '済んだこと、遅れていること、次にすることを示します。',
          'What is done, what is late and what comes next.',
        ),
        guide: ['office-guide', '毎月'],
        Page: Dashboard,
      },
      {
        address: 'review',
        title: text('要確認', 'Review'),
        purpose: text(
          '人の判断を待っている記録を、急ぐものから片づけます。',
          'Settle what waits for a decision, most urgent first.',
        ),
        guide: ['office-guide', '要確認を片づける'],
        Page: Review,
      },
      {
        address: 'batches',
        title: text('請求の確定', 'Issue bills'),
        purpose: text(
          '件数と金額を確かめて、請求を確定します。',
          'Check the count and the total, then issue the bills.',
        ),
        guide: ['office-guide', '請求を確定する'],
        Page: Batches,
      },
      {
        address: 'print',
        title: text('請求書の印刷', 'Print bills'),
        purpose: text(
          '確定した請求を、窓付き封筒に入る請求書にします。',
          'Print issued bills for window envelopes.',
        ),
        guide: ['meters-and-paper', '請求書を印刷する'],
        Page: PrintBills,
      },
      {
        address: 'export',
        title: text('書き出し', 'Export'),
        purpose: text(
          '請求や検針の結果をファイルにします。',
          'Make a file of bills, readings or customers.',
        ),
        guide: ['files', '書き出しの使いみち'],
        Page: Export,
      },
      {
        address: 'summary',
        title: text('月次集計', 'Summary'),
        purpose: text(
          '確定した請求を料金プラン別・検針区別に集計し、前月・前年と比べます。',
          'Issued bills by plan and route, beside last month and last year.',
        ),
        guide: ['people-guide', '月次集計'],
        Page: Summary,
      },
    ],
  },
  {
    title: text('入金と残高', 'Accounts'),
    needsAccounts: true,
    pages: [
      {
        address: 'payments',
        title: text('入金', 'Payments'),
        purpose: text(
          '振込や窓口の入金を続けて入力し、日ごと・方法ごとの合計を確かめます。',
          'Enter payments one after another, and see them by day and method.',
        ),
        guide: ['accounts', '入金を入力する'],
        Page: Payments,
      },
      {
        address: 'cash',
        title: text('集金の確認', 'Cash'),
        purpose: text(
          '検針員が持ち帰った現金を数え、領収証と突き合わせます。',
          'Count the cash that readers bring back, against their receipts.',
        ),
        guide: ['accounts', '集金を確認する'],
        Page: Cash,
      },
      {
        address: 'debit',
        title: text('口座振替', 'Bank debit'),
        purpose: text(
          '銀行に渡す依頼ファイルを作り、振替日のあとに結果を取り込みます。',
          "Make the bank's request file, and import its results after the debit day.",
        ),
        guide: ['debit', '依頼ファイルを作る'],
        Page: Debit,
      },
      {
        address: 'balances',
        title: text('未収金', 'Balances'),
        purpose: text(
          'だれに、いくら、いつからの未収があるかを示します。',
          'Who owes what, and for how long.',
        ),
        guide: ['accounts', '未収金を調べる'],
        Page: Balances,
      },
      {
        address: 'account-totals',
        title: text('売掛の月計', 'Monthly balance'),
        purpose: text(
          '月初の残高に請求を足し、入金を引いて、月末の残高を示します。',
          'Opening balance, plus billed, less received, gives the closing balance.',
        ),
        guide: ['accounts', '月計を確かめる'],
        Page: AccountTotals,
      },
    ],
  },
  {
    title: text('お客さまと検針', 'Customers and rounds'),
    pages: [
      {
        address: 'customers',
        title: text('お客さま', 'Customers'),
        purpose: text(
          'お客さまを探し、契約・検針・料金を見たり直したりします。',
          'Find a customer, and see or correct their record.',
        ),
        guide: ['customers', 'お客さまの情報'],
        Page: Customers,
      },
      {
        address: 'work',
        title: text('作業予定', 'Work orders'),
        purpose: text(
          '開栓・閉栓・交換・再検針・保安の再訪問の、済んだものと遅れているものを示します。',
          'Booked moves, exchanges, re-reads and safety follow-ups: what is done and what is late.',
        ),
        guide: ['customers', '作業を予定する'],
        Page: WorkOrders,
      },
      {
        address: 'import',
        title: text('取込', 'Import'),
        purpose: text(
          'お客さま一覧や検針のファイルを、内容を確かめてから取り込みます。',
          'Bring in a file, after seeing what it would change.',
        ),
        guide: ['files', 'お客さま一覧を用意する'],
        Page: Import,
      },
      {
        address: 'routes',
        title: text('検針区', 'Routes'),
        purpose: text(
          '検針日を暦で確かめ、休日に当たる日を動かします。',
          'See the reading days on a calendar, and move those on a day off.',
        ),
        guide: ['office-guide', '検針日を決める'],
        Page: Routes,
      },
      {
        address: 'book',
        title: text('検針簿', 'Reading book'),
        purpose: text(
          'タブレットが使えない日に紙で検針し、その指針を入力します。',
          'Read a route on paper, and enter its readings.',
        ),
        guide: ['meters-and-paper', '紙の検針簿で検針する'],
        Page: ReadingBook,
      },
      {
        address: 'meters',
        title: text('メーターの検満', 'Meters due'),
        purpose: text(
          '期限の切れたメーターと、これから切れるメーターを検針区ごとに示します。',
          'Meters that have expired or soon will, by route.',
        ),
        guide: ['meters-and-paper', '検満のメーターを調べる'],
        Page: MetersDue,
      },
      {
        address: 'tablets',
        title: text('タブレット', 'Tablets'),
        purpose: text(
          '端末を登録し、担当の検針区を決めます。',
          'Enrol tablets and give them routes.',
        ),
        guide: ['office-guide', 'はじめに一度だけ'],
        Page: Tablets,
      },
      {
        address: 'readers',
        title: text('検針員', 'Readers'),
        purpose: text(
          '検針員の名前を登録し、月ごとの実績を確かめます。',
          "Keep the readers' names, and see each one's work by month.",
        ),
        guide: ['people-guide', '検針員'],
        Page: Readers,
      },
    ],
  },
  {
    title: text('料金の管理', 'Rates'),
    pages: [
      {
        address: 'prices',
        title: text('料金', 'Prices'),
        purpose: text(
          '毎月の原料価格・調整額・値引きを入力します。',
          "Enter each month's prices, adjustments and subsidies.",
        ),
        guide: ['office-guide', '価格を入力する'],
        Page: Prices,
      },
      {
        address: 'plans',
        title: text('料金プラン', 'Plans'),
        purpose: text(
          '約款の料金を登録し、改定します。',
          'Enter and revise the plans of your terms.',
        ),
        guide: ['plans-guide'],
        Page: Plans,
      },
      {
        address: 'price-sheets',
        title: text('プランの一括変更', 'Price sheets'),
        purpose: text(
          '多くのプランの料金を、表でまとめて変えます。',
          'Change the prices of many plans at once.',
        ),
        guide: ['price-sheets', '4. 料金を改定する'],
        Page: PriceSheets,
      },
      {
        address: 'postings',
        title: text('掲示物', 'Postings'),
        purpose: text(
          '単位料金のお知らせと早見表を印刷します。',
          'Print the notice of unit prices and the quick table.',
        ),
        guide: ['price-sheets', '5. 掲示物を作る'],
        Page: Postings,
      },
    ],
  },
  {
    title: text('事務所の管理', 'The office'),
    pages: [
      {
        address: 'parallel',
        title: text('並行稼働', 'Parallel run'),
        purpose: text(
          '現行システムの請求額と、1円単位で比べます。',
          "Compare with your present system's bills, to the yen.",
        ),
        guide: ['office-guide', 'はじめに一度だけ'],
        Page: ParallelRun,
      },
      {
        address: 'settings',
        title: text('設定', 'Settings'),
        purpose: text(
          '会社の情報、確認の基準、ユーザーを決めます。',
          'Company details, checks and users.',
        ),
        guide: ['office-guide', 'はじめに一度だけ'],
        Page: Settings,
      },
      {
        address: 'wifi',
        title: text('Wi-Fi の接続', 'Wi-Fi'),
        purpose: text(
          '事務所の Wi-Fi で、タブレットをこのパソコンにつなぎます。',
          "Let tablets reach this computer over the office's Wi-Fi.",
        ),
        guide: ['install', 'タブレットをつなぐ'],
        Page: WifiPage,
      },
      {
        address: 'backups',
        title: text('バックアップ', 'Backups'),
        purpose: text(
          'パソコンが壊れたときに備えて、データの控えを別のドライブに残します。',
          'Keep copies on another drive, for the day the computer fails.',
        ),
        guide: ['backup', 'コピー先を選ぶ'],
        Page: Backups,
      },
      {
        address: 'audit',
        title: text('変更履歴', 'Audit trail'),
        purpose: text('だれが、いつ、何を変えたかを調べます。', 'Who changed what, and when.'),
        guide: ['office-guide', '変更履歴を調べる'],
        Page: Audit,
      },
    ],
  },
];

export function menuGroups(): MenuGroup[] {
  return MENU.filter(({ needsAccounts }) => !needsAccounts || office().shared.accounts);
}

/** An unknown address gives the first page. */
export function pageAt(address: string): ConsolePage {
  const pages = menuGroups().flatMap((group) => group.pages);
  return pages.find((page) => page.address === address) ?? (pages[0] as ConsolePage);
}
