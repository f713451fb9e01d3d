import { Bot, Check, ChevronsUpDown, Download, FolderOpen, History, Plus, Trash2, Upload } from "lucide-react";
import type { ReactElement } from "react";
import { type BotSummary, describeBotState } from "../../core/api/bots";
import { COMMANDS, type CommandId } from "../../core/api/commands";
import { isDesktop, request } from "../api/client";
import { Badge, Dot } from "../controls/chip";
import { Menu, type MenuItem } from "../controls/menu";
import { openNewBot, useBotSummary, useBots } from "../stores/bots";
import { useDraft } from "../stores/draft";
import { openBot } from "../stores/navigation";
import { toast } from "../stores/toasts";
import { changeTrial } from "../try/trial";
import { runCommand } from "./commands";
import { shortcutOf } from "./shortcuts";

function State({ bot }: { bot: BotSummary }): ReactElement {
  const { tone, text } = describeBotState(bot);
  return (
    <>
      <Dot tone={tone} />
      <span className="clip">{text}</span>
    </>
  );
}

async function removeBot({ id, name }: BotSummary): Promise<void> {
  const trashed = await request("bots.remove", { bot: id });
  changeTrial(id, { exchanges: [] });
  const restore = async (): Promise<void> => openNewBot(await request("bots.restore", { trashed }));
  toast(`Deleted ${name}.`, { action: { label: "Undo", run: restore } });
}

function commandItem(id: CommandId, icon: MenuItem["icon"]): MenuItem {
  return { label: COMMANDS[id].label, icon, end: shortcutOf(id), run: () => runCommand(id) };
}

export function BotSwitcher(): ReactElement {
  const bots = useBots((state) => state.bots) ?? [];
  const open = useBotSummary();
  const name = useDraft((bot) => bot.name) || "Unnamed bot";
  const botItem = (bot: BotSummary): MenuItem => ({
    label: bot.name || "Unnamed bot",
    icon: bot === open ? Check : Bot,
    end: (
      <>
        <Badge count={bot.requests} />
        <State bot={bot} />
      </>
    ),
    run: () => bot === open || openBot(bot.id),
  });
  return (
    <Menu
      trigger={
        <button type="button" className="switcher">
          <span className="avatar" aria-hidden>
            {[...name][0]?.toUpperCase()}
          </span>
          <span className="grow">
            <span className="unseen">Switch bot: </span>
            <strong className="clip">{name}</strong>{" "}
            <span className="switcher-state">{open && <State bot={open} />}</span>
          </span>
          <ChevronsUpDown />
        </button>
      }
      entries={[
        ...bots.map(botItem),
        "separator",
        commandItem("new-bot", Plus),
        commandItem("import", Download),
        isDesktop() && commandItem("open", FolderOpen),
        "separator",
        commandItem("export", Upload),
        commandItem("versions", History),
        open !== undefined && { label: `Delete ${name}`, icon: Trash2, danger: true, run: () => removeBot(open) },
      ]}
    />
  );
}
