export type Range = [low: number, high: number];

/** Where a part of the model was fitted or checked. */
export type Validity = Partial<
  Record<'ghz' | 'eiaDeg' | 'sstC' | 'windMs' | 'salinity' | 'vapourMm' | 'cloudMm', Range>
>;
