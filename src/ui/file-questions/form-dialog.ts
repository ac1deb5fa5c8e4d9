import { html, nothing, render } from 'lit';
import { errorMessage, isCancellation, notice } from '../kit';
import './file-questions.css';

export interface DialogForm {
  title: string;
  subtitle?: string;
  /** The confirming button's label. Without it, the dialog only shows something. */
  action?: string;
  isNarrow?: boolean;
  /** `redraw` shows a change that the body has made to its own state. */
  body(redraw: () => void): unknown;
  /** Resolves with what is wrong, which keeps the dialog open with all that was entered. */
  submit(form: HTMLFormElement): Promise<string | undefined>;
}

/** A reader's message ends in advice on how to answer it, which is no news here. */
const withoutAdvice = (message: string): string => message.replace(/ Answer on the Files page.*/, '');

/** Resolves with whether the form was accepted. */
export function showForm({ title, subtitle, action, isNarrow, body, submit }: DialogForm): Promise<boolean> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.className = isNarrow ? '' : 'question';
  dialog.setAttribute('aria-label', title);
  let [isBusy, problem] = [false, ''];
  const send = async (event: Event): Promise<void> => {
    event.preventDefault();
    [isBusy, problem] = [true, ''];
    draw();
    const failure = (error: unknown): string => (isCancellation(error) ? 'Cancelled.' : errorMessage(error));
    problem = (await submit(event.target as HTMLFormElement).catch(failure)) ?? '';
    isBusy = false;
    if (problem) draw();
    else dialog.close('accepted');
  };
  function draw(): void {
    render(
      html`<form class="stack" @submit=${send} aria-busy=${isBusy}>
        <div>
          <h2>${title}</h2>
          ${subtitle ? html`<p class="muted">${subtitle}</p>` : nothing}
        </div>
        ${body(draw)}
        <div class="stack tight question-actions">
          ${problem ? notice('error', withoutAdvice(problem)) : nothing}
          <div class="row end">
            <button type="button" @click=${() => dialog.close()}>${action ? 'Cancel' : 'Close'}</button>
            ${action ? html`<button class=${isNarrow ? 'danger' : 'primary'} ?disabled=${isBusy}>${action}</button>` : nothing}
          </div>
        </div>
      </form>`,
      dialog,
    );
  }
  draw();
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'accepted');
    });
  });
}
