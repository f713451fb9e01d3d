import { z } from "zod";
import { field, shapeOf } from "../form/field";
import { sharedFields } from "./shared-fields";

export const ircFields = {
  host: field.text({ label: "Server", placeholder: "irc.example.org", required: true }),
  port: field.number({ min: 1, max: 65_535 }, { label: "Port", placeholder: "6697, or 6667 without TLS" }),
  tls: field.switch({ label: "Encrypt with TLS", fallback: true }),
  nick: field.text({ label: "Nick" }),
  channels: field.texts({ label: "Channels", placeholder: "#general" }),
  auth: field.choice(
    {
      auto: "SASL, or else NickServ",
      sasl: "SASL only",
      nickserv: "NickServ",
      server: "Server password",
      external: "Client certificate (SASL EXTERNAL)",
    },
    { label: "Log in with", fallback: "auto", rare: true },
  ),
  account: field.text({ label: "Services account", placeholder: "The same as the nick", rare: true }),
  certificate: field.text({ label: "Client certificate", help: "The path of a PEM file.", rare: true }),
  privateKey: field.text({ label: "Its private key", help: "A path, if the key has a file of its own.", rare: true }),
  user: field.text({ label: "User name", rare: true }),
  realName: field.text({ label: "Real name", rare: true }),
  ...sharedFields,
};

export const ircAccountSchema = z.strictObject({ protocol: z.literal("irc"), ...shapeOf(ircFields) });
export type IrcAccount = z.infer<typeof ircAccountSchema>;
