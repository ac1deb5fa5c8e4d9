export interface Random {
  /** In [low, high), by default [0, 1). */
  uniform(low?: number, high?: number): number;
  normal(mean?: number, std?: number): number;
  /** A whole number in [0, count). */
  index(count: number): number;
}

/** A Weyl sequence through the MurmurHash3 finaliser: the same stream for a seed in every browser. */
export function seededRandom(seed: number): Random {
  // In a variable, each new state of 32 bits would be allocated.
  const state = Int32Array.of(Math.imul(seed, 0x2c1b3c6d));
  const next = (): number => {
    state[0] += 0x9e3779b9 | 0;
    let bits = Math.imul(state[0] ^ (state[0] >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * next(),
    normal: (mean = 0, std = 1) =>
      mean + std * Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    index: (count) => Math.floor(count * next()),
  };
}
