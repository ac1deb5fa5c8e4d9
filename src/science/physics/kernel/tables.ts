/**
 * The tables in the kernel's memory. A cell is fitted when a level first falls in it, so a new frequency costs only
 * the cells that its scenes visit, and no result depends on what was simulated before.
 */
import { cloudAbsorption } from '../cloud/clouds';
import { continuumShare } from '../gases/continuum-share';
import type { ResolvedModel } from '../model';
import { KELVIN_PER_GHZ } from '../temperature';
import { cellFitter } from './cell-fit';
import type { Kernel } from './kernel';
import * as layout from './layout';

const addresses = new Map<string, number>();
/** By the table's place in memory. */
const fitters: ReturnType<typeof cellFitter>[] = [];
let fittedCells = 0;

function forgetCells({ integers }: Kernel, table: number): void {
  integers.fill(0, (table + layout.TABLE_CELLS) / 4, (table + layout.TABLE_BYTES) / 4);
}

function addTable(kernel: Kernel, frequenciesGhz: number[], model: ResolvedModel): number {
  const table = layout.TABLES_AT + fitters.length * layout.TABLE_BYTES;
  fitters.push(cellFitter(frequenciesGhz, model));
  forgetCells(kernel, table);
  frequenciesGhz.forEach((ghz, place) => {
    kernel.floats[(table + layout.TABLE_QUANTUM) / 4 + place] = (KELVIN_PER_GHZ * ghz) ** 2 / 12;
    kernel.floats[(table + layout.TABLE_CONTINUUM) / 4 + place] = continuumShare(ghz, model);
    const logs = Array.from({ length: layout.CLOUD_ENTRIES }, (_, entry) =>
      Math.log2(cloudAbsorption(ghz, layout.CLOUD_FIRST_K + entry, model)),
    );
    // The last slope is NaN, which sends a warmer cloud line by line.
    logs.forEach((log, entry) =>
      kernel.floats.set(
        [log, logs[entry + 1] - log],
        (table + layout.TABLE_CLOUD) / 4 + layout.LANES * entry + 2 * place,
      ),
    );
  });
  return table;
}

/** The address of the table for each group of one or two frequencies. They hold until the next call. */
export function tablesFor(kernel: Kernel, groupsGhz: number[][], model: ResolvedModel): number[] {
  const { gases, cloud, oxygenScale, vapourLineScale, vapourWidthScale, vapourContinuumScale, cloudScale } =
    model;
  const physics = [
    gases,
    cloud,
    oxygenScale,
    vapourLineScale,
    vapourWidthScale,
    vapourContinuumScale,
    cloudScale,
  ];
  const keys = groupsGhz.map((group) => [...physics, ...group].join());
  if (fitters.length + new Set(keys.filter((key) => !addresses.has(key))).size > layout.MAX_TABLES) {
    addresses.clear();
    fitters.length = fittedCells = 0;
  }
  return keys.map((key, group) => {
    const table = addresses.get(key) ?? addTable(kernel, groupsGhz[group], model);
    addresses.set(key, table);
    return table;
  });
}

/** Fits the cell whose address the kernel found missing at `entry`. */
export function fitMissingCell(kernel: Kernel, entry: number): void {
  if (fittedCells === layout.MAX_FITTED_CELLS) {
    for (const table of addresses.values()) forgetCells(kernel, table);
    fittedCells = 0;
  }
  const offset = entry - layout.TABLES_AT;
  const cell = ((offset % layout.TABLE_BYTES) - layout.TABLE_CELLS) / 4;
  const address = layout.CELLS_AT + fittedCells++ * layout.CELL_BYTES;
  const terms = kernel.floats.subarray(address / 4, (address + layout.CELL_BYTES) / 4);
  fitters[Math.floor(offset / layout.TABLE_BYTES)](cell, terms);
  kernel.integers[entry / 4] = address;
}
