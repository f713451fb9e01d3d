/** A map that forgets what was set longest ago. */
export interface Recent<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): T;
}

export function createRecent<T>(limit: number): Recent<T> {
  const values = new Map<string, T>();
  return {
    get: (key) => values.get(key),
    set(key, value) {
      values.delete(key);
      values.set(key, value);
      if (values.size > limit) values.delete(values.keys().next().value ?? key);
      return value;
    },
  };
}
