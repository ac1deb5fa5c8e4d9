/** Without folders and extension. */
export function baseOfName(name: string): string {
  return (name.split('/').at(-1) ?? '').replace(/\.[a-z][a-z\d]{0,6}(\.gz)?$/i, '');
}

const SERIAL = /\d{4}-\d\d-\d\d|(?<![a-z])[a-z]?\d{3,}(t\d+)?|\d{6,}/gi;

/** The file's name without folders, extensions, dates and orbit numbers, so that a series gets one label. */
export function nameStem(name: string): string {
  return (
    baseOfName(name)
      .replace(SERIAL, '')
      .replace(/[\s_.-]+/g, ' ')
      .trim() || 'Unnamed sensor'
  );
}

/** The same for the files of a series. A short number is a serial only at the end, and where no long one is. */
export function seriesName(name: string): string {
  const base = baseOfName(name).replace(/\d{3,}/g, '_$&_');
  const isSerial = !/\d{3}|(amsr|\bf|_f|noaa)[ _-]?\d+$/i.test(base);
  const undated = baseOfName(name).replace(/\d{4}([-_]\d\d){1,2}([T_ -]\d\d([-_:]\d\d){0,2}(?!\d))?/g, '');
  const short = isSerial
    ? undated.replace(/\d+\)?$/, '')
    : undated.replace(SERIAL, '').replace(/\d{3,}/g, '');
  return short
    .replace(/[\s_.(-]+/g, ' ')
    .trim()
    .toLowerCase();
}
