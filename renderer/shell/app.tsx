import { Tooltip } from "radix-ui";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { followLinks } from "../api/open-link";
import { FileIntake } from "../files/file-intake";
import { Welcome } from "../gallery/welcome";
import { followBots, useBots } from "../stores/bots";
import { followCheck } from "../stores/check";
import { followDraft, useBotId } from "../stores/draft";
import { openBot, useNavigation } from "../stores/navigation";
import { followAlerts } from "./alerts";
import { followCommands } from "./commands";
import { Guard } from "./guard";
import { Notices } from "./notices";
import { useTheme } from "./theme";
import { Toasts } from "./toasts";
import { Workspace } from "./workspace";
import "./shell.css";

const OPENING = <div className="opening" />;

function OpenBot({ id }: { id: string }): ReactNode {
  useEffect(() => followDraft(id), [id]);
  const loaded = useBotId() === id;
  // The first check is much work, which would compete with drawing the editor.
  useEffect(() => (loaded ? followCheck(id) : undefined), [id, loaded]);
  return loaded ? <Workspace key={id} /> : OPENING;
}

function Content(): ReactNode {
  const wanted = useNavigation((state) => state.bot);
  const id = useBots(({ bots }) => bots && (bots.find((bot) => bot.id === wanted)?.id ?? bots[0]?.id ?? ""));
  useEffect(() => {
    if (id && id !== wanted) openBot(id);
  }, [id, wanted]);
  if (id === "") return <Welcome />;
  return id !== undefined && id === wanted ? <OpenBot id={id} /> : OPENING;
}

export function App(): ReactElement {
  useEffect(followBots, []);
  useEffect(followAlerts, []);
  useEffect(followCommands, []);
  useEffect(followLinks, []);
  useTheme();
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="app">
        <Notices />
        <Guard>
          <Content />
          <FileIntake />
        </Guard>
      </div>
      <Toasts />
    </Tooltip.Provider>
  );
}
