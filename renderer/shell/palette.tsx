import { Bot, SquareChevronRight } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { flushSync } from "react-dom";
import { COMMAND_IDS, COMMANDS } from "../../core/api/commands";
import { isDesktop } from "../api/client";
import { Dialog } from "../controls/dialog";
import { type Choice, ChoiceList } from "../controls/picker";
import { describeListener } from "../listeners/describe";
import { useBots } from "../stores/bots";
import { currentBotId, currentDraft } from "../stores/draft";
import { closeDialog, goTo, openBot, type ScreenId } from "../stores/navigation";
import { runCommand } from "./commands";
import { SCREEN_IDS, SCREENS } from "./screens";
import { shortcutOf } from "./shortcuts";

function things(screen: ScreenId, names: string[], prefix = ""): Choice[] {
  const { label: group, icon } = SCREENS[screen];
  return names.map((name) => ({ label: name, group, icon, pick: () => goTo(screen, prefix + name) }));
}

function everything(): Choice[] {
  const bot = currentDraft();
  const commands = COMMAND_IDS.filter((id) => id !== "palette" && id !== "settings" && (id !== "open" || isDesktop()));
  const otherBots = useBots.getState().bots?.filter(({ id }) => id !== currentBotId()) ?? [];
  return [
    ...SCREEN_IDS.map((id) => ({
      label: SCREENS[id].label,
      group: "Screens",
      icon: SCREENS[id].icon,
      pick: () => goTo(id),
    })),
    ...commands.map((id) => ({
      label: COMMANDS[id].label,
      group: "Commands",
      icon: SquareChevronRight,
      end: shortcutOf(id),
      pick: () => runCommand(id),
    })),
    ...bot.listeners.map((listener) => ({
      label: listener.id,
      hint: describeListener(listener),
      group: "Listeners",
      icon: SCREENS.listeners.icon,
      pick: () => goTo("listeners", listener.id),
    })),
    ...things("contexts", Object.keys(bot.contexts ?? {})),
    ...things("entities", Object.keys(bot.entities ?? {})),
    ...things("accounts", Object.keys(bot.accounts ?? {})),
    ...things("sources", Object.keys(bot.sources ?? {}), "sources/"),
    ...otherBots.map(({ id, name }) => ({ label: name, group: "Bots", icon: Bot, pick: () => openBot(id) })),
  ];
}

export function Palette(): ReactElement {
  const choices = useMemo(everything, []);

  function pick(choice: Choice): void {
    flushSync(closeDialog);
    // Once the palette has gone, Undo acts on what had the focus before it.
    queueMicrotask(choice.pick);
  }

  return (
    <Dialog title="Go to anything" size="bare" onClose={closeDialog}>
      <ChoiceList label="Go to anything" choices={choices} onPick={pick} />
    </Dialog>
  );
}
