import { useEffect, useState } from "react";

const PAUSE = 300;

/** A value as it was at the last pause in its changing, for work that would slow typing down. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(() => value), PAUSE);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
