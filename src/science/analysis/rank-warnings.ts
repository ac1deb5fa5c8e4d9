/** From the most pressing: the biases may be wrong; worth a look; true of many sound runs. */
const LEVELS = ['serious', 'attention', 'routine'] as const;

export interface RankedWarning {
  text: string;
  level: (typeof LEVELS)[number];
  remedy?: 'add-files' | 'see-files' | 'screens' | 'fit-state';
}

/**
 * A stored run holds its warnings as text, so each kind is known by a phrase. One that matches none needs
 * attention, so a new or reworded warning is never folded away.
 */
export const WARNING_KINDS: ({ phrase: string } & Omit<RankedWarning, 'text'>)[] = [
  { phrase: 'This result is in doubt', level: 'serious', remedy: 'see-files' },
  { phrase: 'seldom one of calibration', level: 'serious', remedy: 'see-files' },
  { phrase: 'so they get one bias', level: 'serious', remedy: 'see-files' },
  { phrase: 'was dropped (', level: 'serious', remedy: 'screens' },
  { phrase: 'no ocean state reproduces', level: 'serious', remedy: 'see-files' },
  { phrase: 'simulated data against real data', level: 'serious' },
  { phrase: 'mixes simulated and real files', level: 'serious', remedy: 'see-files' },
  { phrase: 'bias leaks into the state', level: 'serious', remedy: 'fit-state' },
  { phrase: 'Any bias that the two share is hidden', level: 'serious' },
  { phrase: 'all lie in one place', level: 'serious', remedy: 'add-files' },
  { phrase: 'its bias leaks in:', level: 'attention', remedy: 'fit-state' },
  { phrase: 'Some match-ups are left out', level: 'attention', remedy: 'add-files' },
  { phrase: 'cover a narrow range of', level: 'attention', remedy: 'add-files' },
  { phrase: 'leans on climatology', level: 'attention', remedy: 'add-files' },
  { phrase: 'two versions of one orbit', level: 'attention', remedy: 'see-files' },
  { phrase: 'there are no wind vectors', level: 'routine' },
  { phrase: 'a look azimuth is unknown', level: 'routine' },
  { phrase: 'is a long step from', level: 'routine' },
  { phrase: 'leans heavily on the model', level: 'routine' },
  { phrase: 'too few crossings to resample', level: 'routine' },
  { phrase: 'another file is closer in time or finer', level: 'routine' },
];

/** Each warning once, the most pressing first. */
export function rankWarnings(warnings: readonly string[]): RankedWarning[] {
  return [...new Set(warnings)]
    .map((text): RankedWarning => {
      const { level = 'attention', remedy } = WARNING_KINDS.find(({ phrase }) => text.includes(phrase)) ?? {};
      return { text, level, remedy };
    })
    .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}
