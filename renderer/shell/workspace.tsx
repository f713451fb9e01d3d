import { type ComponentType, type ReactElement, Suspense, useEffect } from "react";
import { Split } from "../controls/split";
import { ExportDialog } from "../files/export-dialog";
import { FileBanner } from "../files/file-banner";
import { NewBotDialog } from "../gallery/new-bot-dialog";
import { PreviewDialog } from "../preview/preview-dialog";
import { PublishDialog } from "../publishing/publish-dialog";
import { VersionsDialog } from "../publishing/versions-dialog";
import { type DialogId, useNavigation } from "../stores/navigation";
import { TryPanel } from "../try/try-panel";
import { Guard } from "./guard";
import { Palette } from "./palette";
import { ProblemsDialog } from "./problems-dialog";
import { isTryShown, SCREENS } from "./screens";
import { Sidebar } from "./sidebar";
import { StatusBar } from "./status-bar";
import { useWantedField } from "./wanted-field";

const DIALOGS: Record<DialogId, ComponentType> = {
  "new-bot": NewBotDialog,
  palette: Palette,
  problems: ProblemsDialog,
  publish: PublishDialog,
  preview: PreviewDialog,
  versions: VersionsDialog,
  export: ExportDialog,
};

function OpenDialog(): ReactElement | undefined {
  const Open = useNavigation(({ dialog }) => dialog && DIALOGS[dialog]);
  return Open && <Open />;
}

/** The window around one bot. */
export function Workspace(): ReactElement {
  const screen = useNavigation((state) => state.screen);
  const withTry = useNavigation(isTryShown);
  const { View, label } = SCREENS[screen];
  useWantedField();
  // The benchmark of the launch reads this mark.
  useEffect(() => void requestAnimationFrame(() => setTimeout(() => performance.mark("ready"))), []);
  return (
    <>
      <div className="banners">
        <FileBanner />
      </div>
      <div className="workspace">
        <Sidebar />
        <main className="grow">
          <h1 className="unseen">{label}</h1>
          <Split id="try" at="end" width={330} side={withTry && <TryPanel />}>
            <div className="screen">
              <Guard key={screen}>
                <Suspense>
                  <View />
                </Suspense>
              </Guard>
            </div>
          </Split>
        </main>
      </div>
      <StatusBar />
      <OpenDialog />
    </>
  );
}
