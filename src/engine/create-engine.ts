import * as v from 'valibot';
import { asTiepointError } from '../science/errors';
import { parse } from '../science/options/parse';
import { isRecord, optionsOf } from '../science/options/schema';
import { explainStoreError } from '../store/database';
import type { Call, CallOptions, Context } from './call';
import { Director } from './director';
import { asIntake, intakeFinished } from './files/intake';
import type { Host, JobOptions } from './host';
import { LIGHT_CALLS } from './light-calls';
import type { Listing } from './listing';
import { WORKER_CALLS } from './worker-calls';

type PublicCalls<List extends Record<string, Listing>, Handed> = {
  [Name in keyof List]: Awaited<ReturnType<List[Name]['load']>> extends Record<
    Name,
    Call<infer Args, infer Result, Handed>
  >
    ? (...args: Args) => Promise<Result>
    : never;
};

/** The names, arguments and results of these calls are a promise to scripts. */
export type Engine = PublicCalls<typeof LIGHT_CALLS, Director> & PublicCalls<typeof WORKER_CALLS, Context>;

type Perform = (name: string, listing: Listing, args: unknown[], options: JobOptions) => Promise<unknown>;

const CALL_OPTIONS = optionsOf({
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
  onProgress: v.optional(v.function('a function')),
});

/** Parts the arguments into plain data, which a worker can be sent, and the options that stay with the caller. */
function partArguments(given: unknown[]): { args: unknown[]; options: CallOptions } {
  const found: Record<string, unknown> = {};
  const args = given.map((arg) => {
    if (!isRecord(arg) || !('signal' in arg || 'onProgress' in arg)) return arg;
    const { signal, onProgress, ...rest } = arg;
    Object.assign(found, { signal, onProgress });
    return rest;
  });
  return { args, options: parse(CALL_OPTIONS, found) };
}

function publicCall(
  host: Host,
  name: string,
  listing: Listing,
  perform: Perform,
): (...args: unknown[]) => Promise<unknown> {
  const { doing, files, changes = [] } = listing;
  const call = async (given: unknown[]): Promise<unknown> => {
    const { args, options } = partArguments(given);
    const work = async (shown: CallOptions): Promise<unknown> => {
      if (files === 'needs') await intakeFinished();
      const result = await perform(name, listing, args, { ...shown, urgent: !doing });
      changes.forEach(host.announce);
      return result;
    };
    return doing ? host.show(doing, options, work) : work(options);
  };
  return (...given) => {
    const result = call(given).catch((error: unknown) => Promise.reject(asRejection(error)));
    // Even a call that fails or is cancelled may have added some.
    return files === 'adds' ? asIntake(result).finally(() => host.announce('files')) : result;
  };
}

function asRejection(error: unknown): Error {
  return error instanceof DOMException && error.name === 'AbortError'
    ? error
    : asTiepointError(explainStoreError(error));
}

export function createEngine(host: Host): Engine {
  const here: Perform = async (name, { load }, args, options) => {
    const calls = (await load()) as Record<string, Call<unknown[], unknown, Director>>;
    return calls[name].run(new Director(host, options), ...args);
  };
  const inWorker: Perform = (call, _, args, options) => host.run({ call, args }, options);
  const callsOf = (list: Record<string, Listing>, perform: Perform): [string, unknown][] =>
    Object.entries(list).map(([name, listing]) => [name, publicCall(host, name, listing, perform)]);
  return Object.fromEntries([...callsOf(LIGHT_CALLS, here), ...callsOf(WORKER_CALLS, inWorker)]) as Engine;
}
