import { Brain, GitBranch, Globe, Hash, type LucideIcon, MessageSquare } from "lucide-react";
import type { ActionGroup } from "../../core/actions/action";

export const GROUPS: Record<ActionGroup, { label: string; icon: LucideIcon }> = {
  speak: { label: "Speak", icon: MessageSquare },
  memory: { label: "Memory", icon: Brain },
  flow: { label: "Flow", icon: GitBranch },
  chat: { label: "Channels and contacts", icon: Hash },
  outside: { label: "Outside", icon: Globe },
};
