import { field } from "../form/field";

/** What an account of either protocol can say about who is heard, how fast the bot speaks and whom it trusts. */
export const sharedFields = {
  allow: field.texts({
    label: "Only answer",
    help: "Everyone else gets no answer. * stands for anything.",
    rare: true,
  }),
  ignore: field.texts({ label: "Never answer", help: "* stands for anything.", rare: true }),
  bridges: field.texts({
    label: "Bridges",
    help: "Senders that relay other people as “<name> text”.",
    rare: true,
  }),
  invitations: field.choice(
    { ignore: "Ignore them", accept: "Join, if the bot answers that person" },
    { label: "Invitations", fallback: "ignore", rare: true },
  ),
  burst: field.number({ min: 1 }, { label: "Lines sent at once", rare: true }),
  linesPerSecond: field.number({ min: 0.1 }, { label: "Lines a second after that", rare: true }),
  ca: field.text({ label: "Certificate authority", help: "The path of a PEM file to trust.", rare: true }),
  fingerprint: field.text({ label: "Trusted certificate", help: "Its SHA-256 fingerprint.", rare: true }),
  allowPlaintext: field.switch({
    label: "Log in without encryption",
    help: "Anyone on the way to the server can read the password.",
    rare: true,
  }),
};
