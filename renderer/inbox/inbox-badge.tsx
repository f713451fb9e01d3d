import type { ReactNode } from "react";

export function InboxBadge(): ReactNode {
  return null;
}
