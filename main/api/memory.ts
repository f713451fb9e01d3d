import type { Handlers } from "../../core/api/contract";
import type { memoryRequests } from "../../core/api/memory";
import { cancelQuestion, cancelTask, listQuestions, listTasks } from "../../core/engine/pending";
import { clearEntered, clearSwitched, listEntered, listSwitched } from "../../core/memory/state";
import { listVariables, setVariable } from "../../core/memory/variables";
import type { Host } from "../host/host";

const MOST_VARIABLES = 500;
const ENDINGS = { entered: clearEntered, questions: cancelQuestion, tasks: cancelTask, switched: clearSwitched };

export function memoryHandlers({ bots, clock, events }: Host): Handlers<typeof memoryRequests> {
  const storeOf = (bot: string) => bots.get(bot).data.store();
  return {
    "memory.variables"({ bot, search }) {
      const wanted = search.trim().toLowerCase();
      const found = listVariables(storeOf(bot)).filter(
        ({ owner, name, value }) =>
          !wanted || JSON.stringify([owner.account, owner.name, name, value]).toLowerCase().includes(wanted),
      );
      return { variables: found.slice(0, MOST_VARIABLES), total: found.length };
    },
    "memory.set"({ bot, owner, name, keys, value }) {
      setVariable(storeOf(bot), owner, [name, ...keys], value);
      events.changed("memory", bot);
    },
    "memory.ongoing"({ bot }) {
      const store = storeOf(bot);
      return {
        entered: listEntered(store, clock.now()),
        questions: listQuestions(store),
        tasks: listTasks(store),
        switched: listSwitched(store),
      };
    },
    "memory.end"({ bot, kind, key }) {
      ENDINGS[kind](storeOf(bot), key);
      events.changed("memory", bot);
    },
  };
}
