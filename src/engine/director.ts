import pMap from 'p-map';
import type { Host, JobOptions } from './host';
import type { STEPS } from './steps';

type Steps = typeof STEPS;
type Step<Name extends keyof Steps> =
  Awaited<ReturnType<Steps[Name]>> extends Record<Name, infer Found extends (...args: never[]) => unknown>
    ? Found
    : never;
type Input<Name extends keyof Steps> = Parameters<Step<Name>>[0];
type Output<Name extends keyof Steps> = Awaited<ReturnType<Step<Name>>>;

/** Enough to keep any pool busy. Queuing a month's files in one go would hold up the page. */
const QUEUED_AT_ONCE = 32;

/** What a light call is handed: the means to have steps done by workers. */
export class Director {
  constructor(
    readonly host: Host,
    private readonly options: JobOptions,
  ) {}

  get isCancelled(): boolean {
    return this.options.signal?.aborted ?? false;
  }

  progress(fraction: number): void {
    this.options.onProgress?.(fraction);
  }

  /** For work whose progress is the part `from` to `to` of this one's. */
  part(from: number, to: number, label?: string): Director {
    const { onProgress } = this.options;
    onProgress?.(from, label);
    return new Director(this.host, {
      ...this.options,
      onProgress: (fraction, own) => onProgress?.(from + fraction * (to - from), own ?? label),
    });
  }

  /** For work that reports no progress. */
  get aside(): Director {
    return new Director(this.host, { ...this.options, onProgress: undefined });
  }

  run<Name extends keyof Steps>(
    step: Name,
    input: Input<Name>,
    transfer?: ArrayBuffer[],
  ): Promise<Output<Name>> {
    return this.host.run({ step, input }, { ...this.options, transfer }) as Promise<Output<Name>>;
  }

  /** Works on the items side by side, and reports the share that has finished. */
  each<Item, Result>(
    items: Item[],
    work: (item: Item, director: Director) => Promise<Result>,
  ): Promise<Result[]> {
    let finished = 0;
    const workOn = async (item: Item): Promise<Result> => {
      const result = await work(item, this.aside);
      this.progress(++finished / items.length);
      return result;
    };
    return pMap(items, workOn, { concurrency: QUEUED_AT_ONCE }) as Promise<Result[]>;
  }

  /** One step for each input, shared among the workers. */
  spread<Name extends keyof Steps>(step: Name, inputs: Input<Name>[]): Promise<Output<Name>[]> {
    return this.each(inputs, (input, director) => director.run(step, input));
  }
}
