import type { TemplateResult } from 'lit';
import type { Limit } from '../../science/options/limit';
import type { UrlState } from '../kit';
import { limitField } from '../kit/limit-field';

/** The control of a number that lives in the address. */
export function urlField<Key extends string, State extends Record<Key, number>>(
  limit: Limit,
  state: UrlState<State>,
  key: Key,
): TemplateResult {
  return limitField({ ...limit, standard: state.defaults[key] }, state.value[key], (value) =>
    state.set({ [key]: value } as Partial<State>),
  );
}
