import { stripFormatting } from "../../../core/language/formatting";
import type { Line } from "./wire";

const PLAIN_WORDS = new Map([
  ["401", "Nobody of that name is online."],
  ["403", "There is no such channel."],
  ["405", "It is in as many channels as the server allows."],
  ["433", "That nick is taken."],
  ["441", "That person is not in the channel."],
  ["442", "The bot is not in that channel."],
  ["471", "The channel is full."],
  ["473", "The channel is by invitation only."],
  ["474", "It is banned from the channel."],
  ["475", "The channel's key is wrong or missing."],
  ["477", "Only those who are logged in to an account may do that there."],
  ["482", "The bot is not an operator of that channel."],
]);
/** Numerics from 400 to 599 are errors, and a few later ones too. */
const ERROR = /^([45]\d\d|696|716|742|926|97[24]|FAIL)$/;

/** Why the server said no, in plain words, if this line says so. */
export function refusalIn({ command, text }: Line): string | undefined {
  if (!ERROR.test(command)) return undefined;
  return PLAIN_WORDS.get(command) ?? `The server said: “${stripFormatting(text)}”`;
}
