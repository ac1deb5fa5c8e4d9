export interface Row {
  work: string;
  ours: string;
  peer?: string;
  note?: string;
}

const threeDigits = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 4 });

export const duration = (seconds: number): string =>
  seconds < 1 ? `${threeDigits(1000 * seconds)} ms` : `${threeDigits(seconds)} s`;
export const gigabytes = (bytes: number): string => `${threeDigits(bytes / 1e9)} GB`;
export const times = (ratio: number): string => `${threeDigits(ratio)} ×`;

export function markdownRow({ work, ours, peer = '', note = '' }: Row): string {
  return `| ${work} | ${ours} | ${peer} | ${note} |`;
}
