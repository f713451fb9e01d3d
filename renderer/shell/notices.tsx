import type { ReactElement } from "react";
import { request, useLinkLost } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Callout } from "../controls/layout";

/** Trouble with stored data or with the link to the host, across the top of the window. */
export function Notices(): ReactElement {
  const { data: notices = [] } = useQuery("notices.list", {}, { on: ["notices"] });
  const lost = useLinkLost();
  return (
    <div className="banners">
      {lost && (
        <Callout tone="bad">
          There is no link to “earshot serve”, so changes are not saved. Start it, and open the address that it prints.
        </Callout>
      )}
      {notices.map(({ id, text }) => (
        <Callout
          key={id}
          tone="warn"
          actions={
            <Button small onClick={() => request("notices.dismiss", { id })}>
              Dismiss
            </Button>
          }
        >
          {text}
        </Callout>
      ))}
    </div>
  );
}
