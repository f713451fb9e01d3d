import { z } from "zod";
import { field, shapeOf } from "../form/field";
import { sharedFields } from "./shared-fields";

export const xmppFields = {
  jid: field.text({ label: "Address", placeholder: "bot@example.org", required: true }),
  service: field.text({
    label: "Server",
    placeholder: "Found through DNS",
    help: "xmpp://host:5222 for STARTTLS, xmpps://host:5223 for direct TLS.",
  }),
  rooms: field.texts({ label: "Rooms", placeholder: "lunch@conference.example.org" }),
  nick: field.text({ label: "Nick in rooms" }),
  subscriptions: field.choice(
    { ask: "Ask me", accept: "Accept them", decline: "Decline them" },
    { label: "Contact requests", fallback: "ask" },
  ),
  status: field.text({ label: "Status message", rare: true }),
  resource: field.text({ label: "Resource", placeholder: "earshot", rare: true }),
  ...sharedFields,
};

export const xmppAccountSchema = z.strictObject({ protocol: z.literal("xmpp"), ...shapeOf(xmppFields) });
export type XmppAccount = z.infer<typeof xmppAccountSchema>;
