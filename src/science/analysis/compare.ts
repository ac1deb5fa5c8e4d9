import { versionOf, type Run, type RunChannel, type RunInput } from '../calibration/run';
import { flatSettings, type RunWithModel, type SettingValue } from './flat-settings';

export interface Comparison {
  /** Every channel of either run. `differenceK` is second − first, and NaN where one lacks the channel. */
  channels: { name: string; first?: RunChannel; second?: RunChannel; differenceK: number }[];
  /** Only those that differ. */
  settings: { name: string; first: SettingValue; second: SettingValue }[];
  /** Files that only one of the runs used. */
  inputs: (RunInput & { onlyIn: 'first' | 'second' })[];
}

export function compare(...runs: [RunWithModel, RunWithModel]): Comparison {
  const [a, b] = runs.map(({ run }) => run);
  const names = new Set([...a.channels, ...b.channels].map(({ name }) => name));
  const [ofA, ofB] = runs.map((each): Record<string, SettingValue> => ({
    ...flatSettings(each),
    version: versionOf(each.run),
  }));
  const absentFrom = (other: Run) => (input: RunInput) =>
    !other.inputs.some(({ sha256 }) => sha256 === input.sha256);
  return {
    channels: [...names].map((name) => {
      const [first, second] = [a, b].map((run) => run.channels.find((channel) => channel.name === name));
      return { name, first, second, differenceK: (second?.deltaK ?? NaN) - (first?.deltaK ?? NaN) };
    }),
    settings: Object.keys({ ...ofA, ...ofB })
      .filter((name) => ofA[name] !== ofB[name])
      .map((name) => ({ name, first: ofA[name], second: ofB[name] })),
    inputs: [
      ...a.inputs.filter(absentFrom(b)).map((input) => ({ ...input, onlyIn: 'first' as const })),
      ...b.inputs.filter(absentFrom(a)).map((input) => ({ ...input, onlyIn: 'second' as const })),
    ],
  };
}
