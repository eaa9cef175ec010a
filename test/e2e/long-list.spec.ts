import { households, scratchFile } from '../support/fixtures.ts';
import { expect, test } from './tablet.ts';

test('a long list fills the screen after a jump and after a search', async ({ tablet, office }) => {
  office.run('import', 'customers', scratchFile(households(300, { route: '09' })));
  await tablet.sync();
  await tablet.go('routes/09');
  const { page } = tablet;
  const expectRows = async (...names) => {
    for (const name of names) await expect(page.getByText(name, { exact: true })).toBeInViewport();
    await expect(page.locator('.row-to-come')).toHaveCount(0);
  };

  await expectRows('見本 000001', '見本 000007');
  await page.locator('.scroller').evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expectRows('見本 000294', '見本 000300');
  await page.getByRole('searchbox').fill('見本 00015');
  await expectRows('見本 000150', '見本 000155');
});
