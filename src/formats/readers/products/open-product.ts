import type { ArrayFile } from '../array-file';
import { openedSwath } from '../formats';
import { missingAngleWarnings } from '../nominal-angles';
import type { OpenedFile, OpenOptions } from '../reader';
import { readAmsrL2a } from './amsr-l2a';
import { readCsuFcdr } from './csu-fcdr';
import { griddedSwath } from './gridded-swath';
import { readAmsr2 } from './jaxa/amsr2';
import { readAmsr3 } from './jaxa/amsr3';
import { readPps } from './pps/pps';
import type { ProductReader } from './product';
import { readTrmm1b11 } from './trmm-1b11';

const READERS: ProductReader[] = [readTrmm1b11, readPps, readAmsrL2a, readAmsr2, readAmsr3, readCsuFcdr];

/** A swath product that is known by its layout. The swath then owns the file, and closes it. */
export function openProduct(file: ArrayFile, name: string, options: OpenOptions): OpenedFile | undefined {
  for (const read of READERS) {
    const product = read(file, name);
    if (!product) continue;
    const sensor = { ...product.sensor, label: options.sensor || product.sensor.label };
    const withoutAngles = product.grids.flatMap(({ hasAngles, channels }) => (hasAngles ? [] : channels));
    const warnings = [...product.warnings, ...missingAngleWarnings(sensor, withoutAngles)];
    return openedSwath(
      product.format,
      griddedSwath({ ...product, sensor }, file.close, options.reopening),
      warnings,
    );
  }
  return undefined;
}
