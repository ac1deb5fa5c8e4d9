import { html, type TemplateResult } from 'lit';
import type { StorageReport } from '../../engine/workspace/storage';
import { tiepoint } from '../../workbench/tiepoint';
import { attempt, confirmAction, formatBytes, type ValueEvent } from '../kit';

async function dropPixels(): Promise<void> {
  const confirmed = await confirmAction({
    title: 'Drop the stored copies of swath files?',
    message:
      'Match-ups and runs stay. Pairing with new orbits or tolerances will then ask for the files again.',
    action: 'Drop copies',
  });
  if (confirmed) await attempt(() => tiepoint.freeSpace({ pixels: true }));
}

export function storageCard({
  usedBytes,
  budgetBytes,
  totalBytes = NaN,
  quotaBytes = NaN,
  persistent,
}: StorageReport): TemplateResult {
  return html`<section class="card stack">
    <h2>Storage</h2>
    <dl class="stats">
      <div>
        <dt>Copies of files</dt>
        <dd>${formatBytes(usedBytes)} of ${formatBytes(budgetBytes)}</dd>
      </div>
      <div>
        <dt>All workspaces</dt>
        <dd>${formatBytes(totalBytes)} of ${formatBytes(quotaBytes)}</dd>
      </div>
    </dl>
    <p>
      ${
        persistent
          ? 'The browser has agreed to keep this store until you delete it.'
          : 'The browser has not promised to keep this store if the disk runs low. Export the workspace to be safe.'
      }
    </p>
    <tp-number
      label="Budget for copies of files"
      unit="GB"
      min="0"
      .value=${Number((budgetBytes / 1e9).toPrecision(3))}
      hint="Past it, a file is read from your disk while this tab is open. Match-ups are always kept."
      @value=${({ detail }: ValueEvent<number>) => attempt(() => tiepoint.setStorageBudget(detail * 1e9))}
    ></tp-number>
    <div class="row">
      <button @click=${() => attempt(() => tiepoint.freeSpace())}>Free space</button>
      <button ?disabled=${usedBytes === 0} @click=${dropPixels}>Drop copies of swaths…</button>
    </div>
    <p class="field-note">Free space drops only what can be computed again.</p>
  </section>`;
}
