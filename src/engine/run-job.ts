import type { Call, Context } from './call';
import type { Job } from './host';
import { STEPS } from './steps';
import { WORKER_CALLS } from './worker-calls';

type Exports<T> = Record<string, T>;

/** The worker's side of `Host.run`. */
export async function runJob(job: Job, context: Context): Promise<unknown> {
  if ('step' in job) {
    const steps = await STEPS[job.step as keyof typeof STEPS]();
    return (steps as unknown as Exports<(input: unknown, context: Context) => unknown>)[job.step](
      job.input,
      context,
    );
  }
  const calls = await WORKER_CALLS[job.call as keyof typeof WORKER_CALLS].load();
  return (calls as unknown as Exports<Call<unknown[], unknown, Context>>)[job.call].run(context, ...job.args);
}
