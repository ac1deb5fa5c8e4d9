/** What a table's columns may measure. */
export type Quantity =
  | 'lat'
  | 'lon'
  | 'tb'
  | 'eia'
  | 'sst'
  | 'wind'
  | 'vapour'
  | 'cloud'
  | 'rain'
  | 'airTemp'
  | 'pressure'
  | 'windEast'
  | 'windNorth'
  | 'azimuth'
  | 'iceFraction';

/**
 * From a column of the CSV layout (`time`, `lat`, `tb_19.35V`, `eia`) to the file's own column or variable.
 * One layer of a variable with a channel axis is written `Tb[:,:,2]`. An empty name leaves the column out.
 */
export type Mapping = Record<string, string>;

/** The user's answers to what a file leaves open. Plain JSON: it is stored with the file. */
export interface ReadOptions extends Partial<Record<`${Quantity}Unit`, string>> {
  /** The sensor's label, in place of what the file says. */
  sensor?: string;
  /** A sensor of the catalogue or of the user's own, or `none`, in place of what the label suggests. */
  instrument?: string;
  mapping?: Mapping;
  /** From a channel as it was read to what it is: `{ '19.35V': '19.35H' }`. An empty name leaves it out. */
  channels?: Record<string, string>;
  /** For a table of profiles: the name of the swath whose ids it has. */
  swath?: string;
  humidityUnit?: string;
  heightUnit?: string;
  salinityUnit?: string;
  /** `dmy`, `mdy` or `ymd`. */
  dateOrder?: string;
  /** For times given as numbers: `seconds since 1987-01-01` and the like, or `TAI93`. */
  timeUnit?: string;
  /** For times given without a zone: `+09:00`. */
  utcOffset?: string;
}

/** What the page asks when a file can be read in more than one way. Plain JSON. */
export interface Question {
  /** The key of `ReadOptions` that answers it. */
  option: string;
  prompt: string;
  /** Absent when the answer is more than a choice, such as a mapping of columns. */
  choices?: { value: string; label: string }[];
  /** Set, to an example, when an answer outside the choices can be typed. */
  freeText?: string;
  /** The first rows of a table, or the variables of a file; the first row is the header. */
  preview?: string[][];
  /** For a mapping: the names to choose from, and as much of the answer as the names suggest. */
  sources?: string[];
  suggested?: Mapping;
  /** A signature of the file's layout. The answer holds for every file with the same one. */
  remember?: string;
}
