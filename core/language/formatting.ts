/** Colours with their numbers, then bold, reset, monospace, reverse, italics, strike-through and underline. */
export const FORMATTING_CODES =
  "\\x03(?:\\d{1,2}(?:,\\d{1,2})?)?|\\x04(?:[\\da-fA-F]{6}(?:,[\\da-fA-F]{6})?)?|[\\x02\\x0f\\x11\\x16\\x1d-\\x1f]";

const FORMATTING = new RegExp(FORMATTING_CODES, "g");

/** A text without IRC's formatting codes. */
export function stripFormatting(text: string): string {
  return text.replace(FORMATTING, "");
}
