import { html, nothing, type TemplateResult } from 'lit';
import type { Question } from '../../formats/read-options';
import type { FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import { showForm } from './form-dialog';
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

/** Resolves with the file's next question, if the answer leads to one. After a slip the dialog stays, and says why. */
async function askOnce({ id, name }: FileReport, question: Question): Promise<Question | undefined> {
  const { option, prompt, preview, sources, suggested } = question;
  const draft = draftOf(suggested);
  let next: Question | undefined;
  await showForm({
    title: prompt,
    subtitle: name,
    action: 'Read the file',
    body: () => html`
      ${preview ? renderPreview(preview) : nothing}
      ${sources ? html`<tp-mapping-editor class="stack" .sources=${sources} .draft=${draft}></tp-mapping-editor>` : renderChoices(question)}
      <p class="field-note">The answer serves the whole series. It is listed under Saved mappings.</p>
    `,
    async submit(form) {
      const value = sources ? mappingOf(draft, suggested) : new FormData(form).get('answer');
      if (!value) return 'Type the other answer beside its button.';
      const report = await tiepoint.answerQuestion(id, { [option]: value });
      if (report.question?.option === option) return report.message;
      next = report.question;
      return next || report.status === 'ok' ? undefined : report.message;
    },
  });
  return next;
}

/** Asks a file's questions one after another, until it is read or the user puts them off. */
export async function askQuestions(file: FileReport): Promise<void> {
  for (let question = file.question; question;) question = await askOnce(file, question);
}
