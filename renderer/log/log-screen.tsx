import type { ReactNode } from "react";

export function LogScreen(): ReactNode {
  return null;
}
