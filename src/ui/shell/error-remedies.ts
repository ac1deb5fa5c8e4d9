import { html, type TemplateResult } from 'lit';
import { DEFAULT_SETTINGS } from '../../science/calibration/settings';
import { TiepointError } from '../../science/errors';
import { pickFiles } from './pick-files';
import { changeSettings, storedSettings } from './settings';

const button = (label: string, act: () => void): TemplateResult =>
  html`<button @click=${act}>${label}</button>`;

/** Buttons that mend what made a run's settings fail, chosen by the error's code and details. */
export function errorRemedies(error: unknown): TemplateResult[] {
  if (!(error instanceof TiepointError)) return [];
  const { code, details } = error;
  if (details.tuning) {
    const model = { ...storedSettings().model, tuning: undefined };
    return [button('Go on without the tuning', () => changeSettings({ model }))];
  }
  if (code === 'files-needed') {
    return [
      button('Add the files again…', pickFiles),
      button('Go on without them', () => changeSettings({ skipUnstored: true })),
    ];
  }
  return code === 'bad-option'
    ? [button('Use the default settings', () => changeSettings({ ...DEFAULT_SETTINGS, start: '', end: '' }))]
    : [];
}
