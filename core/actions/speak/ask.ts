import { parseDuration } from "../../duration";
import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";

const fields = {
  question: field.template({ label: "Question", required: true }),
  expect: field.pick("entity", { label: "Kind of answer", placeholder: "Any text" }),
  as: field.name({ label: "Call the answer", fallback: "answer" }),
  whole: field.switch({ label: "The answer must hold nothing else", rare: true }),
  retry: field.template({ label: "If the answer does not fit, say", placeholder: "The question again", rare: true }),
  tries: field.number({ min: 1, max: 10 }, { label: "Ask at most this many times", fallback: 3, rare: true }),
  timeout: field.duration({ label: "Wait for", fallback: "10m", rare: true }),
  cancel: field.texts({ label: "Words that call it off", fallback: ["cancel", "never mind", "nevermind"], rare: true }),
  cancelled: field.steps({
    label: "If it is called off",
    help: "Left empty, the bot says “OK, never mind.”",
    rare: true,
  }),
  unanswered: field.steps({ label: "If no answer that fits comes", rare: true }),
};

export const ask = defineAction({
  id: "ask",
  label: "Ask a question",
  description: "Put a question, and carry on when the same person answers in the same place.",
  group: "speak",
  fields,
  shorthand: "question",
  answers: true,
  detached: ["cancelled", "unanswered"],
  summary: ({ question }) => `Ask “${brief(question)}”`,
  provides: ({ as, expect, question }) => [
    { name: as || fields.as.fallback, description: `The answer to “${brief(question)}”`, entity: expect || undefined },
  ],
  run(values, run) {
    const text = run.text(values.question).trim();
    if (!text) throw new Error("The question is empty.");
    const question = {
      text,
      as: values.as || fields.as.fallback,
      expect: values.expect || undefined,
      whole: values.whole ?? false,
      retry: run.text(values.retry ?? "").trim() || `Sorry, I did not get that. ${text}`,
      tries: values.tries ?? fields.tries.fallback,
      until: run.scope.now() + (parseDuration(values.timeout || fields.timeout.fallback) ?? 0),
      cancel: values.cancel ?? [...fields.cancel.fallback],
      cancelled: values.cancelled,
      unanswered: values.unanswered,
    };
    return { kind: "ask", question };
  },
});
