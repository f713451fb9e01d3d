import { expect, it } from "vitest";
import { ALL_CHANNELS, runCuts } from "../faults/cuts";
import { has } from "../support/installed";

it.skipIf(!has("prosody", "ngircd", "inspircd"))("a bot answers through link cuts and a restart", async () => {
  const rounds = await runCuts(["silence", "restart", "cut again"], 1);
  const unharmed = { resumed: true, sent: 40, unanswered: [], repeated: [], rejoined: ALL_CHANNELS };
  expect(rounds).toMatchObject([unharmed, { resumed: false, rejoined: ALL_CHANNELS }, unharmed]);
});
