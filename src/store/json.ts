/** JSON that keeps NaN and the infinities, which results use for missing values. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, item) =>
    typeof item === 'number' && !Number.isFinite(item) ? { $number: String(item) } : item,
  );
}

export function fromJson<T>(text: string): T {
  return JSON.parse(text, (_, item) => (typeof item?.$number === 'string' ? Number(item.$number) : item));
}
