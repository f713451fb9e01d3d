import { Search } from "lucide-react";
import type { ReactElement } from "react";
import { goTo, type ScreenId, showDialog, useNavigation } from "../stores/navigation";
import { BotSwitcher } from "./bot-switcher";
import { SCREEN_IDS, SCREENS } from "./screens";
import { shortcutOf } from "./shortcuts";

const GROUPS = ["Build", "Connect", "Watch"] as const;

function Link({ id }: { id: ScreenId }): ReactElement {
  const { label, icon: Icon, Badge } = SCREENS[id];
  const current = useNavigation((state) => state.screen === id);
  return (
    <button type="button" className="nav-link" aria-current={current ? "page" : undefined} onClick={() => goTo(id)}>
      <Icon />
      <span className="grow clip">{label}</span> {Badge && <Badge />}
    </button>
  );
}

export function Sidebar(): ReactElement {
  return (
    <nav className="sidebar" aria-label="Screens">
      <BotSwitcher />
      {GROUPS.map((group) => (
        <div key={group}>
          <p className="nav-heading">{group}</p>
          {SCREEN_IDS.filter((id) => SCREENS[id].group === group).map((id) => (
            <Link key={id} id={id} />
          ))}
        </div>
      ))}
      <div className="sidebar-foot">
        <button type="button" className="nav-link" onClick={() => showDialog("palette")}>
          <Search />
          <span className="grow clip">Go to…</span>
          <kbd>{shortcutOf("palette")}</kbd>
        </button>
        <Link id="settings" />
      </div>
    </nav>
  );
}
