import {
  Braces,
  Brain,
  CircleCheckBig,
  Ear,
  Inbox,
  Layers,
  type LucideIcon,
  MessagesSquare,
  Plug,
  Rss,
  Settings,
  Users,
  Waypoints,
} from "lucide-react";
import { type ComponentType, lazy } from "react";
import { AccountsScreen } from "../accounts/accounts-screen";
import { ContactsScreen } from "../contacts/contacts-screen";
import { ContextsScreen } from "../contexts/contexts-screen";
import { EntitiesScreen } from "../entities/entities-screen";
import { InboxBadge } from "../inbox/inbox-badge";
import { InboxScreen } from "../inbox/inbox-screen";
import { ListenersScreen } from "../listeners/listeners-screen";
import { LogBadge } from "../log/log-badge";
import { LogScreen } from "../log/log-screen";
import { MemoryScreen } from "../memory/memory-screen";
import { SettingsScreen } from "../settings/settings-screen";
import { SourcesScreen } from "../sources/sources-screen";
import type { Navigation, ScreenId } from "../stores/navigation";
import { TestsBadge } from "../tests/tests-badge";
import { TestsScreen } from "../tests/tests-screen";
import { RequestsBadge } from "./requests-badge";

// The graph library is large, and most launches never show the map.
const MapScreen = lazy(async () => ({ default: (await import("../map/map-screen")).MapScreen }));

export interface Screen {
  label: string;
  icon: LucideIcon;
  /** Its heading in the sidebar. */
  group?: "Build" | "Connect" | "Watch";
  View: ComponentType;
  Badge?: ComponentType;
  /** Whether Try stands beside it, unless the person says otherwise. */
  withTry?: boolean;
}

export const SCREENS: Record<ScreenId, Screen> = {
  listeners: { label: "Listeners", icon: Ear, group: "Build", View: ListenersScreen, withTry: true },
  contexts: { label: "Contexts", icon: Layers, group: "Build", View: ContextsScreen, withTry: true },
  entities: { label: "Entities", icon: Braces, group: "Build", View: EntitiesScreen, withTry: true },
  map: { label: "Map", icon: Waypoints, group: "Build", View: MapScreen, withTry: true },
  tests: { label: "Tests", icon: CircleCheckBig, group: "Build", View: TestsScreen, Badge: TestsBadge },
  accounts: { label: "Accounts", icon: Plug, group: "Connect", View: AccountsScreen },
  contacts: { label: "Contacts", icon: Users, group: "Connect", View: ContactsScreen, Badge: RequestsBadge },
  sources: { label: "Sources", icon: Rss, group: "Connect", View: SourcesScreen },
  log: { label: "Log", icon: MessagesSquare, group: "Watch", View: LogScreen, Badge: LogBadge },
  inbox: { label: "Inbox", icon: Inbox, group: "Watch", View: InboxScreen, Badge: InboxBadge },
  memory: { label: "Memory", icon: Brain, group: "Watch", View: MemoryScreen },
  settings: { label: "Settings", icon: Settings, View: SettingsScreen },
};

export const SCREEN_IDS = Object.keys(SCREENS) as ScreenId[];

export function isTryShown({ screen, tryShown }: Navigation): boolean {
  return tryShown[screen] ?? SCREENS[screen].withTry ?? false;
}
