import type { SourceFile } from './run';
import type { RunSettings } from './settings';

/** Those of the loaded files that can bear on a run of these sensors. */
export function sourcesFor({ reference, via, target }: RunSettings, loaded: SourceFile[]): SourceFile[] {
  return loaded.filter(({ sensor }) => sensor === undefined || [reference, via, target].includes(sensor));
}

/** The names of the files in `these` that `those` lack. */
export function sourcesMissingFrom(those: SourceFile[], these: SourceFile[]): string[] {
  const keyOf = ({ dataKey, sensor = '' }: SourceFile): string => `${dataKey} ${sensor}`;
  const known = new Set(those.map(keyOf));
  return these.filter((file) => !known.has(keyOf(file))).map(({ name }) => name);
}
