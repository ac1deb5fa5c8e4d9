import type { Attributed } from '../../array-file';

/** The `Key=Value;` items of a PPS text attribute. */
export function headerItems(text = ''): Map<string, string> {
  const items = text.split(/[;\n]/).map((item) => item.split('=').map((part) => part.trim()));
  return new Map(items.filter((parts) => parts.length > 1).map(([key, value]) => [key, value]));
}

/** Looks up an item of `FileHeader`. Subsetting services may split it into one attribute for each item. */
export function fileHeader(file: Attributed): (key: string) => string | undefined {
  const items = headerItems(file.text('FileHeader') ?? file.text('HDF5_GLOBAL.FileHeader'));
  return (key) =>
    items.get(key) ||
    (file.text(`FileHeader.${key}`) ?? file.text(`FileHeader_${key}`) ?? file.text(key))?.trim();
}
