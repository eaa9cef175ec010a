import { scratchFile } from '../support/fixtures.ts';
import { expect, fillIn } from './tablet.ts';

const MONTH_LINES = [
  '月初の残高',
  'ガス料金',
  '料金の訂正',
  '遅収加算',
  '精算額',
  '入金',
  '返金',
  '貸倒・値引',
  '残高の設定',
  '月末の残高',
];

/** A clerk and a reader who keep a dealer's accounts between them. It works out no figure. */
export class Dealer {
  clerk;
  tablet;
  #customers;

  constructor(clerk, tablet, customers) {
    this.clerk = clerk;
    this.tablet = tablet;
    this.#customers = customers;
  }

  async goToDay(day) {
    await this.tablet.goToDay(day);
    await this.clerk.signIn();
  }

  /** The round is walked with no signal. */
  async setOut() {
    await this.tablet.sync();
    await this.tablet.context.setOffline(true);
  }

  async read(customer, dial, lines) {
    await this.tablet.read(customer, dial);
    await this.expectSlip(lines);
  }

  /** Every line about the account, on the slip of the visit that was just saved. */
  async expectSlip(lines) {
    const { page } = this.tablet;
    await page.locator('.saved').getByRole('link', { name: '検針票' }).tap();
    const sections = page.locator('main .slip-section').filter({ hasText: /前回までの|振替/ });
    await expect(sections.locator('p')).toHaveText(lines);
  }

  async collect(customer, { asked, handed, taken = undefined, question = undefined }) {
    const { tablet } = this;
    await tablet.form(customer, '集金');
    await expect(tablet.page.getByTestId('asked')).toHaveText(asked);
    await tablet.press([...String(handed)]);
    if (taken) {
      await tablet.button(/^領収額/).tap();
      await tablet.press([...String(taken)]);
    }
    await tablet.button('領収').tap();
    if (!question) return;
    await tablet.see(question);
    await tablet.button(/円を領収する$/).tap();
  }

  async expectReceipt(...lines) {
    await expect(this.tablet.page.locator('main .slip p')).toContainText(lines);
  }

  /** The reader closes the day at this sum, and the clerk counts the same. */
  async handIn(yen) {
    const { clerk, tablet } = this;
    await tablet.go('');
    await tablet.page.getByRole('link', { name: /^集金/ }).tap();
    await tablet.button('締める').tap();
    await tablet.button(`${yen.toLocaleString('en')}円で締める`).tap();
    await tablet.see('に締めました');
    await tablet.sync();
    await clerk.go('今月の状況');
    await clerk.page.getByRole('link', { name: '現金を数える集金の締め 1 件' }).click();
    await clerk.inDialog(
      '現金を数える',
      { '数えた現金（円）': yen },
      { submit: 'この額で確認する' },
    );
    await clerk.see('数える現金はありません');
  }

  async enterTransfer(customer, yen, day) {
    await this.clerk.customer(customer);
    await this.clerk.inDialog('入金を記録', { '金額（円）': yen, 入金日: day });
  }

  /** Returns the file for the bank. */
  async requestDebit(day) {
    const { clerk } = this;
    await clerk.go('口座振替');
    await expect(clerk.page.getByLabel('振替日', { exact: true })).toHaveValue(day);
    await clerk.click('内容を確かめる');
    return clerk.download(() => clerk.click('依頼を作ってファイルを保存'));
  }

  /** By way of the first page's reminder, which then goes. */
  async importResults(debitDay, file) {
    const { clerk } = this;
    const name = new RegExp(`${debitDay}の口座振替の結果を取り込んでいません`);
    const reminder = clerk.page.getByRole('link', { name });
    await reminder.click();
    await clerk.page.getByLabel('結果ファイルを選ぶ').setInputFiles(scratchFile(file));
    await clerk.click('取り込む');
    await expect(clerk.dialog).toBeHidden();
    await clerk.go('今月の状況');
    await expect(reminder).toBeHidden();
  }

  /** On each customer's own page, in the order of the list. */
  async expectBalances(balances) {
    const { clerk } = this;
    for (const [index, customer] of this.#customers.entries()) {
      await clerk.customer(customer);
      const account = clerk.page.getByRole('region', { name: /^入金と残高/ });
      await expect(account.getByRole('definition').first(), customer).toHaveText(balances[index]);
    }
  }

  /** The lines that are not given must be nil. */
  async expectMonth(month, figures) {
    const { page } = this.clerk;
    await this.clerk.go('売掛の月計');
    await fillIn(page, { 対象の月: month });
    await expect(page.locator('tbody td:first-child')).toHaveText(MONTH_LINES);
    await expect(page.locator('tbody td:last-child'), month).toHaveText(
      MONTH_LINES.map((line) => figures[line] ?? '0円'),
    );
  }
}
