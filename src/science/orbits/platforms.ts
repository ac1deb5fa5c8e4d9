import { CATALOGUE, type Instrument } from '../sensors/catalogue';
import type { CircularElements } from './orbit';
import { arcForSwathDeg, type ConicalScan } from './scan';

/** How an instrument flies and scans. Plain JSON. */
export interface Platform {
  orbit: CircularElements;
  scan: ConicalScan;
}

/** The catalogue does not say where on its orbit a satellite is. These places are made up, and keep them apart. */
const PLACES: Record<string, Partial<CircularElements>> = {
  TMI: { nodeLocalHours: 14.5 },
  AMSR: { phaseDeg: 120 },
  'AMSR-E': { phaseDeg: 60 },
  AMSR2: { phaseDeg: 75 },
  AMSR3: { phaseDeg: 160 },
  GMI: { nodeLocalHours: 9, phaseDeg: 200 },
  'SSM/I': { phaseDeg: 250 },
  SSMIS: { phaseDeg: 310 },
  MHS: { phaseDeg: 30 },
  ATMS: { phaseDeg: 220 },
  'AMSU-B': { phaseDeg: 280 },
  SAPHIR: { nodeLocalHours: 5, phaseDeg: 100 },
};

/** Stands in for whatever a user-defined sensor leaves out. */
export const GENERIC_PLATFORM: Platform = {
  orbit: { altitudeKm: 600, inclinationDeg: 50, nodeLocalHours: 12, phaseDeg: 0 },
  scan: { periodS: 1.9, pixels: 100, arcDeg: 120, eiaDeg: 53 },
};

/** By its exact name, in any case and with any punctuation. */
export function catalogueInstrument(name: string): Instrument | undefined {
  const letters = (text: string): string => text.toUpperCase().replace(/[^A-Z\d]/g, '');
  return CATALOGUE.find((instrument) => letters(instrument.name) === letters(name));
}

/** The channel nearest to 37 GHz, which places the pixels and stands for the footprint. */
export function mainChannel({ channels }: Instrument): Instrument['channels'][number] {
  return channels.reduce((a, b) => (Math.abs(b.ghz - 37) < Math.abs(a.ghz - 37) ? b : a));
}

export function platformOf(instrument?: Instrument): Platform {
  if (!instrument) return GENERIC_PLATFORM;
  const { altitudeKm, inclinationDeg, ascendingNodeHour = 0 } = instrument.orbit;
  const { eiaDeg } = mainChannel(instrument);
  return {
    orbit: {
      altitudeKm,
      inclinationDeg,
      nodeLocalHours: ascendingNodeHour,
      phaseDeg: 0,
      ...PLACES[instrument.name],
    },
    scan: {
      periodS: instrument.scanPeriodS,
      pixels: instrument.pixelsPerScan,
      arcDeg: instrument.crossTrack
        ? 180
        : Math.round(arcForSwathDeg(altitudeKm, eiaDeg, instrument.swathKm)),
      eiaDeg,
      ...(instrument.crossTrack && { crossTrack: true }),
    },
  };
}
