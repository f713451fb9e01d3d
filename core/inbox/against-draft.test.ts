import { expect, test } from "vitest";
import { compileProgram } from "../engine/program";
import { NO_SCRIPTS, programOf } from "../engine/testing";
import { classifierOf } from "../examples/model";
import { train } from "../examples/train";
import { said } from "../matching/testing";
import { itemOf } from "./against-draft";

test("the inbox suggests a listener only if the message is somewhat like its examples", () => {
  const { bot } = programOf(`listeners:
  - { id: repair, examples: [Do you repair e-bikes?, Can you fix my electric bike?] }
  - { id: address, examples: [Where is the shop?] }
  - { id: parking, examples: [Is there parking?, Do you rent bikes?] }`);
  const classifier = classifierOf(train(bot.listeners.map(({ id, examples }) => ({ listener: id, examples }))));
  const program = compileProgram(bot, { scripts: NO_SCRIPTS, classifier });
  const closest = (text) => {
    const wordings = [{ key: text, count: 1, latest: { id: 1, stimulus: said(text) } }];
    return itemOf({ count: 1, lastTime: 0, wordings }, program)[0].closest;
  };
  expect(["can I park nearby", "open sunday?", "what are your opening times"].map(closest)).toEqual([
    "parking",
    undefined,
    undefined,
  ]);
});
