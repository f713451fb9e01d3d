import type { ReactElement } from "react";
import { Dialog } from "../controls/dialog";
import { closeDialog } from "../stores/navigation";
import { Gallery } from "./gallery";

export function NewBotDialog(): ReactElement {
  return (
    <Dialog title="New bot" size="medium" onClose={closeDialog}>
      <Gallery />
    </Dialog>
  );
}
