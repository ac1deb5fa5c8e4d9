/** Remembers the values of the `capacity` most recently used keys. A promise that rejects is forgotten. */
export function recentValues<T>(capacity: number): (key: string, compute: () => T) => T {
  const values = new Map<string, T>();
  return (key, compute) => {
    const known = values.has(key);
    const value = known ? (values.get(key) as T) : compute();
    values.delete(key);
    values.set(key, value);
    if (!known && value instanceof Promise) value.catch(() => values.delete(key));
    for (const oldest of values.keys()) {
      if (values.size <= capacity) break;
      values.delete(oldest);
    }
    return value;
  };
}
