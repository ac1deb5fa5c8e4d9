/** The calls that are adding files just now. */
const underWay = new Set<Promise<unknown>>();

/** Makes `intakeFinished` wait for `work`. */
export function asIntake<T>(work: Promise<T>): Promise<T> {
  const watched = work.finally(() => underWay.delete(watched));
  underWay.add(watched);
  return watched;
}

export async function intakeFinished(): Promise<void> {
  while (underWay.size > 0) await Promise.allSettled(underWay);
}
