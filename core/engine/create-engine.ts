import type { JsonRecord } from "../json";
import { isTooLong, TOO_LONG } from "../matching/scene";
import type { Scene } from "../memory/owner";
import type { Message, Stimulus } from "../message";
import { reasonOf } from "../problem";
import { isoInZone } from "../templates/times";
import { sceneOf } from "./course";
import { decide, situationOf } from "./decide";
import { createDirector, newOccasion } from "./director";
import type { Decision, Engine, Ports, Program } from "./engine";
import { helpFor } from "./help";
import { courseAfter, keyOfQuestion, readAnswer } from "./questions";
import { createSchedules } from "./schedules";

const HELP = "help";

function unmatched(rest: Partial<Decision>): Decision {
  return { matches: [], running: 0, circumstances: {}, ...rest };
}

export function createEngine(first: Program, ports: Ports): Engine {
  let program = first;
  let scheduling = false;
  const director = createDirector(() => program, ports);
  const { state, questions, tasks } = director;
  const schedules = createSchedules(ports.clock, {
    due: (listener, when) => void hear({ kind: "schedule", listener, when }),
    missed(listener, when) {
      const time = isoInZone(when, program.timezone).slice(0, 16).replace("T", " ");
      ports.note({ kind: "did", text: `Passed over ${time}, when the computer was asleep or held up.` }, { listener });
    },
  });

  function reply({ origin, where }: Message, text: string, listener: string, tag?: number): void {
    ports.say({ account: origin.id, to: where.address, text }, { listener, tag });
  }

  /** Takes the message as the answer to an open question, if its sender has one here. */
  function answer(message: Message, scene: Scene, tag?: number): Decision | undefined {
    const key = questions.size > 0 && message.style !== "notice" ? keyOfQuestion(scene) : undefined;
    const open = key ? questions.get(key) : undefined;
    if (!key || !open) return undefined;
    // Anyone can take a nick, so what was asked of a services account waits for that account.
    const asked = open.course.scene.who?.account;
    if (asked !== undefined && asked !== message.who.account) return undefined;
    if (open.due <= ports.clock.now()) {
      questions.delete(key);
      director.timeOut(open);
      return undefined;
    }
    const { question, course } = open;
    const read = readAnswer(question, message, program.matcher);
    const values = read.kind === "fits" ? { [question.as]: read.value } : {};
    const taken = { by: "question", listener: course.listener, values } as const;
    if (read.kind === "unfit" && question.tries > 1) {
      questions.put(key, { ...open, question: { ...question, tries: question.tries - 1 } });
      reply(message, question.retry, course.listener, tag);
      return unmatched({ taken });
    }
    questions.delete(key);
    return unmatched({ taken, done: director.resume({ ...courseAfter(open, read), scene, rounds: 0 }, tag) });
  }

  function hearMessage(message: Message, scene: Scene, tag?: number): Decision {
    const decision = decide(program, state, message, scene);
    const { matches, running, circumstances } = decision;
    const own = matches.slice(0, running).filter(({ trigger }) => trigger !== "fallback");
    // Listeners that only look on, and pass the message along in silence, leave room for the built-in help.
    const mayHelp =
      own.every(({ listener }) => listener.continue) &&
      !circumstances.held?.some(([, { kind }]) => kind === "cooldown");
    const help = mayHelp ? helpFor(program, message, () => situationOf(program, state, scene)) : undefined;
    if (!help) return act(decision, message, scene, tag);
    const occasion = newOccasion(tag);
    const done = director.perform(own, message, scene, occasion);
    if (done || occasion.budget.spent.speeches > 0) return { ...decision, running: own.length, done };
    reply(message, help.text, HELP, tag);
    const values: JsonRecord = help.topic ? { topic: help.topic } : {};
    return { matches: own, running: own.length, circumstances, taken: { by: "help", listener: HELP, values } };
  }

  function act(decision: Decision, stimulus: Stimulus, scene: Scene, tag?: number): Decision {
    if (decision.running === 0) return decision;
    const done = director.perform(decision.matches.slice(0, decision.running), stimulus, scene, newOccasion(tag));
    return done ? { ...decision, done } : decision;
  }

  function hear(stimulus: Stimulus, tag?: number): Decision {
    const scene = sceneOf(stimulus);
    try {
      if (stimulus.kind !== "message") return act(decide(program, state, stimulus, scene), stimulus, scene, tag);
      if (isTooLong(stimulus)) return unmatched({ refusal: TOO_LONG });
      return answer(stimulus, scene, tag) ?? hearMessage(stimulus, scene, tag);
    } catch (error) {
      // A store that is full or locked must not stop the bot.
      return unmatched({ refusal: `This could not be dealt with. ${reasonOf(error)}` });
    }
  }

  return {
    hear,
    idle: director.idle,
    load(next) {
      program = next;
      if (scheduling) schedules.follow(program);
    },
    start(options) {
      scheduling = options.schedules;
      questions.start();
      tasks.start();
      if (scheduling) schedules.follow(program);
      else schedules.stop();
    },
    async stop() {
      scheduling = false;
      schedules.stop();
      questions.stop();
      tasks.stop();
      await director.idle();
    },
  };
}
