import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { tiepoint } from '../../workbench/tiepoint';
import { LightElement, Loader } from '../kit';
import { remedyButtons } from '../match-ups/remedies';
import { storedSettings } from '../shell/settings';

/** The ways round a calibration that found no match-ups, or kept none. */
@customElement('tp-remedies')
export class Remedies extends LightElement {
  // Its own failure is not shown: it would only repeat the calibration's.
  private readonly found = new Loader(
    this,
    () => (storedSettings().via ? undefined : storedSettings()),
    (settings, options) => tiepoint.matchUps({ ...settings, ...options }),
  );

  override render(): TemplateResult | typeof nothing {
    const buttons = this.found.value ? remedyButtons(this.found.value) : [];
    return buttons.length > 0 ? html`<div class="row">${buttons}</div>` : nothing;
  }
}
