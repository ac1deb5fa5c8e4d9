/**
 * What a saved figure or table says of itself. A view sets `data-caption` (sensors, settings, filters) and
 * `data-file-tag` on any element around its figures, and each figure gathers those above it.
 */
const POLL_MS = 40;

export const SIMULATED_MARK = 'Simulated data';

/** Joins the parts that are not empty into sentences. */
export function caption(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('. ');
}

export function captionAround(element: HTMLElement): string {
  const parts: (string | undefined)[] = [];
  for (let at: HTMLElement | null = element; at; at = at.parentElement) parts.unshift(at.dataset.caption);
  return caption(...parts);
}

export function fileLabelAround(element: HTMLElement, label: string): string {
  return `${label} ${element.closest<HTMLElement>('[data-file-tag]')?.dataset.fileTag ?? ''}`;
}

/** While a result is being replaced, its caption is ahead of its numbers. Nothing is saved until the two agree. */
export async function untilCurrent(element: HTMLElement): Promise<void> {
  while (element.isConnected && element.closest('[aria-busy=true]'))
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  if (!element.isConnected) throw new Error('The result changed before it could be saved. Save the new one.');
}
