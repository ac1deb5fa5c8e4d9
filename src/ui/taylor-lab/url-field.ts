import type { TemplateResult } from 'lit';
import type { Limit } from '../../science/simulator/limits';
import type { UrlState } from '../kit';
import { limitField } from '../simulator/limit-field';

/** The control of a number that lives in the address. */
export function urlField<Key extends string, State extends Record<Key, number>>(
  limit: Limit,
  state: UrlState<State>,
  key: Key,
): TemplateResult {
  return limitField(limit, state.value[key], state.defaults[key], (value) =>
    state.set({ [key]: value } as Partial<State>),
  );
}
