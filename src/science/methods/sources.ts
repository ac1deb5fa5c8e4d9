import type { Column } from '../numerics/columns';
import type { NamedChannel } from '../sensors/channel';
import { bandOf, VAPOUR_LINE_GHZ } from './coverage';
import type { PredictionInput } from './predictor';

/** The spectrum's slope changes sign at the vapour line, so a gap across it counts this many times. */
const ACROSS_LINE_WEIGHT = 2;
/** Just above the dissertation's longest step, 10.65 to 6.925 GHz. */
const FAR_FREQUENCY_RATIO = 1.6;

/** An index into the reference's channels, or why none will do. */
export type SourceChoice = { index: number; reason?: undefined } | { reason: string };

function gapGhz(source: NamedChannel, target: NamedChannel): number {
  const across = (source.ghz - VAPOUR_LINE_GHZ) * (target.ghz - VAPOUR_LINE_GHZ) < 0;
  return Math.abs(source.ghz - target.ghz) * (across ? ACROSS_LINE_WEIGHT : 1);
}

function isNear(source: NamedChannel, target: NamedChannel): boolean {
  const band = bandOf(target.ghz);
  return source.ghz === target.ghz || (band !== undefined && band === bandOf(source.ghz));
}

/** The general rule: the same polarisation and band, then the smallest gap, then the same name. */
export function nearestSource<T extends NamedChannel>(from: T[], target: NamedChannel): T | undefined {
  const otherName = (source: T): number => Number(source.name !== target.name);
  return from
    .filter((source) => source.pol === target.pol && isNear(source, target))
    .sort((a, b) => gapGhz(a, target) - gapGhz(b, target) || otherName(a) - otherName(b))
    .at(0);
}

export function hasValues(column: Column): boolean {
  for (let row = 0; row < column.length; row++) if (Number.isFinite(column[row])) return true;
  return column.length === 0;
}

function whyNoSource(target: NamedChannel): string {
  const band = bandOf(target.ghz);
  const where = band ? `between ${band.lowGhz} and ${band.highGhz} GHz` : `at ${target.ghz} GHz`;
  return `The reference has no ${target.pol}-polarised channel with data ${where}.`;
}

function cautionAbout(source: NamedChannel, target: NamedChannel): string | undefined {
  const ratio = Math.max(source.ghz / target.ghz, target.ghz / source.ghz);
  if (source.pol === target.pol && ratio <= FAR_FREQUENCY_RATIO) return undefined;
  const why = source.pol === target.pol ? 'which is far from it in frequency' : 'of the other polarisation';
  return `${target.name} is predicted from ${source.name}, ${why}: the result leans heavily on the model and the state.`;
}

/** The main source of each target channel: the user's choice, or else the general rule's. */
export function chooseSources(input: Pick<PredictionInput, 'from' | 'to' | 'tb' | 'options'>): {
  choices: SourceChoice[];
  warnings: string[];
} {
  const { from, to, tb, options } = input;
  const live = from.filter((_, index) => hasValues(tb[index]));
  const warnings = Object.entries({ ...options?.sources, ...options?.secondSources })
    .filter(([name, source]) => source !== undefined && !to.some((target) => target.name === name))
    .map(([name]) => `A source is chosen for ${name}, which is not among the target's usable channels.`);

  const choices = to.map((target): SourceChoice => {
    const asked = options?.sources?.[target.name];
    const wanted = asked ?? nearestSource(from, target)?.name;
    const source = live.find(({ name }) => name === wanted) ?? nearestSource(live, target);
    if (!source) return { reason: whyNoSource(target) };
    if (source.name !== wanted) {
      warnings.push(
        `The reference has no data for ${wanted}, so ${target.name} is predicted from ${source.name}.`,
      );
    }
    const caution = cautionAbout(source, target);
    if (caution) warnings.push(caution);
    return { index: from.indexOf(source) };
  });
  return { choices, warnings };
}
