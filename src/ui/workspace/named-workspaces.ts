import { DEFAULT_WORKSPACE, selectWorkspace } from '../../store/database';
import { leaveDeletedWorkspace } from '../shell/leave-workspace';
import { html, type TemplateResult } from 'lit';
import { tiepoint } from '../../workbench/tiepoint';
import { workspaceName } from '../../workbench/workspace-name';
import { askForText, attempt, confirmAction, type TableColumn } from '../kit';

function addressOf(name: string): string {
  const query = new URLSearchParams(location.search);
  query.set('workspace', name);
  return `?${query}`;
}

async function create(): Promise<void> {
  const request = {
    title: 'New workspace',
    message: 'Each workspace has its own files, tunings and runs.',
    action: 'Create',
  };
  const name = await askForText(request, 'Name');
  if (name) location.assign(addressOf(name));
}

/** The page lets go of the store first, or its next look at it would make it again. */
async function removeOpen(): Promise<void> {
  selectWorkspace(DEFAULT_WORKSPACE);
  try {
    await tiepoint.removeWorkspace(workspaceName);
  } catch (error) {
    selectWorkspace(workspaceName);
    throw error;
  }
  leaveDeletedWorkspace();
}

export function namedWorkspaces(names: string[]): TemplateResult {
  const remove = async (name: string): Promise<void> => {
    const message =
      'Its stored files, match-ups, tunings and runs are deleted from this browser for good. Export it first to keep a copy.';
    if (!(await confirmAction({ title: `Delete the workspace ${name}?`, message, action: 'Delete' }))) return;
    await attempt(() => (name === workspaceName ? removeOpen() : tiepoint.removeWorkspace(name)));
  };
  const columns: TableColumn<string>[] = [
    {
      header: 'Name',
      cell: (name) =>
        name === workspaceName
          ? html`<b>${name}</b> <span class="badge">open</span>`
          : html`<a href=${addressOf(name)}>${name}</a>`,
    },
    {
      header: 'Action',
      numeric: true,
      cell: (name) =>
        html`<button class="small quiet" aria-label="Delete ${name}" @click=${() => remove(name)}>
          Delete
        </button>`,
    },
  ];
  return html`<section class="card stack">
    <tp-table label="Workspaces in this browser" no-csv .columns=${columns} .rows=${names}></tp-table>
    <div><button @click=${create}>New workspace…</button></div>
  </section>`;
}
