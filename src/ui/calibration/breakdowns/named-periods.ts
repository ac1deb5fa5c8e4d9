import { html, type TemplateResult } from 'lit';
import { namedInterval, type NamedPeriod } from '../../../science/analysis/periods';
import { attempt } from '../../kit';

/** The periods that the user has named, and a form to add one. */
export function namedPeriods(
  periods: NamedPeriod[],
  change: (periods: NamedPeriod[]) => void,
): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const [name, start, end] = ['name', 'start', 'end'].map((field) =>
      String(new FormData(form).get(field)).trim(),
    );
    void attempt(() => {
      namedInterval({ name, start, end });
      change([...periods.filter((period) => period.name !== name), { name, start, end }]);
      form.reset();
    });
  };
  return html`
    <form class="row" @submit=${submit}>
      <label>Name <input name="name" required size="12" /></label>
      <label>Start (UTC) <input name="start" required size="16" placeholder="2003-11-01" /></label>
      <label>End <input name="end" required size="16" placeholder="2003-11-07T12:00" /></label>
      <button>Add period</button>
    </form>
    <div class="row">
      ${periods.map(
        (period) =>
          html`<button
            class="small chip"
            aria-label="Remove the period ${period.name}"
            @click=${() => change(periods.filter((other) => other !== period))}
          >
            ${period.name}: ${period.start} to ${period.end} ×
          </button>`,
      )}
    </div>
  `;
}
