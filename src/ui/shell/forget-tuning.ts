import { isRecord } from '../../science/options/schema';
import type { Tuning } from '../../science/physics/tuning/tuning';
import { currentRoute, navigate } from '../kit/route';
import { decodeParam, encodeParam } from '../kit/url-codec';

/** Takes a deleted tuning out of every model in the address. The physics that it brought along stays. */
export function forgetTuning({ id, model: fittedWith }: Tuning): void {
  const without = (_: string, value: unknown): unknown =>
    isRecord(value) && value.tuning === id
      ? { ...(!value.preset && fittedWith), ...value, tuning: undefined }
      : value;
  const { view, params } = currentRoute();
  const changes = [...params]
    .filter(([, text]) => text.includes(`"tuning":"${id}"`))
    .map(([key, text]) => [
      key,
      encodeParam(JSON.parse(JSON.stringify(decodeParam(text, undefined) ?? {}, without)), {}),
    ]);
  if (changes.length > 0) navigate(view, Object.fromEntries(changes), { replace: true });
}
