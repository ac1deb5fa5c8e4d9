/** Runs a block of scenes through the kernel, and sends line by line whatever its tables do not cover. */
import { traceLineByLine } from '../atmosphere/line-by-line';
import { fillLevels, levelsNeeded } from '../atmosphere/scene-levels';
import type { Ray, Sky } from '../atmosphere/sky';
import { StateAir } from '../atmosphere/state-levels';
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import type { Kernel } from './kernel';
import * as layout from './layout';
import { fitMissingCell, tablesFor } from './tables';

interface Pass {
  frequenciesGhz: number[];
  /** For each frequency, the index of a ray, if it has one in this pass. */
  rays: (number | undefined)[];
}

/** A ray and its sky, with the index of its lane's first float in the kernel's passes. */
interface Lane extends Ray, Sky {
  at: number;
}

const [COSINE, TAU, UP, DOWN] = [layout.PASS_COSINE, layout.PASS_TAU, layout.PASS_UP, layout.PASS_DOWN].map(
  (bytes) => bytes / 4,
);

/** Four frequencies to a pass, repeated for as many angles as any of them has. */
function planPasses(rays: Ray[]): Pass[] {
  const byGhz = new Map<number, number[]>();
  rays.forEach(({ ghz }, ray) => byGhz.set(ghz, [...(byGhz.get(ghz) ?? []), ray]));
  const remaining = [...byGhz].sort(([a], [b]) => a - b);
  const passes: Pass[] = [];
  while (remaining.length > 0) {
    const group = remaining.splice(0, layout.LANES);
    for (let angle = 0; group.some(([, own]) => angle < own.length); angle++) {
      passes.push({ frequenciesGhz: group.map(([ghz]) => ghz), rays: group.map(([, own]) => own[angle]) });
    }
  }
  return passes;
}

function traceScenes(
  kernel: Kernel,
  lanes: Lane[],
  passCount: number,
  block: SceneBlock,
  model: ResolvedModel,
): void {
  const { floats, levels, trace, buildLevels } = kernel;
  const air = new StateAir();
  for (let row = 0; row < block.count; row++) {
    let status = layout.OUTSIDE_TABLES;
    if (levelsNeeded(block, row) <= layout.MAX_LEVELS) {
      if (block.profiles[row]) {
        if (!fillLevels(levels, block, row, model)) continue;
      } else if (air.read(block, row, model)) {
        levels.count = buildLevels(
          air.airK,
          air.coldestK,
          air.lapseRateKPerKm,
          air.pressureHpa,
          air.surfaceGm3,
          air.perKm,
          air.mixingRatio,
          air.baseKm,
          air.topKm,
          air.lwcGm3,
          air.cloudFraction,
        );
      } else continue;
      for (let i = 0; i < lanes.length; i++) floats[lanes[i].at + COSINE] = lanes[i].cosEia[row];
      while ((status = trace(levels.count, passCount)) > 0) fitMissingCell(kernel, status);
    }
    let uncovered: Lane[] | undefined;
    for (let i = 0; i < lanes.length; i++) {
      const lane = lanes[i];
      if (status === layout.TRACED && !Number.isNaN(floats[lane.at + UP])) {
        lane.tau[row] = floats[lane.at + TAU];
        lane.tUp[row] = floats[lane.at + UP];
        lane.tDown[row] = floats[lane.at + DOWN];
      } else if (!Number.isNaN(lane.cosEia[row])) (uncovered ??= []).push(lane);
    }
    if (uncovered) traceLineByLine(uncovered, uncovered, block, row, model);
  }
}

export function traceByTables(
  kernel: Kernel,
  rays: Ray[],
  skies: Sky[],
  block: SceneBlock,
  model: ResolvedModel,
): void {
  const remaining = planPasses(rays);
  while (remaining.length > 0) {
    const passes = remaining.splice(0, layout.MAX_PASSES);
    const tables = tablesFor(
      kernel,
      passes.map(({ frequenciesGhz }) => frequenciesGhz),
      model,
    );
    const lanes = passes.flatMap((pass, index) => {
      const first = (layout.PASSES_AT + index * layout.PASS_BYTES) / 4;
      kernel.integers[first + layout.PASS_TABLE / 4] = tables[index];
      return pass.rays.flatMap((ray, lane): Lane[] => {
        if (ray === undefined) return [];
        const [{ ghz, cosEia }, { tau, tUp, tDown }] = [rays[ray], skies[ray]];
        return [{ ghz, cosEia, tau, tUp, tDown, at: first + lane }];
      });
    });
    traceScenes(kernel, lanes, passes.length, block, model);
  }
}
