/** Runs a block of scenes through the kernel, and sends line by line whatever its tables do not cover. */
import { traceLineByLine } from '../atmosphere/line-by-line';
import type { Ray, Sky } from '../atmosphere/sky';
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import type { Kernel } from './kernel';
import * as layout from './layout';
import { loadLevels, loadStates } from './load-levels';
import { fitMissingCell, tablesFor } from './tables';

type Path = Ray & Sky;

/** One table, and the rays of its two frequencies from `ray` on. */
interface Pass {
  table: number;
  ray: number;
  firstRays: number;
  secondRays: number;
}

/** The paths are in order of frequency. */
function planPasses(kernel: Kernel, paths: Path[], model: ResolvedModel): Pass[] {
  const remaining = [...new Set(paths.map(({ ghz }) => ghz))];
  const groups: number[][] = [];
  while (remaining.length > 0) groups.push(remaining.splice(0, layout.TABLE_FREQUENCIES));
  const countAt = (wantedGhz?: number): number => paths.filter(({ ghz }) => ghz === wantedGhz).length;
  return tablesFor(kernel, groups, model).map((table, group) => {
    const [firstGhz, secondGhz] = groups[group];
    const ray = paths.findIndex(({ ghz }) => ghz === firstGhz);
    return { table, ray, firstRays: countAt(firstGhz), secondRays: countAt(secondGhz) };
  });
}

function traceScenes(kernel: Kernel, passes: Pass[], block: SceneBlock, model: ResolvedModel): void {
  const { locate, trace } = kernel;
  for (let row = 0; row < block.count; row += layout.LANES) {
    locate(loadLevels(kernel, block, row, model));
    for (let pass = 0; pass < passes.length; pass++) {
      const { table, ray, firstRays, secondRays } = passes[pass];
      for (let missing; (missing = trace(table, row, ray, firstRays, secondRays));)
        fitMissingCell(kernel, missing);
    }
  }
}

function traceUncovered(paths: Path[], isKnown: Uint8Array, block: SceneBlock, model: ResolvedModel): void {
  const uncovered = new Map<number, Path[]>();
  for (const path of paths) {
    const { tUp, cosEia } = path;
    for (let row = 0; row < block.count; row++) {
      if (Number.isNaN(tUp[row]) && isKnown[row] && !Number.isNaN(cosEia[row]))
        uncovered.set(row, [...(uncovered.get(row) ?? []), path]);
    }
  }
  for (const [row, own] of uncovered) traceLineByLine(own, own, block, row, model);
}

export function traceByTables(
  kernel: Kernel,
  rays: Ray[],
  skies: Sky[],
  block: SceneBlock,
  model: ResolvedModel,
): void {
  const isKnown = loadStates(kernel, block, model);
  const all = rays.map((ray, at): Path => ({ ...ray, ...skies[at] })).sort((a, b) => a.ghz - b.ghz);
  const column = (ray: number, index: number): number => layout.RAYS + ray * layout.RAY_COLUMNS + index;
  for (let first = 0; first < all.length; first += layout.MAX_RAYS) {
    const paths = all.slice(first, first + layout.MAX_RAYS);
    paths.forEach(({ cosEia }, ray) => kernel.put(column(ray, 0), cosEia));
    traceScenes(kernel, planPasses(kernel, paths, model), block, model);
    paths.forEach(({ tau, tUp, tDown }, ray) =>
      [tau, tUp, tDown].forEach((values, index) => kernel.get(column(ray, 1 + index), values)),
    );
  }
  traceUncovered(all, isKnown, block, model);
}
