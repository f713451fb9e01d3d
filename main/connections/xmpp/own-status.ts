import { type Child, type Element, xml } from "@xmpp/client";
import { stripFormatting } from "../../../core/language/formatting";
import type { Availability } from "../../../core/roster/contact";
import { capabilities } from "./discovery";

/** The bot's own availability and status message (RFC 6121, section 4.7). They outlast a reconnect. */
export interface OwnStatus {
  /** Without `to`, for all of its contacts. */
  presence(to?: string, more?: Child): Element;
  /** Without `text`, the account's status message applies. */
  set(show: Availability, text: string | undefined): void;
  /** Takes up the account's status message if that has been edited, and says whether it has. */
  refresh(): boolean;
}

const LONGEST = 1000;

export function createOwnStatus(configured: () => string | undefined): OwnStatus {
  let setting = configured();
  let show: Availability = "online";
  let text = setting;
  return {
    presence(to, more) {
      const status = stripFormatting(text ?? "").slice(0, LONGEST);
      const parts = [show !== "online" && xml("show", {}, show), status && xml("status", {}, status)];
      return xml("presence", { to }, parts, capabilities(), more);
    },
    set(nextShow, nextText) {
      show = nextShow;
      text = nextText ?? setting;
    },
    refresh() {
      if (setting === configured()) return false;
      setting = configured();
      text = setting;
      return true;
    },
  };
}
