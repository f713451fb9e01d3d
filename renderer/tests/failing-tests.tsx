import type { ReactNode } from "react";

export function FailingTests(): ReactNode {
  return null;
}
