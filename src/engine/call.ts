import type * as v from 'valibot';
import { parse } from '../science/options/parse';
import { isRecord, optionsOf, type OptionsSchema } from '../science/options/schema';

/** What any call takes among its options. */
export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number, label?: string) => void;
}

/** What work in a worker is handed. It is cancelled by ending the worker, so it needs no checks of its own. */
export interface Context {
  /** `fraction` runs from 0 to 1. */
  progress(fraction: number, label?: string): void;
  /** Moves these arrays of the result to the caller instead of copying them. They are unusable afterwards. */
  transfer(arrays: ArrayBufferView[]): void;
}

export interface Argument<Name extends string = string, Type extends v.GenericSchema = v.GenericSchema> {
  name: Name;
  schema: Type;
}

export function argument<Name extends string, Type extends v.GenericSchema>(
  name: Name,
  schema: Type,
): Argument<Name, Type> {
  return { name, schema };
}

type Checked<Takes extends Argument[], Options extends v.ObjectEntries> = {
  [One in Takes[number] as One['name']]: v.InferOutput<One['schema']>;
} & v.InferOutput<OptionsSchema<Options>>;

type Given<Takes extends Argument[]> = { [At in keyof Takes]: v.InferInput<Takes[At]['schema']> };
type LastArgument<Options> = object extends Options
  ? [options?: Options & CallOptions]
  : [options: Options & CallOptions];

export interface Call<Args extends unknown[], Result, Handed> {
  /** Checks the arguments, then does the work. */
  run(context: Handed, ...args: Args): Promise<Result>;
}

interface Declaration<Takes extends Argument[], Options extends v.ObjectEntries, Result, Handed> {
  /** The arguments before the options. */
  takes?: Takes;
  options?: Options;
  /** Gets the arguments, by name, and the options in one object. */
  handle(input: NoInfer<Checked<Takes, Options>>, context: Handed): Result | Promise<Result>;
}

export function defineCall<
  Result,
  const Takes extends Argument[] = [],
  Options extends v.ObjectEntries = Record<never, never>,
  Handed = unknown,
>({
  takes,
  options,
  handle,
}: Declaration<Takes, Options, Result, Handed>): Call<
  [...Given<Takes>, ...LastArgument<v.InferInput<OptionsSchema<Options>>>],
  Result,
  Handed
> {
  return {
    async run(context, ...args: unknown[]) {
      const named = (takes ?? []).map(({ name, schema }, at) => [name, parse(schema, args[at], name)]);
      const [given, more] = args.slice(named.length);
      // A call that is handed to `map` gets an index in place of its options.
      const chosen = parse(optionsOf(options ?? {}), typeof given === 'number' ? {} : (given ?? {}));
      if (isRecord(more)) parse(optionsOf({}), more);
      return handle({ ...chosen, ...Object.fromEntries(named) }, context);
    },
  };
}
