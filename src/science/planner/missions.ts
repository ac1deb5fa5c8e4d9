import { CATALOGUE } from '../sensors/catalogue';

interface Mission {
  /** The first and last years in which any copy of the instrument observed. */
  years: [first: number, last?: number];
  /** The catalogue numbers of satellites that carry it, besides the one in the sensor catalogue. */
  alsoOn?: number[];
}

const MISSIONS: Record<string, Mission> = {
  WindSat: { years: [2003, 2020] },
  TMI: { years: [1997, 2015] },
  AMSR: { years: [2003, 2003] },
  'AMSR-E': { years: [2002, 2011] },
  AMSR2: { years: [2012] },
  AMSR3: { years: [2025] },
  GMI: { years: [2014] },
  'SSM/I': { years: [1987, 2021], alsoOn: [18123, 20978, 21798, 23533, 24753, 25991] },
  SSMIS: { years: [2003], alsoOn: [28054, 35951, 39630] },
};

export function instrumentOn(catalogueNumber: number): string | undefined {
  return CATALOGUE.find(
    ({ name, orbit }) =>
      orbit.catalogueNumber === catalogueNumber || MISSIONS[name]?.alsoOn?.includes(catalogueNumber),
  )?.name;
}

/** True for an instrument whose years are not listed. */
export function observedAt(instrument: string, timeMs: number): boolean {
  const [first, last = Infinity] = MISSIONS[instrument]?.years ?? [-Infinity];
  const year = new Date(timeMs).getUTCFullYear();
  return year >= first && year <= last;
}
