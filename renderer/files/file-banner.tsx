import { type ReactElement, useState } from "react";
import { Button } from "../controls/button";
import { Callout } from "../controls/layout";
import { useLocal } from "../settings/local";
import { dismissToast, useToasts } from "../stores/toasts";
import { LinkBanner } from "./link-banner";
import { ReviewDialog } from "./review-dialog";
import "./files.css";

/** Across the top of a bot that came from a file, or is edited in one. */
export function FileBanner(): ReactElement {
  const unreviewed = useLocal()?.unreviewed;
  const [reviewing, setReviewing] = useState(false);

  /** A refusal to connect has served its purpose by now, and would cover the dialog's buttons. */
  function review(): void {
    for (const { id } of useToasts.getState().toasts) dismissToast(id);
    setReviewing(true);
  }

  return (
    <>
      {unreviewed && (
        <Callout
          tone="accent"
          actions={
            <Button small onClick={review}>
              See what it wants
            </Button>
          }
        >
          This bot came from a file. You can edit it and try it, but it connects to nothing until you have seen what it
          wants.
        </Callout>
      )}
      {reviewing && <ReviewDialog onClose={() => setReviewing(false)} />}
      <LinkBanner />
    </>
  );
}
