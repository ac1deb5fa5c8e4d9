import { html, type TemplateResult } from 'lit';
import type { Limit } from '../../science/options/limit';
import type { ValueEvent } from './element';

/** A span of years or a seed is typed: a slider over such a range is of no use. */
const MAX_SLIDER_STEPS = 2000;

/** A slider spans at most this many times its default, so that the values in common use are not crowded at one end. */
const SLIDER_REACH = 8;

export function limitField(
  { label, unit, range: [low, high], usual, step, whole = false, standard }: Limit,
  value: number | undefined,
  change: (value: number) => void,
  hint = '',
): TemplateResult {
  const reach =
    low >= 0 && standard !== undefined && standard > low
      ? Math.max(SLIDER_REACH * standard, low + 20 * step)
      : high;
  return html`<tp-number
    lazy
    .label=${label}
    .unit=${unit}
    .hint=${hint}
    .min=${low}
    .max=${high}
    .usualMin=${usual?.[0] ?? low}
    .usualMax=${usual?.[1] ?? reach}
    .step=${step}
    .integer=${whole}
    .noSlider=${(high - low) / step > MAX_SLIDER_STEPS || !Number.isInteger(Number((low / step).toFixed(6)))}
    .default=${standard}
    .value=${value}
    @value=${(event: ValueEvent<number>) => change(event.detail)}
  ></tp-number>`;
}

/** One field for each of `limits`. `standards` may depend on other choices. `change` gets the one value that changed. */
export function limitFields<Key extends string>(
  limits: Record<Key, Limit>,
  values: Partial<Record<NoInfer<Key>, number>>,
  standards: Partial<Record<NoInfer<Key>, number>>,
  change: (patch: Partial<Record<Key, number>>) => void,
): TemplateResult[] {
  return (Object.keys(limits) as Key[]).map((key) =>
    limitField({ ...limits[key], standard: standards[key] }, values[key], (value) =>
      change({ [key]: value } as Record<Key, number>),
    ),
  );
}
