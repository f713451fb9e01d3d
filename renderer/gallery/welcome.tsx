import type { ReactElement } from "react";
import icon from "../../assets/icons/icon.svg";
import { Gallery } from "./gallery";

/** The window while there is no bot. */
export function Welcome(): ReactElement {
  return (
    <main className="welcome">
      <div className="stack loose">
        <img src={icon} alt="" width={52} height={52} />
        <div>
          <h1>Make your first bot</h1>
          <p className="soft">
            Pick one to start from. You can talk to it at once, and connect it to IRC or Jabber when you like.
          </p>
        </div>
        <Gallery />
      </div>
    </main>
  );
}
