import { batchesAround } from '../../../../science/state/fields/demand';
import type { Demand, Grid } from '../../../../science/state/fields/field';
import { groupBy } from '../../../../science/state/fields/series';
import type { Span } from '../../../../science/state/fields/timing';
import type { MapVariable } from './axes';
import { readNodes } from './node-reader';

/** One map of a variable. It has several places where versions of it lie side by side. */
export interface PlacedMap {
  places: number[][];
  /** The times of the points that it can bear on. */
  reach: Span;
}

interface Decoded {
  nodes: Uint32Array;
  /** For each place. */
  values: Float32Array[];
}

/** Of one variable. Past this, what was decoded first is let go, and decoded again if it is wanted. */
const MAX_KEPT_VALUES = 24e6;

/** The first version that has a value gives it. */
function wholeMap({ latDeg, lonDeg }: Grid, { nodes, values }: Decoded): Float32Array {
  const whole = new Float32Array(latDeg.length * lonDeg.length).fill(NaN);
  for (const version of values)
    for (let at = 0; at < nodes.length; at++)
      if (Number.isNaN(whole[nodes[at]])) whole[nodes[at]] = version[at];
  return whole;
}

/**
 * Reads the maps of one variable where there is demand. A chunk holds a piece of many levels or times, and to get
 * one is to unpack them all, so the nodes that each of them will be asked for are taken at once and kept.
 */
export class DemandedMaps {
  private readonly chunkMates = new Map<PlacedMap, PlacedMap[]>();
  private readonly kept = new Map<PlacedMap, Decoded>();
  private keptValues = 0;
  private mask?: Decoded;
  private demand?: Demand;

  /** `marksLand`: one map is also taken at the nodes of other times, since any may be asked to say where land is. */
  constructor(
    private readonly map: MapVariable,
    private readonly grid: Grid,
    private readonly placed: PlacedMap[],
    private readonly marksLand: boolean,
  ) {}

  read(wanted: PlacedMap, demand: Demand, asMask = false): Float32Array {
    if (demand !== this.demand) {
      this.letGo(() => true);
      [this.demand, this.mask] = [demand, undefined];
    }
    if (!(asMask ? this.mask : this.kept.has(wanted))) this.decode(wanted, demand);
    return wholeMap(this.grid, (asMask ? this.mask : this.kept.get(wanted)) as Decoded);
  }

  private letGo(test: (placed: PlacedMap) => boolean): void {
    for (const [placed, { nodes }] of this.kept) {
      if (!test(placed)) continue;
      this.kept.delete(placed);
      this.keptValues -= nodes.length;
    }
  }

  private matesOf(wanted: PlacedMap): PlacedMap[] {
    if (this.chunkMates.size === 0) {
      const { chunks } = this.map.variable;
      const chunkOf = ({ places: [place] }: PlacedMap): string =>
        place.map((index, axis) => Math.floor(index / (chunks?.[axis] ?? 1))).join();
      for (const mates of groupBy(this.placed, chunkOf).values())
        for (const mate of mates) this.chunkMates.set(mate, mates);
    }
    return this.chunkMates.get(wanted) as PlacedMap[];
  }

  private wholeReach(): Span {
    return this.placed.reduce<Span>(
      ([startMs, endMs], { reach }) => [Math.min(startMs, reach[0]), Math.max(endMs, reach[1])],
      [Infinity, -Infinity],
    );
  }

  private decode(wanted: PlacedMap, demand: Demand): void {
    const isPast = ({ reach }: PlacedMap): boolean => reach[1] < demand.fromMs;
    this.letGo((placed) => isPast(placed) || this.keptValues > MAX_KEPT_VALUES);
    const mask = this.marksLand && !this.mask ? wanted : undefined;
    const mates = this.matesOf(wanted).filter(
      (mate) => mate === wanted || !(isPast(mate) || this.kept.has(mate)),
    );
    const nodes = mates.map((mate) =>
      demand.nodes(this.grid, mate === mask ? batchesAround(this.wholeReach()) : mate.reach),
    );
    const values = readNodes(
      this.map,
      mates.flatMap(({ places }, mate) => places.map((place) => ({ place, nodes: nodes[mate] }))),
    );
    const versions = wanted.places.length;
    mates.forEach((mate, at) => {
      this.kept.set(mate, { nodes: nodes[at], values: values.slice(at * versions, (at + 1) * versions) });
      this.keptValues += nodes[at].length;
    });
    if (mask) this.mask = this.kept.get(mask);
  }
}
