import type { ReactNode } from "react";

export function LogBadge(): ReactNode {
  return null;
}
