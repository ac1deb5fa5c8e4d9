import { findInstrument } from '../../../science/sensors/catalogue';
import type { SensorIdentity } from '../../../science/sensors/channel';
import type { ArrayFile } from '../array-file';
import type { Format } from '../formats';
import type { Product } from './gridded-swath';

export interface RecognisedProduct extends Product {
  format: Format;
  warnings: string[];
}

/** Gives undefined for a file of another product. */
export type ProductReader = (file: ArrayFile, name: string) => RecognisedProduct | undefined;

interface Origin {
  instrument: string;
  platform?: string;
  level: string;
  version?: string;
  simulated?: boolean;
}

/** The label reads `TMI TRMM 1C V07A`. */
export function productSensor({
  instrument,
  platform,
  level,
  version,
  simulated = false,
}: Origin): SensorIdentity {
  const known = findInstrument(instrument)?.name;
  const words = [known ?? instrument, platform, level, version, simulated && '(simulated)'];
  return { label: words.filter(Boolean).join(' '), instrument: known, platform, level, version, simulated };
}
