import { filled } from '../../numerics/columns';
import { recentValues } from '../../numerics/recent-values';
import type { SamplePoints } from '../ancillary';
import { gridKey, type Demand, type FileLabel, type LoadedField, type Quantity } from './field';
import { landNodes, nodePosition, type LandTest } from './land-nodes';
import { rankedSeries, timeSlots } from './series';
import { interpolate, keepNodes, stencilAt, type Stencil } from './stencil';
import { timeSharer, type TimeShare } from './timing';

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

type RowTest = (row: number) => boolean;
type RowShare = Omit<TimeShare, 'slot'> & { row: number };

/** Interpolates gridded fields to one set of points, in space and time. */
export class GridSampler {
  /** The ids of the files that bore on any value. */
  readonly used = new Set<string>();
  private readonly shares = recentValues<RowShare[][]>(4);
  private readonly stencils = new Map<string, (Stencil | undefined)[]>();

  constructor(
    readonly points: SamplePoints,
    private readonly fields: LoadedField[],
    readonly isLand: LandTest,
    private readonly demand?: Demand,
  ) {}

  /** Fills the wanted points that have no value yet, from the best series that has one. */
  async fill(served: Served, candidates: LoadedField[], isWanted?: RowTest): Promise<Served> {
    for (const series of rankedSeries(candidates))
      await this.fillFromSeries(served, timeSlots(series), isWanted);
    return served;
  }

  sample(candidates: LoadedField[], isWanted?: RowTest): Promise<Served> {
    return this.fill(unserved(this.points.latDeg.length), candidates, isWanted);
  }

  private async fillFromSeries(served: Served, slots: LoadedField[], isWanted?: RowTest): Promise<void> {
    const stencils = await this.stencilsFor(slots[0]);
    const isOpen = served.values.map((value, row) =>
      Number(Number.isNaN(value) && (isWanted?.(row) ?? true)),
    );
    const [sums, totals] = [new Float64Array(stencils.length), new Float64Array(stencils.length)];
    for (const [slot, shares] of this.sharesOf(slots).entries()) {
      const { quantity, file, read } = slots[slot];
      let values: Float32Array | undefined;
      for (const { row, weight, alone } of shares) {
        const stencil = stencils[row];
        if (!stencil || !isOpen[row]) continue;
        values ??= await read(this.demand);
        const value = interpolate(values, stencil, quantity === 'skinC' ? COLDEST_SEA_C : -Infinity);
        if (Number.isNaN(value)) continue;
        const isHeaviest = weight > totals[row];
        sums[row] += weight * value;
        totals[row] += weight;
        if (!alone && Number.isNaN(served.values[row])) continue;
        if (isHeaviest || !served.files[row]) served.files[row] = file;
        served.values[row] = sums[row] / totals[row];
      }
      if (values && shares.some(({ row }) => isOpen[row] && totals[row] > 0)) this.used.add(file.id);
    }
  }

  /** For each map of a series, the points that it bears on. Every level of an analysis has the same. */
  private sharesOf(slots: LoadedField[]): RowShare[][] {
    const validities = slots.map(({ validity }) => validity);
    return this.shares(JSON.stringify(validities), () => {
      const sharesAt = timeSharer(validities);
      const bySlot = slots.map((): RowShare[] => []);
      Array.from(this.points.timeMs, sharesAt).forEach((shares, row) => {
        for (const { slot, weight, alone } of shares) bySlot[slot].push({ row, weight, alone });
      });
      return bySlot;
    });
  }

  private async stencilsFor(field: LoadedField): Promise<(Stencil | undefined)[]> {
    const choice = NODE_CHOICES[field.quantity] ?? 'air';
    const key = `${field.producer} ${gridKey(field.grid)} ${choice}`;
    const known = this.stencils.get(key);
    if (known) return known;

    const marked = choice === 'all' ? undefined : await landNodes(field, this.fields, this.demand);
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
