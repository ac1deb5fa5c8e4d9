import * as v from 'valibot';
import { defineCall } from '../call';
import type { Director } from '../director';

/**
 * One zip that `addFiles` opens again. `pixels: false` leaves out the swaths and keeps their match-ups; `'edges'` keeps
 * only the swaths that may meet those of another workspace. `warnings` names the files that it lacks unasked.
 */
export const exportWorkspace = defineCall({
  options: { pixels: v.optional(v.union([v.boolean(), v.literal('edges')], "true, false or 'edges'")) },
  async handle(options, director: Director): Promise<Blob & { warnings: string[] }> {
    const { zip, warnings } = await director.run('workspaceZip', options);
    return Object.assign(zip, { warnings });
  },
});
