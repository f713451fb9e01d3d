import type { Outcome, Question, Run } from "../actions/run";
import { readStep } from "../actions/step";
import { replyDestination } from "../actions/target";
import type { Step } from "../form/field";
import { type Json, setOwn } from "../json";
import type { State } from "../memory/state";
import { reasonOf } from "../problem";
import { renderPieces, renderText, renderValue } from "../templates/render";
import { type Budget, Runaway } from "./budget";
import { branched, type Course, loopFrame, takeStep } from "./course";
import type { Ports, Program } from "./engine";
import { scopeOf } from "./scope";

/** A promise only when there is something to wait for. It never rejects. */
export type Progress = Promise<void> | undefined;

/** What the runs that one stimulus sets off have in common. */
export interface Occasion {
  tag?: number;
  budget: Budget;
  /** How many notifiers deep. */
  depth: number;
}

/** What a run needs of its engine. */
export interface Stage {
  readonly ports: Ports;
  readonly state: State;
  program(): Program;
  /** Throws if too much is under way already. */
  checkLoad(): void;
  ask(course: Course, question: Question): void;
  later(course: Course, time: number, steps: Step[]): void;
  inTurn(courses: Course[], occasion: Occasion): Progress;
  notify(course: Course, name: string, data: Json, occasion: Occasion): Progress;
}

function runOf(course: Course, occasion: Occasion, stage: Stage): Run {
  const { ports, state } = stage;
  const { budget, tag } = occasion;
  const cause = { listener: course.listener, tag };
  const program = stage.program();
  const scope = scopeOf(course, program, ports);
  return {
    bot: program.bot,
    scene: course.scene,
    scope,
    state,
    ports,
    text: (template) => renderText(template, scope),
    value: (written) => renderValue(written, (template) => renderPieces(template, scope)),
    define: (name, value) => setOwn(course.values, name, value),
    note: (kind, text) => ports.note({ kind, text }, cause),
    say(speech, others) {
      if (speech.text.trim() === "") return;
      budget.spend("speeches");
      ports.say(speech, cause, others);
    },
    perform(account, command) {
      budget.spend("speeches");
      stage.checkLoad();
      return ports.perform(account, command, cause);
    },
    reachOutside() {
      budget.spend("errands");
      stage.checkLoad();
      return ports.outside;
    },
    notify: (name, data) => stage.notify(course, name, data, occasion),
    branch: (scenes, steps) =>
      stage.inTurn(
        scenes.map((scene) => branched(course, scene, steps)),
        occasion,
      ),
    later: (time, steps) => stage.later(course, time, steps),
  };
}

/** Carries a run as far as it goes: to its end, or to a question. */
export function advance(course: Course, occasion: Occasion, stage: Stage): Progress {
  const { budget } = occasion;

  function turn(outcome: Outcome, run: Run, onError: Step[] | undefined): void {
    if (!outcome) return;
    switch (outcome.kind) {
      case "steps":
        course.frames.push({ steps: outcome.steps, next: 0, onError });
        return;
      case "loop":
        course.frames.push({ ...loopFrame(course, outcome.steps, outcome.name, outcome.items), onError });
        return;
      case "ask": {
        const destination = replyDestination(run);
        stage.ask(course, outcome.question);
        run.say({ ...destination, text: outcome.question.text });
        course.frames = [];
        return;
      }
      case "stop":
        course.frames = [];
        return;
    }
  }

  /** The rest of the run counted on the step, so only the nearest `onError` follows. */
  function fail(error: unknown, label: string, onError: Step[] | undefined): void {
    const runaway = error instanceof Runaway;
    const handler = onError?.length ? onError : course.frames.findLast((frame) => frame.onError?.length)?.onError;
    course.frames = handler && !runaway ? [{ steps: handler, next: 0 }] : [];
    course.values.error = reasonOf(error);
    budget.exhausted ||= runaway;
    const text = runaway ? reasonOf(error) : `“${label}” failed. ${reasonOf(error)}`;
    stage.ports.note({ kind: "failed", text }, { listener: course.listener, tag: occasion.tag });
  }

  for (let step = takeStep(course); step && !budget.exhausted; step = takeStep(course)) {
    const open = readStep(step);
    const failed = (error: unknown): void => fail(error, open?.action.label ?? "An action", open?.onError);
    try {
      if (!open) throw new Error("This version of Earshot does not know it.");
      budget.spend("steps");
      const run = runOf(course, occasion, stage);
      const outcome = open.action.run(open.values, run);
      if (outcome instanceof Promise) {
        budget.rest();
        return outcome
          .then((settled) => turn(settled, run, open.onError))
          .catch(failed)
          .then(() => advance(course, occasion, stage));
      }
      turn(outcome, run, open.onError);
    } catch (error) {
      failed(error);
    }
  }
  return undefined;
}
