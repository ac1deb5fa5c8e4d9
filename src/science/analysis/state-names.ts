const NAMES: Record<string, string> = {
  sstC: 'Sea temperature',
  windMs: 'Wind',
  vapourMm: 'Water vapour',
  cloudMm: 'Cloud water',
  profiles: 'Temperature and humidity profiles',
  salinity: 'Salinity',
  airTempK: 'Air temperature',
  pressureHpa: 'Surface pressure',
  windEastMs: 'Wind, eastward',
  windNorthMs: 'Wind, northward',
  rainMmh: 'Rain rate',
  iceFraction: 'Sea ice',
  landFraction: 'Land',
};

/** A state variable as a reader would name it. */
export function variableName(variable: string): string {
  return NAMES[variable] ?? variable;
}
