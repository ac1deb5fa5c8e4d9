import { html, nothing, render, type TemplateResult } from 'lit';
import type { Question, ReadOptions } from '../../formats/read-options';
import { draftOf, mappingOf } from './mapping-draft';
import './mapping-editor';

function renderPreview([header, ...rows]: string[][]): TemplateResult {
  return html`<div class="question-preview" tabindex="0" role="group" aria-label="Preview">
    <table aria-label="Preview">
      <thead>
        <tr>
          ${header.map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell) => html`<td>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** None is chosen beforehand: the reader asks because it cannot tell. */
function renderChoices({ prompt, choices = [], freeText }: Question): TemplateResult {
  const chooseOther = (event: Event): void => {
    const typed = event.target as HTMLInputElement;
    const radio = typed.parentElement?.querySelector('input') as HTMLInputElement;
    Object.assign(radio, { checked: typed.value.trim() !== '', value: typed.value.trim() });
  };
  return html`<div class="stack tight" role="radiogroup" aria-label=${prompt}>
    ${choices.map(({ value, label }) => html`<label class="row"><input type="radio" name="answer" required value=${value} />${label}</label>`)}
    ${
      freeText
        ? html`<div class="row">
            <input type="radio" name="answer" required value="" aria-label="Something else" />
            <input
              class="question-text"
              aria-label="Another answer"
              placeholder=${freeText}
              @input=${chooseOther}
            />
          </div>`
        : nothing
    }
  </div>`;
}

/** Resolves with the options that answer the question, or with `undefined` if it is put off. */
export function showQuestion(question: Question, fileName: string): Promise<ReadOptions | undefined> {
  const { option, prompt, preview, sources, suggested } = question;
  const draft = draftOf(suggested);
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.className = 'question';
  dialog.setAttribute('aria-label', prompt);
  let answer: ReadOptions | undefined;
  const submit = (event: Event): void => {
    event.preventDefault();
    const value = sources
      ? mappingOf(draft, suggested)
      : new FormData(event.target as HTMLFormElement).get('answer');
    if (!value) return dialog.querySelector<HTMLElement>('.question-text')?.focus();
    answer = { [option]: value };
    dialog.close();
  };
  render(
    html`<form class="stack" @submit=${submit}>
      <div>
        <h2>${prompt}</h2>
        <p class="muted">${fileName}</p>
      </div>
      ${preview ? renderPreview(preview) : nothing}
      ${sources ? html`<tp-mapping-editor class="stack" .sources=${sources} .draft=${draft}></tp-mapping-editor>` : renderChoices(question)}
      <div class="row end question-actions">
        <button type="button" @click=${() => dialog.close()}>Cancel</button>
        <button class="primary">Read the file</button>
      </div>
    </form>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(answer);
    });
  });
}
