import { addFiles, inBrowser } from './browser';
import { CHAIN } from './campaign';
import { dragSlider, redrawRow } from './lab';
import { makeInputs } from './make-inputs';
import type { Row } from './row';

const SLIDER = 'Vapour line width';

/** A model's slider beside the biases of the six-hour run, which is a chain and so has two legs to work out. */
export async function* previewRows(): AsyncGenerator<Row> {
  const paths = Object.values(await makeInputs()).flat();
  const redraws = await inBrowser(async ({ page }) => {
    await addFiles(page, paths);
    await page.evaluate(async (options) => {
      location.hash = '#/calibration';
      await window.tiepoint.calibrate(options);
    }, CHAIN);
    await page.getByRole('img', { name: /^What moves each channel/ }).waitFor();
    await page.getByRole('slider', { name: `${SLIDER} slider` }).fill('1.01');
    await page.getByRole('table', { name: 'Biases, before and now' }).waitFor();
    return dragSlider(page, SLIDER, 0.7, 0.01);
  });
  yield redrawRow('Calibration: a slider of the model moves the biases of the six-hour run', redraws);
}
