import { useEffect, useState } from "react";
import type { Input, Output, RequestName } from "../../core/api/requests";
import { type Answer, type WatchOptions, watch } from "./watch";

export interface QueryOptions extends WatchOptions {
  /** Wait this long for the input to settle, as while someone types. */
  settle?: number;
}

/**
 * The host's answer, kept fresh. While a changed input is being answered, the last answer stays and is `stale`.
 * An input of `undefined` asks nothing.
 */
export function useQuery<Name extends RequestName>(
  name: Name,
  input: Input<Name> | undefined,
  options: QueryOptions = {},
): Answer<Output<Name>> & { stale: boolean } {
  const [answer, setAnswer] = useState<Answer<Output<Name>> & { key?: string }>({});
  const key = input === undefined ? undefined : JSON.stringify([input, options]);

  useEffect(() => {
    if (key === undefined) return undefined;
    const [asked, how]: [Input<Name>, QueryOptions] = JSON.parse(key);
    let stop: (() => void) | undefined;
    const start = (): void => {
      stop = watch(name, asked, how, (fresh) => setAnswer({ ...fresh, key }));
    };
    const timer = how.settle ? setTimeout(start, how.settle) : void start();
    return () => {
      clearTimeout(timer);
      stop?.();
    };
  }, [name, key]);

  return key === undefined ? { stale: false } : { data: answer.data, error: answer.error, stale: answer.key !== key };
}
