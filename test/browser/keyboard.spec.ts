import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';
import { everyTab } from './navigation';
import { showSmallCampaign } from './small-campaign';

/** Presses Tab from the top of the view to its end, and lists the controls that it missed or did not outline. */
async function missedByTab(page: Page): Promise<string[]> {
  const missed = await page.locator('main').evaluateHandle((main) => {
    for (const details of main.querySelectorAll('details')) details.open = true;
    const controls = main.querySelectorAll<HTMLElement>(
      'a[href], button, input, select, textarea, summary, [role=button], [tabindex="0"]',
    );
    // The arrow keys reach the other tabs and radio buttons.
    const left = new Set(
      [...controls].filter(
        (control) =>
          control.checkVisibility() &&
          !control.matches(':disabled, [role=tab][aria-selected=false], [type=radio]:not(:checked)'),
      ),
    );
    main.addEventListener('focusin', ({ target }) => {
      if (target instanceof HTMLElement && getComputedStyle(target).outlineStyle !== 'none')
        left.delete(target);
    });
    main.focus();
    return left;
  });
  // A date takes a press for each of its parts.
  const presses = 2 * (await missed.evaluate(({ size }) => size)) + 20;
  for (let pressed = 0; pressed < presses && (await missed.evaluate(({ size }) => size > 0)); pressed += 10)
    await Promise.all(Array.from({ length: 10 }, () => page.keyboard.press('Tab')));
  return missed.evaluate((left) =>
    [...left].filter((control) => control.isConnected).map((control) => control.outerHTML),
  );
}

/** The charts in whose legend two entries look the same, and those that would be saved with no caption. */
function unclearCharts(page: Page): Promise<string[]> {
  return page.locator('tp-chart, tp-map').evaluateAll((charts) =>
    charts.flatMap((chart) => {
      const looks = [...chart.querySelectorAll('.legend .traces')].map((entry) =>
        [...entry.querySelectorAll('path')]
          .map((path) => `${path.getAttribute('d')} ${path.getAttribute('style')}`)
          .join(),
      );
      const label = chart.querySelector('.figure-title')?.textContent;
      return [
        ...(new Set(looks).size < looks.length ? [`${label}: two series look alike`] : []),
        ...(chart.closest('[data-caption]:not([data-caption=""])') ? [] : [`${label}: no caption`]),
      ];
    }),
  );
}

test(
  'in every view, Tab reaches each control and each chart can be read',
  { tag: '@slow' },
  async ({ page }) => {
    test.setTimeout(600_000);
    await showSmallCampaign(page);
    const faults: string[] = [];
    for await (const where of everyTab(page))
      faults.push(
        ...[...(await unclearCharts(page)), ...(await missedByTab(page))].map(
          (fault) => `${where}: ${fault}`,
        ),
      );
    expect(faults).toEqual([]);
  },
);
