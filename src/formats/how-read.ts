import type { SensorDefinition } from '../science/sensors/definition';

export interface ColumnReading {
  /** Its key in a mapping, with the frequency as written: `lat`, `tb_19H`. */
  key: string;
  /** The column or variable in the file. */
  source: string;
  /** The option that names its unit, and the unit that it was read in. */
  unitOption?: string;
  unit?: string;
  /** The channel that a column of Tb became. */
  channel?: string;
}

/** How a swath was read. Plain JSON: it is stored with the file. */
export interface HowRead {
  /** The same for every file that the same answers can serve. */
  layout: string;
  /** Before the option `channels` renamed or dropped any. */
  channels: string[];
  /** The rest is for tables and mapped files only. */
  columns?: ColumnReading[];
  /** Every column or variable that a mapping can name. */
  sources?: string[];
  /** The label that the file itself gives. */
  stated?: string;
  /** Set if the label is a guess from nothing but the channels. */
  isGuessed?: boolean;
  /** The user's own sensor, as it was defined then. */
  definition?: SensorDefinition;
}
