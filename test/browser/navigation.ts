import type { Locator, Page } from '@playwright/test';
import { expect } from './fixtures';

const DOOR_OF: Record<string, string | undefined> = {
  Planner: 'Plan and learn',
  Simulator: 'Plan and learn',
  'Taylor lab': 'Plan and learn',
  'The 2008 study': 'Plan and learn',
  'All sensors on one scale': 'Constellation',
  'One sensor against the model': 'Constellation',
  'Coldest ocean and warm land': 'Further checks',
};

const linksOf = (page: Page, name: string): Locator =>
  page.getByRole('navigation', { name, exact: true }).getByRole('link');

/** By the links that a user would take. */
export async function openView(page: Page, view: string): Promise<void> {
  const door = DOOR_OF[view];
  await linksOf(page, 'Views')
    .getByText(door ?? view, { exact: true })
    .click();
  if (door) await linksOf(page, door).getByText(view, { exact: true }).click();
  await expect(page).toHaveTitle(`${view} · Tiepoint`);
}

/** Nothing is being worked out, and every chart is drawn. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator('main > .view > *').first()).toBeVisible();
  await expect(page.locator('.activity, .waiting, [aria-busy=true]')).toHaveCount(0, { timeout: 120_000 });
  await page
    .locator('tp-chart, tp-map')
    .evaluateAll((charts) => Promise.all(charts.map((chart) => 'drawn' in chart && chart.drawn)));
}

/** Opens each view in turn, those behind a door too, and gives its name. */
export async function* everyView(page: Page): AsyncGenerator<string> {
  for (const door of await linksOf(page, 'Views').allInnerTexts()) {
    await linksOf(page, 'Views').getByText(door, { exact: true }).click();
    await expect(linksOf(page, 'Views').getByText(door, { exact: true })).toHaveAttribute('aria-current');
    const behind = await linksOf(page, door).allInnerTexts();
    if (behind.length === 0) yield door;
    for (const view of behind) {
      await linksOf(page, door).getByText(view, { exact: true }).click();
      await expect(page).toHaveTitle(`${view} · Tiepoint`);
      yield view;
    }
  }
}

/** The same, and each of the view's tabs, once it has settled. */
export async function* everyTab(page: Page): AsyncGenerator<string> {
  for await (const view of everyView(page)) {
    await settled(page);
    const tabs = await page.getByRole('tablist').first().getByRole('tab').all();
    if (tabs.length === 0) yield view;
    for (const tab of tabs) {
      await tab.click();
      await settled(page);
      yield `${view}: ${await tab.innerText()}`;
    }
  }
}
