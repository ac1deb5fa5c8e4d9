import type { Column } from '../numerics/columns';
import { mean } from '../numerics/moments';
import type { Channel } from '../physics/scenes';
import { bandOf, BANDS_TEXT, isHumidityChannel, lineDistanceGhz, VAPOUR_LINE_GHZ } from '../sensors/bands';
import type { NamedChannel } from '../sensors/channel';
import type { ChannelPrediction, PredictionInput } from './predictor';

/** The spectrum's slope changes sign at the vapour line, so a gap across it counts this many times. */
const ACROSS_LINE_WEIGHT = 2;
/** Just above the dissertation's longest step, 10.65 to 6.925 GHz. */
const FAR_FREQUENCY_RATIO = 1.6;

/** An index into the reference's channels, or why none will do. */
export type SourceChoice = { index: number; reason?: undefined } | { reason: string };

/** 18.7H to 23.8H is a step of some 45 K, and its error grows with it. */
const LONG_STEP_K = 25;

type Source = NamedChannel & Pick<Channel, 'scanDeg'>;

function gapOf(source: Source, target: Source): number {
  if (isHumidityChannel(target))
    return Math.abs(Math.log((1 + lineDistanceGhz(source)) / (1 + lineDistanceGhz(target))));
  const across = (source.ghz - VAPOUR_LINE_GHZ) * (target.ghz - VAPOUR_LINE_GHZ) < 0;
  return Math.abs(source.ghz - target.ghz) * (across ? ACROSS_LINE_WEIGHT : 1);
}

/** V may serve H where the air hides the sea, and where a cross-track scan mixes the two anyway. */
function ignoresPolarisation(source: Source, target: Source): boolean {
  return bandOf(target)?.sees === 'vapour' || [source, target].some(({ scanDeg }) => scanDeg !== undefined);
}

/** The general rule: the same band and polarisation, then the channel that sees most alike, then the same name. */
export function nearestSource<T extends Source>(from: T[], target: Source): T | undefined {
  const band = bandOf(target);
  const otherness = (source: T): number =>
    2 * Number(source.pol !== target.pol) + Number(source.name !== target.name);
  return from
    .filter(
      (source) =>
        band && bandOf(source) === band && (source.pol === target.pol || ignoresPolarisation(source, target)),
    )
    .sort((a, b) => gapOf(a, target) - gapOf(b, target) || otherness(a) - otherness(b))
    .at(0);
}

export function hasValues(column: Column): boolean {
  for (let row = 0; row < column.length; row++) if (Number.isFinite(column[row])) return true;
  return column.length === 0;
}

export const OUTSIDE_BANDS = `It lies outside ${BANDS_TEXT}, where channels are calibrated.`;

function whyNoSource(target: Source): string {
  const band = bandOf(target);
  if (!band) return OUTSIDE_BANDS;
  const kind = ignoresPolarisation(target, target) ? '' : `${target.pol}-polarised `;
  return `The reference has no ${kind}channel with data between ${band.lowGhz} and ${band.highGhz} GHz.`;
}

function cautionAbout(source: Source, target: Source): string | undefined {
  const ratio = Math.max(source.ghz / target.ghz, target.ghz / source.ghz);
  const isCrossed = source.pol !== target.pol && bandOf(target)?.sees !== 'vapour';
  if (!isCrossed && ratio <= FAR_FREQUENCY_RATIO) return undefined;
  const why = isCrossed ? 'of the other polarisation' : 'which is far from it in frequency';
  return `${target.name} is predicted from ${source.name}, ${why}: the result leans heavily on the model and the state.`;
}

export function longStepWarnings(
  target: string,
  { sources: [source], tbK }: ChannelPrediction,
  sourceTbK: Column,
): string[] {
  const stepK = mean(tbK.map((predictedK, row) => predictedK - sourceTbK[row]));
  if (!(Math.abs(stepK) > LONG_STEP_K)) return [];
  return [
    `${target} is a long step from ${source} (${stepK.toFixed(0)} K), so an error of 1 % in the model or the state moves it by ${Math.abs(stepK / 100).toFixed(1)} K.`,
  ];
}

/** The main source of each target channel: the user's choice, or else the general rule's. */
export function chooseSources(input: Pick<PredictionInput, 'from' | 'to' | 'tb' | 'options'>): {
  choices: SourceChoice[];
  warnings: string[];
} {
  const { from, to, tb, options } = input;
  const live = from.filter((channel, index) => bandOf(channel) && hasValues(tb[index]));
  const warnings = Object.entries({ ...options?.sources, ...options?.secondSources })
    .filter(([name, source]) => source !== undefined && !to.some((target) => target.name === name))
    .map(([name]) => `A source is chosen for ${name}, which is not among the target's usable channels.`);

  const choices = to.map((target): SourceChoice => {
    const asked = options?.sources?.[target.name];
    const wanted = asked ?? nearestSource(from, target)?.name;
    const source = live.find(({ name }) => name === wanted) ?? nearestSource(live, target);
    if (!source || !bandOf(target)) return { reason: whyNoSource(target) };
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
