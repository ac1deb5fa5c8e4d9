import type { Table } from '../science/numerics/columns';
import type { Profile } from '../science/physics/scenes';

const LEVEL_COLUMNS = ['zKm', 'pHpa', 'tK', 'rhoGm3'] as const;

/** One row for each level of each box's profile. Cloud is left out, since a calibration fits its own. */
export function profilesToTable(profiles: (Profile | undefined)[] = []): Table {
  const length = profiles.reduce((sum, profile) => sum + (profile?.zKm.length ?? 0), 0);
  const table: Table = { box: new Uint32Array(length) };
  for (const name of LEVEL_COLUMNS) table[name] = new Float32Array(length);
  let row = 0;
  profiles.forEach((profile, box) => {
    if (!profile) return;
    for (const name of LEVEL_COLUMNS) table[name].set(profile[name], row);
    table.box.fill(box, row, (row += profile.zKm.length));
  });
  return table;
}

export function profilesFromTable(table: Table, boxCount: number): (Profile | undefined)[] | undefined {
  const { box, zKm, pHpa, tK, rhoGm3 } = table;
  if (box.length === 0) return undefined;
  const profiles = new Array<Profile | undefined>(boxCount).fill(undefined);
  for (let start = 0, end = 0; start < box.length; start = end) {
    while (box[end] === box[start]) end++;
    const [z, p, t, rho] = [zKm, pHpa, tK, rhoGm3].map((column) => column.subarray(start, end));
    profiles[box[start]] = { zKm: z, pHpa: p, tK: t, rhoGm3: rho };
  }
  return profiles;
}
