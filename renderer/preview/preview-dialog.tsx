import type { ReactNode } from "react";

export function PreviewDialog(): ReactNode {
  return null;
}
