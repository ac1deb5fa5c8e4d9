import { html, nothing, render } from 'lit';

export interface Request {
  title: string;
  message: string;
  /** The confirming button's label: a verb, such as Delete. */
  action: string;
}

/** Resolves with the dialog's text, or with `undefined` if it is cancelled. */
function ask(
  { title, message, action }: Request,
  field?: { label: string; value: string },
): Promise<string | undefined> {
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
      ${
        field
          ? html`<label class="stack tight"
              >${field.label}<input required pattern=".*\\S.*" .value=${field.value}
            /></label>`
          : nothing
      }
      <div class="row end">
        <button type="button" @click=${() => dialog.close()}>Cancel</button>
        <button class=${field ? 'primary' : 'danger'}>${action}</button>
      </div>
    </form>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      resolve(dialog.returnValue ? (dialog.querySelector('input')?.value.trim() ?? '') : undefined);
      dialog.remove();
    });
  });
}

/** Asks before something that cannot be undone. Cancel has the focus. */
export async function confirmAction(request: Request): Promise<boolean> {
  return (await ask(request)) !== undefined;
}

export function askForText(request: Request, label: string, value = ''): Promise<string | undefined> {
  return ask(request, { label, value });
}
