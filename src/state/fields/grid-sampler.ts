import { filled } from '../../numerics/columns';
import type { SamplePoints } from '../ancillary';
import { gridKey, type FileLabel, type LoadedField, type Quantity } from './field';
import { landNodes, nodePosition, type LandTest } from './land-nodes';
import { rankedSeries, timeSlots } from './series';
import { interpolate, keepNodes, stencilAt, type Stencil } from './stencil';
import { timeSharer } from './timing';

/** A value for each point, and the file that gave most of it. */
export interface Served {
  values: Float64Array;
  files: (FileLabel | undefined)[];
}

export function unserved(length: number): Served {
  return { values: filled(length, NaN), files: new Array<FileLabel | undefined>(length) };
}

/** `all` nodes; `sea` nodes only; or, for the `air`, sea nodes at sea and all nodes over land. */
type NodeChoice = 'all' | 'sea' | 'air';

const NODE_CHOICES: Partial<Record<Quantity, NodeChoice>> = {
  landFraction: 'all',
  sstC: 'all',
  salinity: 'all',
  skinC: 'sea',
};

/** Sea water freezes near −1.9 °C: a colder skin is that of ice. */
const COLDEST_SEA_C = -2.5;

/** Interpolates gridded fields to one set of points, in space and time. */
export class GridSampler {
  /** The ids of the files that bore on any value. */
  readonly used = new Set<string>();
  private readonly stencils = new Map<string, (Stencil | undefined)[]>();

  constructor(
    readonly points: SamplePoints,
    private readonly fields: LoadedField[],
    readonly isLand: LandTest,
  ) {}

  /** Fills the points that have no value yet, from the best series that has one. */
  async fill(served: Served, candidates: LoadedField[]): Promise<Served> {
    for (const series of rankedSeries(candidates)) await this.fillFromSeries(served, timeSlots(series));
    return served;
  }

  sample(candidates: LoadedField[]): Promise<Served> {
    return this.fill(unserved(this.points.latDeg.length), candidates);
  }

  private async fillFromSeries(served: Served, slots: LoadedField[]): Promise<void> {
    const stencils = await this.stencilsFor(slots[0]);
    const sharesAt = timeSharer(slots.map(({ validity }) => validity));
    const needs = slots.map((): { row: number; weight: number; alone: boolean; stencil: Stencil }[] => []);
    stencils.forEach((stencil, row) => {
      if (!stencil || !Number.isNaN(served.values[row])) return;
      for (const { slot, weight, alone } of sharesAt(this.points.timeMs[row])) {
        needs[slot].push({ row, weight, alone, stencil });
      }
    });

    const [sums, totals] = [new Float64Array(stencils.length), new Float64Array(stencils.length)];
    for (const [slot, field] of slots.entries()) {
      if (needs[slot].length === 0) continue;
      const values = await field.read();
      for (const { row, weight, alone, stencil } of needs[slot]) {
        const nodes =
          field.quantity === 'skinC' ? keepNodes(stencil, (node) => values[node] >= COLDEST_SEA_C) : stencil;
        const value = nodes ? interpolate(values, nodes) : NaN;
        if (Number.isNaN(value)) continue;
        const isHeaviest = weight > totals[row];
        sums[row] += weight * value;
        totals[row] += weight;
        this.used.add(field.file.id);
        if (!alone && Number.isNaN(served.values[row])) continue;
        if (isHeaviest || !served.files[row]) served.files[row] = field.file;
        served.values[row] = sums[row] / totals[row];
      }
    }
  }

  private async stencilsFor(field: LoadedField): Promise<(Stencil | undefined)[]> {
    const choice = NODE_CHOICES[field.quantity] ?? 'air';
    const key = `${field.producer} ${gridKey(field.grid)} ${choice}`;
    const known = this.stencils.get(key);
    if (known) return known;

    const marked = choice === 'all' ? undefined : await landNodes(field, this.fields);
    const isLandNode = marked ?? ((node: number): boolean => this.isLand(...nodePosition(field.grid, node)));
    const stencils = Array.from(this.points.latDeg, (latDeg, row) => {
      const lonDeg = this.points.lonDeg[row];
      const stencil = stencilAt(field.grid, latDeg, lonDeg);
      if (!stencil || choice === 'all' || (choice === 'air' && this.isLand(latDeg, lonDeg))) return stencil;
      // The coastline only guesses at the model's own land, so it never takes away the last node of the air.
      return (
        keepNodes(stencil, (node) => !isLandNode(node)) ?? (choice === 'air' && !marked ? stencil : undefined)
      );
    });
    this.stencils.set(key, stencils);
    return stencils;
  }
}
