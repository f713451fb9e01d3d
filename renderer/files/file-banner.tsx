import type { ReactNode } from "react";

export function FileBanner(): ReactNode {
  return null;
}
