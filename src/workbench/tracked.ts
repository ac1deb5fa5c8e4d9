import { track } from './activity';
import type { CallOptions } from './pool';

/** Parts a public call's options into plain data for `work` and the call's own, and shows it on the page. */
export function tracked<Options extends object, Result>(
  label: string,
  given: Options & CallOptions,
  work: (options: Options, call: CallOptions) => Promise<Result>,
): Promise<Result> {
  const { signal, onProgress, ...options } = given ?? {};
  return track(label, { signal, onProgress }, (call) => work(options as Options, call));
}
