import { html, nothing, type TemplateResult } from 'lit';
import type { StepExplanation } from '../../science/methods/lab/explain-step';
import type { Polarisation } from '../../science/sensors/channel';
import {
  extent,
  NEUTRAL,
  POL_COLOURS,
  seriesColour,
  translucent,
  type ChartLayout,
  type Trace,
} from '../charts';
import type { TableColumn } from '../kit';

const FIT_COLOUR = seriesColour(0);
/** A logarithmic axis needs a floor; this is below the model's own rounding. */
const LEAST_ERROR_K = 1e-5;
/** The global fit swings by hundreds of kelvin near 41 GHz, which would flatten all the rest. */
const LARGEST_RESIDUAL_K = 10;

function line(
  name: string,
  x: number[],
  y: number[],
  color: string,
  dash: 'solid' | 'dash' = 'solid',
): Trace {
  return { type: 'scatter', mode: 'lines', name, x, y, line: { color, dash, width: 1.8 } };
}

const less = (values: number[], others: number[]): number[] => values.map((value, at) => value - others[at]);

/** Shades the stretch of the spectrum that the step crosses. */
function stepBand({ expansions }: StepExplanation): ChartLayout['shapes'] {
  if (expansions.length === 0) return [];
  const [x0, x1] = extent(expansions.flatMap(({ aboutGhz, toGhz }) => [aboutGhz, toGhz]));
  return [
    {
      type: 'rect',
      yref: 'paper',
      x0,
      x1,
      y0: 0,
      y1: 1,
      fillcolor: translucent(NEUTRAL, 0.18),
      line: { width: 0 },
      layer: 'below',
    },
  ];
}

export function seriesCharts(found: StepExplanation, pol: Polarisation): TemplateResult {
  const { spectrum, nodes, angles, errorByOrderK, keptOrder } = found;
  const colour = POL_COLOURS[pol];
  const shapes = stepBand(found);
  const [lowK, highK] = extent(spectrum.modelK);
  const residualK = less(spectrum.fitK, spectrum.modelK);
  const isClipped = residualK.some((value) => Math.abs(value) > LARGEST_RESIDUAL_K);
  const spectrumTraces: Trace[] = [
    line('Model', spectrum.ghz, spectrum.modelK, colour),
    line('Fit', spectrum.ghz, spectrum.fitK, FIT_COLOUR, 'dash'),
    {
      type: 'scatter',
      mode: 'markers',
      name: 'Nodes',
      x: nodes.ghz,
      y: nodes.modelK,
      marker: { color: NEUTRAL, size: 5 },
    },
  ];
  const orderTrace: Trace = {
    type: 'scatter',
    mode: 'lines+markers',
    name: 'Error',
    x: errorByOrderK.map((_, order) => order),
    y: errorByOrderK.map((errorK) => Math.max(LEAST_ERROR_K, Math.abs(errorK))),
    marker: { color: colour, size: errorByOrderK.map((_, order) => (order === keptOrder ? 13 : 6)) },
  };
  return html`<div class="grid">
    <tp-chart
      label="Spectrum at 53.2°"
      x-title="Frequency (GHz)"
      y-title="Tb (K)"
      note="The step crosses the shaded stretch."
      .traces=${spectrumTraces}
      .layout=${{ shapes, yaxis: { range: [lowK - 5, highK + 5] } }}
    ></tp-chart>
    <tp-chart
      label="Residual of the fit"
      x-title="Frequency (GHz)"
      y-title="Fit − model (K)"
      note=${isClipped ? `The axis ends at ±${LARGEST_RESIDUAL_K} K. The CSV has every value.` : 'Between the nodes as well as at them.'}
      .traces=${[line('Fit − model', spectrum.ghz, residualK, colour)]}
      .layout=${{ shapes, yaxis: isClipped ? { range: [-LARGEST_RESIDUAL_K, LARGEST_RESIDUAL_K] } : {} }}
    ></tp-chart>
    <tp-chart
      label="Error as terms are added"
      x-title="Highest order"
      y-title="|Error of the frequency step| (K)"
      note="The large marker is the order that the method keeps."
      .traces=${[orderTrace]}
      .csv=${() => ({ header: ['Highest order', 'Error (K)'], rows: errorByOrderK.map((errorK, order) => [order, errorK]) })}
      .layout=${{ xaxis: { dtick: errorByOrderK.length > 10 ? 3 : 1 }, yaxis: { type: 'log', dtick: 1 } }}
    ></tp-chart>
    <tp-chart
      label="Residual in angle"
      x-title="Incidence angle (°)"
      y-title="Series − model (K)"
      note="At the target’s frequency, from 53.2°."
      .traces=${[line('Series − model', angles.eiaDeg, less(angles.fitK, angles.modelK), colour)]}
    ></tp-chart>
  </div>`;
}

interface Term {
  aboutGhz: number;
  toGhz: number;
  order: number;
  coefficient: number;
  isKept: boolean;
}

const TERM_COLUMNS: TableColumn<Term>[] = [
  { header: 'About', unit: 'GHz', value: ({ aboutGhz }) => aboutGhz, digits: 3 },
  { header: 'To', unit: 'GHz', value: ({ toGhz }) => toGhz, digits: 3 },
  { header: 'Order n', value: ({ order }) => order },
  {
    header: 'Coefficient',
    unit: 'K/GHzⁿ',
    value: ({ coefficient }) => coefficient,
    cell: ({ coefficient }) => coefficient.toPrecision(6).replace(/^-/, '−'),
  },
  {
    header: 'Adds to the step',
    unit: 'K',
    digits: 4,
    signed: true,
    value: ({ coefficient, order, aboutGhz, toGhz }) =>
      order > 0 ? coefficient * (toGhz - aboutGhz) ** order : NaN,
  },
  { header: 'Kept', value: ({ isKept }) => (isKept ? 'yes' : 'no') },
];

export function coefficientTable({
  expansions,
  keptOrder,
}: StepExplanation): TemplateResult | typeof nothing {
  const terms = expansions.flatMap(({ aboutGhz, toGhz, coefficients }) =>
    coefficients.map((coefficient, order) => ({
      aboutGhz,
      toGhz,
      order,
      coefficient,
      isKept: order <= keptOrder,
    })),
  );
  if (terms.length === 0) return nothing;
  return html`<tp-table
    label="Coefficients, fitted at this state"
    page-size="24"
    .columns=${TERM_COLUMNS}
    .rows=${terms}
  ></tp-table>`;
}
