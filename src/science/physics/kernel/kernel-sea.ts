/** Hands the kernel the commonest sea: MW2012 with no wind direction. */
import { recentValues } from '../../numerics/recent-values';
import type { ResolvedModel } from '../model';
import { PERMITTIVITIES } from '../permittivity/permittivities';
import { imaginaryPower, relaxationColumns } from '../permittivity/relaxation';
import type { SceneBlock } from '../scene-block';
import { ISOTROPIC_WIND, SST_FACTOR } from '../sea/mw2012-coefficients';
import { OMEGA_AXES, OMEGA_HUNDREDTHS } from '../sea/mw2012-omega-table';
import { nodeWeights } from '../sea/mw2012-terms';
import { rowAt } from '../sea/nodes';
import type { SeeSea } from '../surface';
import type { Kernel } from './kernel';
import * as layout from './layout';

const POLS = ['V', 'H'] as const;

/** Each interval's start and reciprocal width. After the last node comes one that is never entered. */
const intervals = (nodes: number[]): number[] =>
  nodes.flatMap((start, node) => [start, 1 / (nodes[node + 1] - start) || 0]);

function seaTerms(ghz: number, { windScale, scatteredSky }: ResolvedModel): Float32Array {
  const terms = new Float32Array(layout.SEA_TERM_COUNT);
  const wind = POLS.flatMap((pol) =>
    nodeWeights(ghz).flatMap(({ node, weight }) => [
      ...ISOTROPIC_WIND[pol][node].map((value) => windScale * weight * value),
      ...SST_FACTOR[pol][node],
    ]),
  );
  terms.set(wind, layout.WIND_TERMS);
  terms.set(intervals([0, ...OMEGA_AXES.windMs]), layout.WIND_AXIS);
  terms.set(intervals(OMEGA_AXES.tau), layout.TAU_AXIS);
  terms.set(intervals(OMEGA_AXES.eiaDeg), layout.ANGLE_AXIS);
  const hundredths = scatteredSky
    ? POLS.flatMap((pol) => rowAt(OMEGA_AXES.ghz, OMEGA_HUNDREDTHS[pol], ghz))
    : [];
  terms.set(
    hundredths.map((value) => value / 100),
    layout.OMEGA_TERMS,
  );
  return terms;
}

const remembered = recentValues<Float32Array>(512);

/** The answers are views of the kernel's memory, valid until the next look. */
export function kernelSea(kernel: Kernel, block: SceneBlock, model: ResolvedModel): SeeSea {
  const { count } = block;
  const { columns, floats, put } = kernel;
  const water = PERMITTIVITIES[model.permittivity];
  relaxationColumns(water, block, columns.slice(layout.RELAXATION), model.permittivityScale);
  put(layout.SST_C, block.sstC);
  put(layout.WIND_MS, block.windMs);
  const [tb, emissivity] = [layout.TB_V, layout.EMISSIVITY_V].map((first) => ({
    V: columns[first].subarray(0, count),
    H: columns[first + 1].subarray(0, count),
  }));
  const [tau, tUp, tDown] = [layout.TAU, layout.T_UP, layout.T_DOWN].map((at) =>
    columns[at].subarray(0, count),
  );
  return ({ ghz, eiaDeg }, cosEia, sky, coldK) => {
    const key = `${ghz} ${model.windScale} ${model.scatteredSky}`;
    floats.set(
      remembered(key, () => seaTerms(ghz, model)),
      layout.SEA_TERMS_AT / 4,
    );
    put(layout.EIA_DEG, eiaDeg);
    put(layout.COS_EIA, cosEia);
    put(layout.TAU, sky.tau);
    put(layout.T_UP, sky.tUp);
    put(layout.T_DOWN, sky.tDown);
    kernel.seeSea(count, ghz, ...imaginaryPower(ghz, water.exponent), coldK);
    return { tb, emissivity, tau, tUp, tDown };
  };
}
