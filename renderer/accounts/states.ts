import type { ConnectionState, LoginStep } from "../../core/accounts/state";
import type { Tone } from "../styles/tones";

export const PROTOCOL_NAMES = { irc: "IRC", xmpp: "Jabber/XMPP" };

export const STEP_NAMES: Record<LoginStep, string> = {
  settings: "Checking the settings",
  lookup: "Finding the server",
  connect: "Reaching the server",
  encrypt: "Encrypting",
  login: "Logging in",
  join: "Joining",
};

export const STATE_LOOKS: Record<ConnectionState["kind"], { tone: Tone; text: string }> = {
  offline: { tone: "off", text: "Not connected" },
  connecting: { tone: "warn", text: "Connecting" },
  online: { tone: "good", text: "Online" },
  waiting: { tone: "warn", text: "Trying again" },
  stopped: { tone: "bad", text: "Cannot connect" },
};
