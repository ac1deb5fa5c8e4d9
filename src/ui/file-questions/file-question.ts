import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Question } from '../../formats/read-options';
import { LightElement } from '../kit';
import './file-questions.css';
import { showQuestion } from './question-dialog';

/** The button that opens a file's question. Fires `answer` with the `ReadOptions` that settle it. */
@customElement('tp-file-question')
export class FileQuestion extends LightElement {
  @property({ attribute: false }) question?: Question;
  @property() fileName = '';

  private async open(): Promise<void> {
    const answer = this.question && (await showQuestion(this.question, this.fileName));
    if (answer) this.emit('answer', answer);
  }

  override render(): TemplateResult {
    return html`<button class="small primary" aria-haspopup="dialog" @click=${this.open}>Answer…</button>`;
  }
}
