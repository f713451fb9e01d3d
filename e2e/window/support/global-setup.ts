import { electronRuntime } from "./electron-runtime";

export default function setUp(): void {
  if (!electronRuntime().official) console.log("The official Electron cannot be downloaded: testing in Electron 25.");
}
