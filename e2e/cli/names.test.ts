import { describe, expect, onTestFinished } from "vitest";
import { variableOf } from "../../main/secrets/environment";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startWebServer } from "../support/web-server";
import { test } from "./fixture";

/** Accounts, sources and contexts share their names, so each takes its turn at having `name`. */
const TURNS = [
  ["__proto__", "constructor", "toString"],
  ["toString", "__proto__", "constructor"],
  ["constructor", "toString", "__proto__"],
];

const fileOf = ([name, source, context]: string[], port: number, url: string) => `
format: 1
name: Dewey
accounts: { ${name}: { protocol: irc, host: 127.0.0.1, port: ${port}, tls: false, burst: 20, channels: ["#${name}"] } }
sources: { ${source}: { http: "${url}/news", secret: ${name}, backlog: 1, script: return reply.json } }
contexts: { ${context}: { per: user } }
synonyms: { ${name}: [thingy] }
entities: { ${name}: [{ say: tea, value: { ${name}: hot } }] }
listeners:
  - id: ${name}
    phrases: ["pour {{${name}}}"]
    cooldown: { lasts: 1h, per: user }
    do:
      - set: { user.${name}: "{{ ${name}.${name} }}", "bot.drinks[who]": "{{ ${name} }}" }
      - enter: ${context}
      - ask: { question: Milk?, as: ${name} }
      - notify: { name: ${name}, with: { ${name}: "{{ ${name} }}" } }
  - { id: called, notifier: ${name}, do: [{ reply: "milk: {{ data.${name} }}" }] }
  - id: recall
    phrases: ["which ${name}"]
    in: [${context}]
    do: [{ reply: "{{ user.${name} }} {{ bot.drinks }}" }]
  - id: send
    commands: ["send :${name}"]
    do:
      - http:
          url: ${url}/send
          method: POST
          headers: { X-Key: "{{ secrets.${name} }}" }
          json: { ${name}: "{{ ${name} }}" }
      - script: { code: "return [${name}, reply[0].what, user.${name}].join()", as: ${name} }
      - each: { of: "${name} | split: ','", as: ${name}, do: [{ reply: "{{ ${name} }}" }] }
  - { id: group, regex: ['^!match (?<${name}>\\w+)'], do: [{ reply: "{{ ${name} }}" }] }
  - { id: unset, commands: [unset], do: [{ reply: "[{{ user.${name} }}{{ bot.drinks[who] }}]" }] }
  - { id: news, regex: [.], in: [${source}], do: [{ say: { to: "${name}/#${name}", text: "{{ item.${name} }}" } }] }
`;

describe.skipIf(!has("ngircd"))("a name that every JavaScript object has", () => {
  test.for(TURNS)("is an ordinary name for anything: %s", async (names, { desk, irc }) => {
    const [name] = names;
    const web = await startWebServer((response) => response.end(`[{"what": "news", "${name}": "from afar"}]`));
    onTestFinished(web.stop);
    const person = await connectIrc({ port: irc.port, nick: name, channels: [`#${name}`] });
    onTestFinished(() => person.quit());
    const args = ["run", desk.write("bot.yaml", fileOf(names, irc.port, web.url)), "--allow-net"];
    const start = () => desk.start(args, { env: { [variableOf({ name })]: "sesame" } });
    const ask = (text: string) => {
      person.say("dewey", text);
      return person.hear("dewey", name);
    };

    const first = start();
    expect(await first.says(/Joined|error/)).toContain("Joined");
    expect(await person.hear("dewey", `#${name}`)).toBe("from afar");
    expect(await ask("unset")).toBe("[]");
    expect(await ask("!match this")).toBe("this");
    expect(await ask("pour tea")).toBe("Milk?");
    expect(await first.stop()).toMatchObject({ code: 0, err: "" });

    await start().says("Joined");
    expect(await ask("a drop")).toBe("milk: a drop");
    expect(await ask("which thingy")).toBe(`hot {"${name}":{"${name}":"hot"}}`);
    expect(await ask("send this")).toBe("this");
    expect([await person.hear("dewey"), await person.hear("dewey")]).toEqual(["news", "hot"]);
    expect(web.requests[0].headers.authorization).toBe("Bearer sesame");
    const sent = web.requests.find(({ path }) => path === "/send");
    expect(sent).toMatchObject({ headers: { "x-key": "sesame" }, body: `{"${name}":"this"}` });
  });
});
