import type { ReactNode } from "react";

export function Catches(_: { listener: string }): ReactNode {
  return null;
}
