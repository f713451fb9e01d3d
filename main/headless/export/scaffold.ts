import type { Account } from "../../../core/accounts/account";
import { fileNameOf } from "../../../core/bot/defaults";
import type { Bot } from "../../../core/bot/schema";
import { dependencies, engines } from "../../../package.json";
import { variableOf } from "../../secrets/environment";
import { addressesOfAccount, namedAddresses } from "../secret-addresses";
import { harmless } from "../wording";
import type { ExportFile } from "./write-folder";

/** A name that npm, systemd and Docker all take. */
function serviceNameOf(bot: Bot): string {
  const unaccented = bot.name.normalize("NFD").replace(/\p{M}/gu, "");
  return fileNameOf(unaccented.replace(/[^a-z\d]/gi, " "));
}

function packageFile(name: string): string {
  // Without `exec`, a signal to npm ends only the shell in between. Windows has no `exec`, and takes the second half.
  const scripts = { start: "exec node start.cjs || node start.cjs" };
  return `${JSON.stringify({ name, private: true, scripts, engines, dependencies }, null, 2)}\n`;
}

function startScript(args: string[]): string {
  return `// Runs the bot. Flags such as "--allow-net" go into this list: see \`node earshot.cjs run --help\`.
const args = ${JSON.stringify(args).replaceAll('","', '", "')};

process.chdir(__dirname);
process.argv.splice(2, 0, "run", ...args);
require("./earshot.cjs");
`;
}

// Node's own reader of such files cuts a password at a #. This one reads them as Docker does.
const COMMAND_SCRIPT = String.raw`// Earshot's command line, with this folder's secrets and data: node earshot.cjs notify NAME DATA
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const secrets = join(__dirname, "secrets.env");
for (const line of existsSync(secrets) ? readFileSync(secrets, "utf8").split(/\r\n?|\n/) : []) {
  const [, name, value] = /^\s*(\w+)=(.+)$/.exec(line) ?? [];
  if (name) process.env[name] ||= value;
}
process.env.EARSHOT_HOME ||= join(__dirname, "data");
require("./runner/cli.cjs");
`;

function secretsOfAccount(id: string, account: Account): string[] {
  const [password, ...rare] = addressesOfAccount(id, account).map(variableOf);
  return [
    "",
    `# ${harmless(`${id}: ${account.protocol === "irc" ? account.host : account.jid}`)}`,
    `${password}=`,
    ...rare.map((variable) => `# ${variable}=`),
  ];
}

function secretsTemplate(bot: Bot): string {
  const names = namedAddresses(bot).map(variableOf);
  return [
    "# Copy this file to secrets.env, and fill in what the bot needs.",
    "# All that follows the = is the value, so add no quotation marks.",
    ...Object.entries(bot.accounts ?? {}).flatMap(([id, account]) => secretsOfAccount(id, account)),
    ...(names.length > 0 ? ["", "# Named secrets", ...names.map((name) => `${name}=`)] : []),
    "",
  ].join("\n");
}

function unit(name: string): string {
  return `[Unit]
Description=${name}, an Earshot bot
Wants=network-online.target
After=network-online.target
# A wrong password or a ban ends the bot for good. Do not keep knocking.
StartLimitIntervalSec=1h
StartLimitBurst=5

[Service]
User=earshot
WorkingDirectory=/opt/${name}
ExecStart=/usr/bin/env node start.cjs
Restart=on-failure
RestartSec=30
NoNewPrivileges=true
ProtectSystem=strict
ReadWritePaths=/opt/${name} /tmp

[Install]
WantedBy=multi-user.target
`;
}

const DOCKERFILE = `FROM node:22-slim
WORKDIR /bot
COPY package.json ./
RUN npm install --omit=dev --no-audit --no-fund
COPY --chown=node:node . .
RUN mkdir -p data && chown node:node data
USER node
VOLUME /bot/data
CMD ["node", "start.cjs"]
`;

function readme(bot: Bot, name: string, botFile: string): string {
  return `# ${harmless(bot.name)}

A chat bot made with Earshot. It needs Node ${engines.node.replace(">=", "")} or later.

    cp secrets.env.example secrets.env && chmod 600 secrets.env    # then fill it in
    npm install
    npm start

The bot is \`${botFile}\`, and follows changes to that file while it runs. Its memory and its log are in \`data/\`.
What it may do outside chat is set by the flags in \`start.cjs\`. \`node earshot.cjs --help\` lists the other commands.

## With systemd

Put this folder at \`/opt/${name}\`, run \`npm install\` there, and then, as root:

    useradd --system earshot
    chown -R earshot /opt/${name}
    cp ${name}.service /etc/systemd/system/
    systemctl enable --now ${name}
    journalctl -u ${name} -f

## With Docker

    docker build -t ${name} .
    docker run -d --restart on-failure:5 --env-file secrets.env -v ${name}-data:/bot/data ${name}
`;
}

/** The small files around the bot and the runner. `flags` are those of `earshot run`. */
export function scaffoldOf(bot: Bot, botFile: string, flags: string[]): ExportFile[] {
  const name = serviceNameOf(bot);
  const adaptable = {
    "package.json": packageFile(name),
    "start.cjs": startScript([botFile, ...flags]),
    "earshot.cjs": COMMAND_SCRIPT,
    "secrets.env.example": secretsTemplate(bot),
    [`${name}.service`]: unit(name),
    Dockerfile: DOCKERFILE,
    ".dockerignore": "node_modules\nsecrets.env\n",
    ".gitignore": "node_modules\nsecrets.env\ndata\n",
    "README.md": readme(bot, name, botFile),
  };
  return Object.entries(adaptable).map(([file, contents]) => ({ name: file, contents, adaptable: true }));
}
