/** The shapes from which a table across the scan is built. Few shapes, well chosen, carry far less noise than one value for each position. */

export interface ScanShape {
  /** `local` is a falling edge or a bump. */
  kind: 'ramp' | 'arch' | 'ripple' | 'local';
  /** Over every position. A ripple has two, for its phase. */
  columns: Float64Array[];
  /** What it must gain in χ². A shape that is picked from many pays for the choice. */
  cost: number;
  /** Of a ripple, in positions. */
  period?: number;
}

function steps(from: number, to: number, next: (value: number) => number): number[] {
  const values = [];
  for (let value = from; value <= to; value = next(value)) values.push(value);
  return values;
}

const EDGE_PROFILES: ((depth: number) => number)[] = [
  (depth) => Number(depth < 1),
  (depth) => Math.max(0, 1 - depth),
  (depth) => Math.max(0, 1 - depth) ** 2,
  (depth) => Math.exp(-3 * depth),
];

export function scanShapes(width: number): ScanShape[] {
  const over = (shape: (position: number) => number): Float64Array =>
    new Float64Array(width).map((_, position) => shape(position));
  const across = (position: number): number => position / (width - 1) - 0.5;
  const ripples = steps(0.8, width / 2, (cycles) => cycles + (cycles < 12 ? 0.1 : 0.3)).map(
    (cycles): ScanShape => ({
      kind: 'ripple',
      columns: [Math.sin, Math.cos].map((wave) =>
        over((position) => wave((2 * Math.PI * cycles * position) / width)),
      ),
      cost: 22,
      period: width / cycles,
    }),
  );
  const edges = steps(1, width / 3, (reach) => Math.ceil(reach * 1.06)).flatMap((reach) =>
    EDGE_PROFILES.flatMap((profile) => {
      const first = over((position) => profile(position / reach));
      const last = first.toReversed();
      const both = first.map((value, position) => value + last[position]);
      return [first, last, both].map((column): ScanShape => ({ kind: 'local', columns: [column], cost: 18 }));
    }),
  );
  const bumps = steps(0.3, width / 8, (spread) => spread * 3).flatMap((spread) =>
    steps(0, width - 1, (centre) => centre + Math.ceil(spread / 2)).map((centre): ScanShape => ({
      kind: 'local',
      columns: [over((position) => Math.exp(-0.5 * ((position - centre) / spread) ** 2))],
      cost: 23,
    })),
  );
  return [
    { kind: 'ramp', columns: [over(across)], cost: 11 },
    { kind: 'arch', columns: [over((position) => across(position) ** 2)], cost: 13 },
    ...ripples,
    ...edges,
    ...bumps,
  ];
}
