import type { Run, RunChannel } from '../calibration/run';

/** A bias counts as found where it is this many times its uncertainty. */
const SIGMAS = 2;

const kelvin = (valueK: number): string => `${Math.max(0.01, Math.abs(valueK)).toFixed(2)} K`;
const namesOf = (channels: RunChannel[]): string =>
  new Intl.ListFormat('en-GB').format(channels.map(({ name }) => name));

function greatest<Item>(items: Item[], size: (item: Item) => number): Item {
  return items.reduce((a, b) => (size(b) > size(a) ? b : a));
}

function whatStandsOut(judged: RunChannel[], all: number): string[] {
  const biased = judged.filter(({ deltaK, uncertaintyK = NaN }) => Math.abs(deltaK) > SIGMAS * uncertaintyK);
  if (biased.length === 0)
    return ['No channel differs from the reference by more than twice its uncertainty.'];
  const { name, deltaK, uncertaintyK = NaN } = greatest(biased, (channel) => Math.abs(channel.deltaK));
  const [isAll, differ] = [biased.length === all && all > 1, biased.length > 1 ? 'differ' : 'differs'];
  return [
    isAll
      ? `All ${all} channels differ from the reference by more than twice their uncertainty.`
      : `${biased.length} of ${all} channels ${differ} from the reference by more than twice the uncertainty: ${namesOf(biased)}.`,
    `${biased.length > 1 ? `Of these, ${name} is furthest off. It` : name} reads ${kelvin(deltaK)} too ${deltaK > 0 ? 'cold' : 'warm'}, ± ${kelvin(uncertaintyK)}.`,
  ];
}

function leastSure(judged: RunChannel[]): string {
  const { name, uncertaintyK = NaN, budget = [] } = greatest(judged, (channel) => channel.uncertaintyK ?? 0);
  const cause = budget.length > 0 && greatest(budget, ({ sigmaK }) => sigmaK || 0).label;
  return `The least sure is ${name}, at ± ${kelvin(uncertaintyK)}${cause ? `; its largest term is “${cause}”` : ''}.`;
}

/** What a run found, in a few plain sentences. */
export function findings({ channels }: Pick<Run, 'channels'>): string[] {
  const usable = channels.filter(({ n }) => n > 0);
  if (usable.length === 0) return ['No channel has a bias. The reasons are below.'];
  const judged = usable.filter(({ uncertaintyK }) => Number.isFinite(uncertaintyK));
  const unjudged = usable.filter((channel) => !judged.includes(channel));
  const lacking = channels.filter(({ n }) => n === 0);
  return [
    ...(judged.length > 0 ? whatStandsOut(judged, usable.length) : []),
    ...(judged.length > 1 ? [leastSure(judged)] : []),
    ...(unjudged.length > 0 ? [`The uncertainty of ${namesOf(unjudged)} is unknown.`] : []),
    ...(lacking.length > 0 ? [`No bias could be found for ${namesOf(lacking)}.`] : []),
  ];
}
