// npm run icons: draws the PNG icons from assets/icons/icon.svg, with the system's Chromium.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findProgram } from "../support/installed";

const whole = readFileSync("assets/icons/icon.svg", "utf8");
// A macOS menu bar wants the mark alone, in black.
const mark = whole
  .replace(/<rect[^>]*>/, "")
  .replaceAll("#fff", "#000")
  .replace("0 0 512 512", "86 86 340 340");

const ICONS: Array<[file: string, svg: string, size: number]> = [
  ["icon", whole, 512],
  ["tray", whole, 32],
  ["tray@2x", whole, 64],
  ["trayTemplate", mark, 16],
  ["trayTemplate@2x", mark, 32],
];

const browser = await chromium.launch({ executablePath: findProgram("chromium") });
for (const [file, svg, size] of ICONS) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<style>* { margin: 0 } svg { display: block }</style>${svg}`);
  await page.screenshot({ path: `assets/icons/${file}.png`, omitBackground: true });
}
await browser.close();
