import type { TypedColumn } from './columns';

/**
 * Builds one nested structure from several of the same shape, column by column. What is not a column comes
 * from the first. A column that appears twice is combined once, and stays shared.
 */
export function combineColumns<T>(parts: T[], combine: (columns: TypedColumn[]) => TypedColumn): T {
  const done: { from: unknown[]; column: TypedColumn }[] = [];
  const visit = (items: unknown[]): unknown => {
    const [first] = items;
    if (typeof first !== 'object' || first === null) return first;
    if (ArrayBuffer.isView(first)) {
      const known = done.find(({ from }) => from.every((item, i) => item === items[i]));
      const column = known?.column ?? combine(items as TypedColumn[]);
      if (!known) done.push({ from: items, column });
      return column;
    }
    const child = (key: string | number): unknown => visit(items.map((item) => (item as never)[key]));
    if (Array.isArray(first)) return first.map((_, index) => child(index));
    return Object.fromEntries(Object.keys(first).map((key) => [key, child(key)]));
  };
  return visit(parts) as T;
}

export function mapColumns<T>(value: T, change: (column: TypedColumn) => TypedColumn): T {
  return combineColumns([value], ([column]) => change(column));
}
