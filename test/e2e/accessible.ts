import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

const WCAG_AA = { type: 'tag', values: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'] };

/** The dark theme changes colours alone, so only the rules that read colours can find more in it. */
const RULES_BY_THEME = {
  light: WCAG_AA,
  dark: { type: 'rule', values: ['color-contrast', 'link-in-text-block'] },
};

/** Runs in the page. Describing all that passed, and sending it back, would cost more than the checks. */
async function findViolations(runOnly) {
  const { violations } = await window.axe.run({
    runOnly,
    resultTypes: ['violations'],
    selectors: false,
  });
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

export async function expectAccessible(page, screen) {
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.evaluate(`${readFileSync(AXE, 'utf8')};undefined`);
  }
  for (const [colorScheme, rules] of Object.entries(RULES_BY_THEME)) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    expect
      .soft(await page.evaluate(findViolations, rules), `${screen}, ${colorScheme}`)
      .toEqual([]);
  }
}
