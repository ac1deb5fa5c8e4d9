import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { tiepoint } from '../../workbench/tiepoint';
import { LightElement, Loader, notice } from '../kit';
import { storedSettings } from '../shell/settings';
import { chooseVia } from './settings/sidebar';

/** Why a calibration failed, and a way round it if a third sensor links the two. */
@customElement('tp-calibration-failure')
export class CalibrationFailure extends LightElement {
  @property() message = '';

  // Its own failure is not shown: it would only repeat the message.
  private readonly link = new Loader(
    this,
    () => (storedSettings().via ? undefined : storedSettings()),
    async (settings, options) => (await tiepoint.matchUps({ ...settings, ...options })).suggestedVia,
  );

  override render(): TemplateResult {
    const via = this.link.value;
    return notice(
      'error',
      html`<div class="stack">
        <p>${this.message}</p>
        ${via ? html`<p><button class="primary" @click=${() => chooseVia(via)}>Go through ${via}</button></p>` : nothing}
      </div>`,
    );
  }
}
