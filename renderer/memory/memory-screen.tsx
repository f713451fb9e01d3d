import { type ReactElement, useState } from "react";
import { Pane, PaneTitle } from "../controls/layout";
import { Segmented } from "../controls/toggles";
import { NewVariable } from "./new-variable";
import { OngoingPage } from "./ongoing";
import { Variables } from "./variables";

const VIEWS = { variables: "Remembered", ongoing: "Under way" };

export function MemoryScreen(): ReactElement {
  const [view, setView] = useState<keyof typeof VIEWS>("variables");
  return (
    <Pane
      label="Memory"
      head={
        <>
          <PaneTitle>Memory</PaneTitle>
          {view === "variables" && <NewVariable />}
          <Segmented label="View" options={VIEWS} value={view} onChange={setView} />
        </>
      }
    >
      {view === "variables" ? <Variables /> : <OngoingPage />}
    </Pane>
  );
}
