import type { Json } from "../json";
import type { Match } from "../matching/matcher";
import type { Scene } from "../memory/owner";
import { createState } from "../memory/state";
import { rowsOf } from "../memory/table";
import type { Stimulus } from "../message";
import { reasonOf } from "../problem";
import { createBudget, Runaway } from "./budget";
import { beginCourse, type Course, diverted } from "./course";
import { decide } from "./decide";
import type { Note, Ports, Program } from "./engine";
import { keyOfQuestion } from "./questions";
import { advance, type Occasion, type Progress, type Stage } from "./runner";
import { createWaiting, keyOfPerson, type OpenQuestion, type Waiter, type Waiting } from "./waiting";

const DEEPEST_NOTIFIER = 8;
const MOST_UNDER_WAY = 200;
const MOST_TASKS_EACH = 100;

export function newOccasion(tag?: number): Occasion {
  return { tag, budget: createBudget(), depth: 0 };
}

/** Starts runs, keeps those that wait, and sets them going again. */
export interface Director extends Pick<Stage, "state"> {
  readonly questions: Waiting<OpenQuestion>;
  readonly tasks: Waiting<Waiter>;
  /** Runs the listeners in order, each when the one before has ended or waits for an answer. */
  perform(matches: Match[], stimulus: Stimulus, scene: Scene, occasion: Occasion): Progress;
  resume(course: Course, tag?: number): Progress;
  timeOut(question: OpenQuestion): void;
  idle(): Progress;
}

export function createDirector(program: () => Program, ports: Ports): Director {
  const { clock, store } = ports;
  const state = createState(store, clock);
  const underWay = new Set<Promise<void>>();
  const questions = createWaiting<OpenQuestion>("questions", ports, timeOut);
  const tasks = createWaiting<Waiter>("tasks", ports, ({ course }) => resume({ ...course, rounds: course.rounds + 1 }));
  let serial = 0;

  const stage: Stage = {
    ports,
    state,
    program,
    notify,
    inTurn,
    checkLoad() {
      if (underWay.size >= MOST_UNDER_WAY)
        throw new Error(`The bot is at its limit of ${MOST_UNDER_WAY} slow actions at once.`);
    },
    ask(course, question) {
      const key = keyOfQuestion(course.scene);
      if (!key) throw new Error("There is nobody to ask, as nobody in chat set this listener off.");
      const before = questions.get(key);
      questions.put(key, { course, question, since: clock.now(), due: question.until });
      if (before) note(before.course, "did", "The question was dropped, as the same person has been asked another.");
    },
    later(course, due, steps) {
      const person = keyOfPerson(course.scene);
      if (person && rowsOf(store, "tasks", person).length >= MOST_TASKS_EACH) {
        throw new Error(`One person can have at most ${MOST_TASKS_EACH} things waiting to be done.`);
      }
      // Tasks of one moment come back from the store in the order of their keys.
      const nextKey = (): string => `${person ?? ""}${clock.now()}-${String(serial++).padStart(9, "0")}`;
      let key = nextKey();
      while (tasks.get(key)) key = nextKey();
      tasks.put(key, { course: diverted(course, steps), since: clock.now(), due });
    },
  };

  function note({ listener }: Course, kind: Note["kind"], text: string, tag?: number): void {
    ports.note({ kind, text }, { listener, tag });
  }

  function track(progress: Progress): Progress {
    if (!progress) return undefined;
    // Only a port that throws while a failure is being noted can reject this, and then there is nobody left to tell.
    const tracked: Promise<void> = progress.catch(() => {}).then(() => void underWay.delete(tracked));
    underWay.add(tracked);
    return tracked;
  }

  function resume(course: Course, tag?: number): Progress {
    return track(advance(course, newOccasion(tag), stage));
  }

  function timeOut({ course, question }: OpenQuestion): void {
    note(course, "did", "The question was not answered in time.");
    resume({ ...diverted(course, question.unanswered), rounds: course.rounds + 1 });
  }

  function inTurn(courses: Course[], occasion: Occasion): Progress {
    for (const [index, course] of courses.entries()) {
      const progress = advance(course, occasion, stage);
      if (progress) return progress.then(() => inTurn(courses.slice(index + 1), occasion));
    }
    return undefined;
  }

  /** Cooldowns start now, so that a slow listener cannot be set off twice meanwhile. */
  function begin(matches: Match[], stimulus: Stimulus, scene: Scene, occasion: Occasion, rounds = 0): Progress {
    const courses = matches.map((match) => {
      const course = beginCourse(match, stimulus, scene, rounds);
      try {
        state.startCooldown(match.listener, scene);
      } catch (error) {
        note(course, "failed", `The cooldown could not be stored. ${reasonOf(error)}`, occasion.tag);
      }
      return course;
    });
    return inTurn(courses, occasion);
  }

  /** The listener that is called has its caller's person and place, so that it can reply. */
  function notify({ scene, rounds }: Course, name: string, data: Json, occasion: Occasion): Progress {
    if (occasion.depth >= DEEPEST_NOTIFIER) {
      throw new Runaway(`Stopped at the limit of ${DEEPEST_NOTIFIER} notifiers calling one another.`);
    }
    const stimulus: Stimulus = { kind: "notifier", name, data, when: clock.now() };
    const { matches, running } = decide(program(), state, stimulus, scene);
    return begin(matches.slice(0, running), stimulus, scene, { ...occasion, depth: occasion.depth + 1 }, rounds);
  }

  function idle(): Progress {
    return underWay.size > 0 ? Promise.all(underWay).then(idle) : undefined;
  }

  return {
    state,
    questions,
    tasks,
    resume,
    timeOut,
    idle,
    perform: (matches, stimulus, scene, occasion) => track(begin(matches, stimulus, scene, occasion)),
  };
}
