import type { Question } from "../actions/run";
import { foldAscii } from "../actions/target";
import type { Step } from "../form/field";
import type { Json } from "../json";
import { stripFormatting } from "../language/formatting";
import type { Matcher } from "../matching/matcher";
import type { Scene } from "../memory/owner";
import type { Message } from "../message";
import { type Course, diverted } from "./course";
import { keyOfPerson, type OpenQuestion } from "./waiting";

/** The same for the same person in the same place. */
export function keyOfQuestion(scene: Scene): string | undefined {
  const { origin, who } = scene;
  // Someone who is asked before they have spoken is known only by nick, and not by the server's folding of it.
  const byNick = origin?.kind === "irc" && who && !who.bridge;
  const person = keyOfPerson(byNick ? { origin, who: { ...who, key: foldAscii(who.nick) } } : scene);
  return person && person + JSON.stringify(scene.where?.kind === "channel" ? scene.where.key : "");
}

function wordsOf(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join(" ");
}

export type Answer = { kind: "fits"; value: Json } | { kind: "unfit" } | { kind: "cancel" };

export function readAnswer({ expect, whole, cancel }: Question, message: Message, matcher: Matcher): Answer {
  const text = stripFormatting(matcher.bodyOf(message)).trim();
  const words = wordsOf(text);
  if (words && cancel.some((each) => wordsOf(each) === words)) return { kind: "cancel" };
  if (!expect) return text ? { kind: "fits", value: text } : { kind: "unfit" };
  const [first, ...others] = matcher.find(expect, { ...message, what: text });
  if (!first || (whole && /[\p{L}\p{N}?]/u.test(text.slice(0, first.start) + text.slice(first.end))))
    return { kind: "unfit" };
  // "Yes… no, wait" is neither.
  const wavers = expect === "core.yesno" && others.some(({ value }) => value !== first.value);
  return wavers ? { kind: "unfit" } : { kind: "fits", value: first.value };
}

function stepsOr(steps: Step[] | undefined, text: string): Step[] {
  return steps?.length ? steps : [{ reply: text }];
}

/** How the run goes on after an answer that ends the question. */
export function courseAfter({ question, course }: OpenQuestion, answer: Answer): Course {
  switch (answer.kind) {
    case "fits":
      return { ...course, values: { ...course.values, [question.as]: answer.value } };
    case "cancel":
      return diverted(course, stepsOr(question.cancelled, "OK, never mind."));
    case "unfit":
      return diverted(course, stepsOr(question.unanswered, "Sorry, I did not get that, so I will leave it."));
  }
}
