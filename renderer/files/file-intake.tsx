import type { ReactNode } from "react";

export function FileIntake(): ReactNode {
  return null;
}
