import { talk } from "../../actions/speak/talk";
import { providedAt, walkSteps } from "../../actions/walk";
import type { Listener } from "../../bot/schema";
import { capturesOf } from "../../language/captures";
import { type Path, reasonOf } from "../../problem";
import type { Scripts } from "../../scripts";
import { builtinsOf, settingsOf } from "../builtin-variables";
import { type Checked, checkStep, durationMistake } from "./step";

/** All that can be told from one listener alone, so that it holds for as long as the listener is not edited. */
export function checkListener(listener: Listener, scripts: Scripts): Checked {
  const found: Checked = { problems: [], mentions: [], targets: [] };
  const error = (path: Path, message: string | undefined): void => {
    if (message) found.problems.push({ severity: "error", path, message });
  };
  const settings = settingsOf(listener);
  if (listener.id.trim() === "") error(["id"], "Give this listener a name.");
  if (listener.cooldown?.lasts.trim()) error(["cooldown", "lasts"], durationMistake(listener.cooldown.lasts));

  const alone = settings.size === 1 && settings.has("schedule");
  for (const { step, open, path } of walkSteps(listener.do)) {
    let variables: Map<string, string | undefined> | undefined;
    try {
      if (open)
        checkStep({
          step,
          open,
          path,
          scripts,
          alone: alone && !isWithinTalk(path),
          scheduled: settings.has("schedule") && !isWithinTalk(path),
          found,
          variables: () => (variables ??= namesAt(listener, path)),
        });
      else error(path, "This is not an action that Earshot knows.");
    } catch (thrown) {
      error(path, `This action cannot be read. ${reasonOf(thrown)}`);
    }
  }
  return found;
}

function isWithinTalk(path: Path): boolean {
  return path.includes(talk.id);
}

function namesAt(listener: Listener, path: Path): Map<string, string | undefined> {
  const all: Array<{ name: string; entity?: string }> = [
    ...builtinsOf(listener),
    ...capturesOf(listener),
    ...providedAt(listener.do ?? [], path.slice(1)),
  ];
  return new Map(all.map(({ name, entity }) => [name.split(".")[0] ?? name, entity]));
}
