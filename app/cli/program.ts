import { Command, Option } from "commander";
import { version } from "../../package.json";
import * as parse from "./options";
import type { ExitCode } from "./terminal";

const BOT = ["<bot>", "a bot file, in YAML or JSON"] as const;

/** A command's code is loaded only when it is run, so that the others start quickly. */
function lazily<Args extends unknown[]>(
  load: () => Promise<(...args: Args) => Promise<ExitCode>>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await (await load())(...args);
  };
}

function withAllowances(command: Command): Command {
  const read = new Option("--allow-read [folder]", "let it read files there, or else in the folders that it names");
  return command
    .option("--allow-net", "let it make web requests and read feeds")
    .option("--allow-run", "let it run programs")
    .addOption(read.preset(true).argParser(parse.readable));
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function addRun(program: Command): void {
  const command = program
    .command("run")
    .summary("connect a bot and run it until interrupted")
    .description(
      "Connects a bot and runs it until interrupted. It follows changes to the file, unless they have errors. " +
        "An account's password comes from EARSHOT_<ACCOUNT ID>_PASSWORD, or from the app's secret store.",
    )
    .argument(...BOT)
    .option("-s, --server <host>", "the IRC server; sets up the account “irc” if the bot has none", parse.server)
    .option("-p, --port <number>", "its port", parse.portFrom(1))
    .option("-n, --nick <nick>", "the bot's nick there", parse.nick)
    .option("-j, --channels <a,b>", "the channels to join; the # is optional", parse.channels)
    .option("-c, --prefix <text>", "what commands start with")
    .option("--tls", "encrypt the IRC connection, whatever the file says")
    .option("--no-tls", "do not encrypt it")
    .option("--allow-plaintext", "send its password even without encryption")
    .option("--account <id>", "the IRC account that these flags change (default: the first)")
    .option("-v, --verbose", "show all chat, and the raw traffic");
  withAllowances(command)
    .addHelpText(
      "after",
      examples("earshot run dewey.bot.yaml", "earshot run dewey.bot.yaml -s irc.example.org -n dewey -j general,help"),
    )
    .action(lazily(async () => (await import("./run")).run));
}

function addHear(program: Command): void {
  const command = program
    .command("hear")
    .summary("chat with a bot on standard input")
    .description(
      "Chats with a bot on standard input. It connects to nothing and forgets everything afterwards. " +
        "Outside actions are only shown, unless an --allow flag is given.",
    )
    .argument(...BOT)
    .option("--json", "read one JSON object a line, and write one for each")
    .option("--who <nick>", "who speaks")
    .option("--where <channel>", "speak in this channel instead of in private");
  withAllowances(command)
    .addHelpText(
      "after",
      examples(
        "earshot hear dewey.bot.yaml",
        `echo '{"text": "dewey: hi", "who": "ann", "where": "#general"}' | earshot hear dewey.bot.yaml --json`,
      ),
    )
    .action(lazily(async () => (await import("./hear")).hear));
}

function addChecks(program: Command): void {
  program
    .command("check")
    .description("report a bot's problems, with line and column")
    .argument(...BOT)
    .action(lazily(async () => (await import("./check")).check));
  program
    .command("test")
    .description("run a bot's saved tests")
    .argument(...BOT)
    .action(lazily(async () => (await import("./saved-tests")).test));
  program
    .command("replay")
    .summary("show what a bot would have said to a log, or what changed")
    .description("Shows what a bot would have said to past chat. It sends nothing and changes no memory.")
    .argument(...BOT)
    .argument("<log...>", "logs of irssi, WeeChat, ZNC, HexChat or Earshot")
    .option("--against <old>", "an older bot file: show only what is answered differently")
    .option("--json", "write the report as one JSON object")
    .option("--where <channel>", "the channel, if the logs do not say")
    .option("--timezone <zone>", "the zone of the logs' times (default: UTC)", parse.timezone)
    .option("--day <date>", "the day on which a log starts, if it does not say", parse.day)
    .option("--encoding <name>", "the encoding of a log that is not Unicode")
    .addHelpText("after", examples("earshot replay dewey.bot.yaml logs/*.log --against old.bot.yaml"))
    .action(lazily(async () => (await import("./replay")).replay));
}

function addHosting(program: Command): void {
  program
    .command("notify")
    .description("fire a notifier of a running bot")
    .argument("<name>", "the notifier")
    .argument("[data]", "JSON or text; - reads it from standard input")
    .option("--bot <name>", "the bot to call, if several have that notifier")
    .addHelpText("after", examples('earshot notify error "The disk is full"', `earshot notify deploy '{"to": "live"}'`))
    .action(lazily(async () => (await import("./notify")).notify));
  withAllowances(
    program
      .command("export")
      .description("write a folder that runs a bot on a server")
      .argument(...BOT)
      .requiredOption("--to <dir>", "the folder to write")
      .option("--memory", "take along what the bot remembers"),
  ).action(lazily(async () => (await import("./export")).exportBot));
  program
    .command("serve")
    .description("host bots, with the editor in a browser")
    .option("--host <address>", "the address to listen on (default: 127.0.0.1)", "127.0.0.1")
    .option("-p, --port <number>", "the port; 0 takes any that is free (default: 7370 if free)", parse.portFrom(0))
    .option("--origin <url>", "the address at which a proxy in front of it is reached", parse.origin)
    .action(lazily(async () => (await import("./serve")).serve));
}

export function createProgram(): Command {
  const program = new Command("earshot")
    .description("Chat bots for IRC and Jabber/XMPP, without the window.")
    .version(version)
    .configureHelp({ optionDescription: ({ description }) => description })
    .exitOverride()
    .showHelpAfterError("Add --help to see how it is used.")
    .addHelpText(
      "after",
      "\nData is kept in EARSHOT_HOME, or else in the system's usual folder." +
        "\nExit codes: 0 fine, 1 the bot or its tests are wrong, 2 usage.",
    );
  for (const add of [addRun, addHear, addChecks, addHosting]) add(program);
  return program;
}
