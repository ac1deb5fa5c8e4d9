import { html, type TemplateResult } from 'lit';
import type { MatchUps } from '../../engine/runs/judge-boxes';
import { calibrateAndShow } from '../shell/calibrating';
import { changeSettings, chooseVia } from '../shell/settings';
import { chooseMatching } from './matching-controls';

function compareByState(): void {
  chooseMatching('state');
  void calibrateAndShow();
}

/** One button for each change of settings that would give match-ups where there are none. */
export function remedyButtons({
  suggestedMinutes: maxMinutes,
  suggestedVia: via,
  suggestsAnySurface,
  pairs,
}: MatchUps): TemplateResult[] {
  const remedies: [isOffered: unknown, label: string, apply: () => void][] = [
    [via, `Go through ${via}`, () => chooseVia(via ?? '')],
    [maxMinutes, `Widen the window to ${maxMinutes} minutes`, () => changeSettings({ maxMinutes })],
    [
      suggestsAnySurface,
      'Compare like channels over any surface',
      () => changeSettings({ matching: 'any-surface' }),
    ],
    [pairs === 0, 'Compare by ocean state, without meeting', compareByState],
  ];
  return remedies
    .filter(([isOffered]) => isOffered)
    .map(
      ([, label, apply], at) =>
        html`<button class=${at === 0 ? 'primary' : ''} @click=${apply}>${label}</button>`,
    );
}
