import { html, type TemplateResult } from 'lit';
import {
  AXES,
  AXIS_IDS,
  axisTitle,
  isPassAxis,
  type Axis,
  type Filters,
} from '../../../science/analysis/axes';
import { DAY_MS } from '../../../science/numerics/durations';
import { parseUtc } from '../../../science/options/time';
import { attempt, formatNumber, formatTime } from '../../kit';
import type { Range } from './axis-chart';

type Select = (axis: Axis, range?: Range) => void;

function describe(axis: Axis, [low, high]: Range): string {
  const { label, unit } = AXES[axis];
  if (isPassAxis(axis))
    return `${label}: ${low < 1 && high >= 1 ? 'both' : high >= 1 ? 'ascending' : 'descending'}`;
  if (axis === 'time') return `${formatTime(low)} to ${formatTime(high)} UTC`;
  const digits = axis === 'cloud' ? 3 : 1;
  return `${label}: ${formatNumber(low, digits)} to ${formatNumber(high, digits)} ${unit}`;
}

/** A link may hold anything, and what is no range is left out. */
export function validFilters(filters: Filters): Filters {
  return Object.fromEntries(
    Object.entries(filters).filter(([axis, range]) => Object.hasOwn(AXES, axis) && Array.isArray(range)),
  );
}

export function describeRanges(filters: Filters): string {
  return (Object.entries(filters) as [Axis, Range][])
    .map(([axis, range]) => describe(axis, range).trim())
    .join('; ');
}

export function rangeChips(filters: Filters, select: Select): TemplateResult[] {
  return (Object.entries(filters) as [Axis, Range][]).map(
    ([axis, range]) =>
      html`<button
        class="small chip"
        aria-label="Clear ${describe(axis, range)}"
        @click=${() => select(axis)}
      >
        ${describe(axis, range)} ×
      </button>`,
  );
}

function parseEnd(axis: Axis, text: string): number {
  const value = axis === 'time' ? parseUtc(text) : Number(text.replace('−', '-'));
  if (Number.isFinite(value)) return value;
  throw new Error(`"${text}" is not a number. Type both ends of the range in the unit of its axis.`);
}

/** A date with no time stands for the whole of its day. */
function spanOf(axis: Axis, text: string): Range {
  const value = parseEnd(axis, text);
  return [value, axis === 'time' && !text.includes(':') ? value + DAY_MS - 1 : value];
}

/** The keyboard's way to what a drag does. */
export function rangeForm(select: Select): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const data = new FormData(event.target as HTMLFormElement);
    const axis = data.get('axis') as Axis;
    void attempt(() => {
      const [first, last] = ['from', 'to'].map((name) => spanOf(axis, String(data.get(name)).trim()));
      select(axis, [Math.min(first[0], last[0]), Math.max(first[1], last[1])]);
    });
  };
  const titleOf = (axis: Axis): string =>
    isPassAxis(axis) ? `${AXES[axis].label} (1 ascending, 0 descending)` : axisTitle(axis);
  return html`<form class="row" @submit=${submit}>
    <select name="axis" aria-label="Axis of the range">
      ${AXIS_IDS.map((axis) => html`<option value=${axis} ?selected=${axis === 'latitude'}>${titleOf(axis)}</option>`)}
    </select>
    <label>from <input name="from" required size="12" /></label>
    <label>to <input name="to" required size="12" /></label>
    <button>Select range</button>
  </form>`;
}
