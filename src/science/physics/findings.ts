/** Something to warn of. With `scenes`, the message goes on from a count of them, such as "3 of 40 scenes". */
export interface Finding {
  message: string;
  scenes?: number;
}

/** Adds up the findings from several parts of one input, and puts them into words. */
export function describeFindings(findings: Finding[], sceneCount: number): string[] {
  const totals = new Map<string, number>();
  for (const { message, scenes = 0 } of findings) totals.set(message, (totals.get(message) ?? 0) + scenes);
  const where = (scenes: number): string =>
    sceneCount === 1 ? 'In this scene' : `In ${scenes} of ${sceneCount} scenes`;
  return [...totals].map(([message, scenes]) => (scenes ? `${where(scenes)}, ${message}` : message));
}
