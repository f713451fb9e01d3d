import type { Bot } from "../../../core/bot/schema";

/** A small bot with one of most things. */
export function sampleBot(more: Partial<Bot> = {}): Bot {
  return {
    format: 1,
    name: "Dewey",
    nick: "dewey",
    timezone: "America/Chicago",
    contexts: { general: { channels: ["#general"] }, serious: { per: "channel", lasts: "30m" } },
    entities: { "menu.beer": { phrases: ["Pilsner", { say: ["Pale Ale", "IPA"] }] } },
    listeners: [
      { id: "greet", phrases: ["hi"], do: [{ reply: "Hello, {{ who }}!" }] },
      {
        id: "lunch",
        phrases: ["what is for lunch [on] {{date:core.date}}"],
        do: [{ reply: 'Burgers on {{ date | date: "%A" }}.' }],
      },
      {
        id: "pint",
        phrases: ["a pint of {{beer:menu.beer}}"],
        do: [{ add: { "user.pints": 1 } }, { reply: "{{ beer }} makes {{ user.pints }}." }],
      },
      { id: "ouch", phrases: ["ouch"], in: ["general"], notIn: ["serious"], do: [{ reply: "How bad is it?" }] },
      { id: "get-serious", phrases: ["this is serious"], do: [{ enter: "serious" }, { reply: "Understood." }] },
    ],
    ...more,
  };
}
