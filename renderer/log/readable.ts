type Channels = number[];

/** WCAG asks for 4.5. */
const LEAST_CONTRAST = 4.6;

/** The least helpful background that a line can have in each theme, as when it is opened. */
export const BEHIND = { light: "#e4e4e8", dark: "#34353a" };

function channelsOf(hex: string): Channels {
  return [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
}

function luminance(channels: Channels): number {
  const [r = 0, g = 0, b = 0] = channels
    .map((channel) => channel / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

export function contrastOf(one: string, other: string): number {
  const both = [one, other].map((hex) => luminance(channelsOf(hex)) + 0.05);
  return Math.max(...both) / Math.min(...both);
}

/** `color`, made only as much darker or lighter as it takes to stand out from `other`. */
export function readableOn(other: string, color: string): string {
  const target = contrastOf(other, "#000000") > contrastOf(other, "#ffffff") ? 0 : 255;
  for (let step = 0; ; step++) {
    const mixed = channelsOf(color).map((channel) => Math.round(channel + ((target - channel) * step) / 20));
    const hex = `#${mixed.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
    if (step === 20 || contrastOf(other, hex) >= LEAST_CONTRAST) return hex;
  }
}
