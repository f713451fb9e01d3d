import type { Availability, Contact } from "../../core/roster/contact";
import type { Tone } from "../styles/tones";

export const AVAILABILITY: Record<Availability, { tone: Tone; text: string }> = {
  chat: { tone: "good", text: "Free to chat" },
  online: { tone: "good", text: "Online" },
  away: { tone: "warn", text: "Away" },
  xa: { tone: "warn", text: "Away for long" },
  dnd: { tone: "bad", text: "Do not disturb" },
};

export const SUBSCRIPTIONS: Record<Contact["subscription"], string> = {
  both: "Each sees when the other is online.",
  to: "The bot sees when they are online; they do not see the bot.",
  from: "They see when the bot is online; the bot does not see them.",
  none: "Neither sees when the other is online.",
};

export function botSees({ subscription }: Contact): boolean {
  return subscription === "both" || subscription === "to";
}

export function presenceOf(contact: Contact): { tone: Tone; text: string } {
  const [best] = contact.resources;
  if (best) return AVAILABILITY[best.show];
  return { tone: "off", text: botSees(contact) ? "Offline" : contact.asked ? "Asked, no answer yet" : "Not shared" };
}
