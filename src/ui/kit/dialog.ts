import { html, render, type TemplateResult } from 'lit';

export interface Request {
  title: string;
  message: string;
  /** The confirming button's label: a verb, such as Delete. */
  action: string;
}

/** Resolves with the values of the named inputs among `fields`, or with `undefined` if it is cancelled. */
export function askForValues(
  { title, message, action }: Request,
  fields?: TemplateResult,
): Promise<FormData | undefined> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.setAttribute('aria-label', title);
  const submit = (event: Event): void => {
    event.preventDefault();
    dialog.close('confirmed');
  };
  render(
    html`<form class="stack" @submit=${submit}>
      <h2>${title}</h2>
      <p>${message}</p>
      ${fields}
      <div class="row end">
        <button type="button" @click=${() => dialog.close()}>Cancel</button>
        <button class=${fields ? 'primary' : 'danger'}>${action}</button>
      </div>
    </form>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      resolve(dialog.returnValue ? new FormData(dialog.querySelector('form') ?? undefined) : undefined);
      dialog.remove();
    });
  });
}

/** Asks before something that cannot be undone. Cancel has the focus. */
export async function confirmAction(request: Request): Promise<boolean> {
  return (await askForValues(request)) !== undefined;
}

export async function askForText(request: Request, label: string, value = ''): Promise<string | undefined> {
  const field = html`<label class="stack tight"
    >${label}<input name="text" required pattern=".*\\S.*" .value=${value}
  /></label>`;
  return (await askForValues(request, field))?.get('text')?.toString().trim();
}
