import { useEffect, useState } from "react";
import { reasonOf } from "../../core/problem";
import type { Answer } from "../api/watch";

/** What some work gives, or why it is refused. */
export function attempt<T>(work: () => T): Answer<T> {
  try {
    return { data: work() };
  } catch (error) {
    return { error: reasonOf(error) };
  }
}

/** The same for work that takes a while. It is done again whenever it is another function. */
export function useAttempt<T>(work: () => Promise<T>): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({});
  useEffect(() => {
    let wanted = true;
    work().then(
      (data) => wanted && setAnswer({ data }),
      (error: unknown) => wanted && setAnswer({ error: reasonOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [work]);
  return answer;
}
