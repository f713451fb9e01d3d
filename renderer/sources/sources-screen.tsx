import type { ReactNode } from "react";

export function SourcesScreen(): ReactNode {
  return null;
}
