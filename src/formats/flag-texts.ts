import { PixelFlag } from '../science/swath/swath';

const WORDS = Object.entries({
  glint: PixelFlag.sunGlint,
  interference: PixelFlag.interference,
  caution: PixelFlag.caution,
  rain: PixelFlag.rain,
});

/** The flags that a table's `pixel_flags` column holds. Land and ice are in `surface`. */
export const WORDED_FLAGS = WORDS.reduce((all, [, flag]) => all | flag, 0);

/** That column's text for each set of flags, such as `glint+rain`. */
export const FLAG_TEXTS = Array.from({ length: WORDED_FLAGS + 1 }, (_, flags) =>
  WORDS.flatMap(([word, flag]) => (flags & flag ? word : [])).join('+'),
);
