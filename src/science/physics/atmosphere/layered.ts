import { threadKernel } from '../kernel/kernel';
import { traceByTables } from '../kernel/trace-tables';
import { coldSpaceK } from '../temperature';
import { traceLineByLine } from './line-by-line';
import { unknownSky, type AtmosphereModel } from './sky';

/** Beyond these columns there is rain, which is not modelled. */
export const layeredAtmosphere: AtmosphereModel = {
  validity: { vapourMm: [0, 80], cloudMm: [0, 1] },
  coldSpaceK,
  skies(rays, block, model) {
    const skies = rays.map(() => unknownSky(block.count));
    const kernel = model.exact ? undefined : threadKernel();
    if (kernel) traceByTables(kernel, rays, skies, block, model);
    else for (let row = 0; row < block.count; row++) traceLineByLine(rays, skies, block, row, model);
    return skies;
  },
};
