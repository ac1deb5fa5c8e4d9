import { html, type TemplateResult } from 'lit';

export interface Tab {
  id: string;
  label: string;
  /** Called for the selected tab only. */
  render(): unknown;
}

function onKey(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
  if (!(event.key in moves) || event.altKey) return;
  event.preventDefault();
  const next = buttons.at(moves[event.key] % buttons.length);
  next?.focus();
  next?.click();
}

/** A tab list and the selected tab's panel. An unknown `selectedId` selects the first. */
export function tabs(
  label: string,
  items: Tab[],
  selectedId: string,
  select: (id: string) => void,
): TemplateResult {
  const selected = items.find(({ id }) => id === selectedId) ?? items[0];
  return html`
    <div class="tabs" role="tablist" aria-label=${label} @keydown=${onKey}>
      ${items.map(
        (tab) =>
          html`<button
            role="tab"
            aria-selected=${tab === selected}
            tabindex=${tab === selected ? 0 : -1}
            @click=${() => select(tab.id)}
          >
            ${tab.label}
          </button>`,
      )}
    </div>
    <div class="stack" role="tabpanel" aria-label=${selected.label}>${selected.render()}</div>
  `;
}
