import type { ReactNode } from "react";

export function TestsScreen(): ReactNode {
  return null;
}
