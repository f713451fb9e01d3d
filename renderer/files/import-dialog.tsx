import { type ReactElement, type ReactNode, useCallback, useEffect, useState } from "react";
import type { Mistake } from "../../core/api/files";
import type { Bot } from "../../core/bot/schema";
import { counted } from "../../core/counted";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Input } from "../controls/input";
import { Callout, Fold } from "../controls/layout";
import { Segmented } from "../controls/toggles";
import { Field } from "../forms/field";
import { openNewBot, useBotSummary, useBots } from "../stores/bots";
import { useAttempt } from "./attempt";
import { type BotIntake, endIntake, openInPlace } from "./intake";
import { useMerge } from "./merge";
import { Mistakes } from "./mistakes";
import { contentsOf } from "./wording";

const NOTICEABLE = 300;
const TITLE = "Import a bot";
const UNTIL_SEEN = "It connects to nothing and may do nothing on this computer until you have seen what it wants.";

function Choosing({ intake, bot, warnings }: { intake: BotIntake; bot: Bot; warnings: Mistake[] }): ReactElement {
  const { file } = intake;
  const open = useBotSummary();
  const [way, setWay] = useState(intake.inPlace ? "place" : "new");
  const [name, setName] = useState(bot.name);
  const taken = useBots(({ bots }) => bots?.some((other) => other.name === name.trim()));
  const merge = useMerge(way === "merge" && open ? bot : undefined);
  const ways: Record<string, string> = {
    new: "As a new bot",
    ...(open && { merge: `Merge into ${open.name}` }),
    ...(file.path && { place: "Edit the file in place" }),
  };

  async function accept(): Promise<void> {
    if (way === "place") await openInPlace(file);
    else await openNewBot(await request("files.import", { from: { ...bot, name: name.trim() } }));
    endIntake();
  }

  const buttons = (
    <>
      <Button onClick={endIntake}>Cancel</Button>
      <Button look="primary" disabled={way !== "place" && name.trim() === ""} onClick={accept}>
        {way === "place" ? "Open" : "Import"}
      </Button>
    </>
  );
  const own: ReactNode =
    way === "place" ? (
      <p className="soft said">
        Your edits are saved to {file.path}, and changes that are made to it elsewhere show up here. {UNTIL_SEEN}
      </p>
    ) : (
      <>
        <Field label="Name" help={taken ? "You have a bot of this name already. It stays as it is." : undefined}>
          <Input label="Name" value={name} onChange={setName} />
        </Field>
        <p className="soft">{UNTIL_SEEN}</p>
      </>
    );
  return (
    <Dialog
      title={TITLE}
      description={`${file.name} holds ${contentsOf(bot)}.`}
      size="medium"
      onClose={endIntake}
      footer={merge?.buttons ?? buttons}
    >
      {Object.keys(ways).length > 1 && <Segmented label="How to import" options={ways} value={way} onChange={setWay} />}
      {merge?.body ?? own}
      {warnings.length > 0 && (
        <Fold label={counted(warnings.length, "warning")} inUse>
          <Mistakes problems={warnings} />
        </Fold>
      )}
    </Dialog>
  );
}

/** Turns true once a wait is long enough to be worth showing. */
function useSlow(): boolean {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), NOTICEABLE);
    return () => clearTimeout(timer);
  }, []);
  return slow;
}

export function ImportDialog({ intake }: { intake: BotIntake }): ReactNode {
  const { file } = intake;
  const slow = useSlow();
  const [round, setRound] = useState(0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each round reads the file again
  const read = useCallback(async () => request("files.readBot", { bytes: await file.bytes() }), [file, round]);
  const { data, error } = useAttempt(read);
  if (data?.bot) return <Choosing intake={intake} bot={data.bot} warnings={data.problems} />;
  const failed = data !== undefined || error !== undefined;
  if (!failed && !slow) return null;
  return (
    <Dialog
      title={TITLE}
      description={failed ? `${file.name} cannot be read as a bot. Nothing was changed.` : `Reading ${file.name}…`}
      size="medium"
      onClose={endIntake}
      footer={
        <>
          <Button onClick={endIntake}>Cancel</Button>
          {failed && file.path && (
            <Button look="primary" onClick={() => setRound(round + 1)}>
              Read it again
            </Button>
          )}
        </>
      }
    >
      {error && <Callout tone="bad">{error}</Callout>}
      {data && <Mistakes problems={data.problems} />}
    </Dialog>
  );
}
