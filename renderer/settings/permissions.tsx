import { FolderOpen, Globe, type LucideIcon, SquareTerminal } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Grant } from "../../core/outside";
import type { Wanted } from "../../core/sources/wants";
import { Button } from "../controls/button";
import { Callout } from "../controls/layout";
import { Switch } from "../controls/toggles";
import { SecretField } from "../forms/secret-field";
import { complain } from "../stores/toasts";
import { Folders } from "./folders";
import { allow, useFolders, useLocal, useSecretNames, useWants } from "./local";
import { groupWants, WantedBy } from "./wanted-by";
import "./settings.css";

const WORDS: Record<Grant, { icon: LucideIcon; label: string; means: string }> = {
  net: {
    icon: Globe,
    label: "Use the network",
    means: "It can read feeds and call any web address, on your own network too. Chat accounts do not need this.",
  },
  run: {
    icon: SquareTerminal,
    label: "Run programs",
    means: "A program can do all that you can do on this computer. Allow this only for a bot that you trust.",
  },
  read: {
    icon: FolderOpen,
    label: "Read files",
    means: "It can read, and repeat in chat, any file in these folders and in the folders within them.",
  },
};

function Permission({ grant, on, children }: { grant: Grant; on?: boolean; children: ReactNode }): ReactElement {
  const { icon: Icon, label, means } = WORDS[grant];
  return (
    <fieldset className="permission" aria-label={label}>
      <Icon />
      <div className="stack grow">
        <div className="row top">
          <div className="grow">
            <strong>{label}</strong>
            <p className="soft small">{means}</p>
          </div>
          {grant !== "read" && (
            <Switch bare label={label} value={on ?? false} onChange={(to) => allow({ grant }, to).catch(complain)} />
          )}
        </div>
        {children}
      </div>
    </fieldset>
  );
}

function hostOf(wanted: Wanted): string | undefined {
  return "grant" in wanted && wanted.grant === "net" ? wanted.host || "an address not given here" : undefined;
}

function programOf(wanted: Wanted): string | undefined {
  return "program" in wanted ? wanted.program || "a program not yet named" : undefined;
}

/** What the open bot may do on this machine, and what in it wants each thing. Changes apply at once. */
export function Permissions(): ReactNode {
  const grants = useLocal()?.grants;
  const wants = useWants();
  if (!grants) return null;
  return (
    <div className="permissions">
      <Permission grant="net" on={grants.net}>
        <WantedBy groups={groupWants(wants, hostOf)} />
      </Permission>
      <Permission grant="run" on={grants.run}>
        <WantedBy groups={groupWants(wants, programOf)} />
      </Permission>
      <Permission grant="read">
        <Folders granted={grants.read} wants={wants} />
      </Permission>
    </div>
  );
}

function Refusal({ onAllow, children }: { onAllow(): Promise<void>; children: ReactNode }): ReactElement {
  return (
    <Callout
      tone="warn"
      actions={
        <Button small onClick={onAllow}>
          Allow
        </Button>
      }
    >
      {children}
    </Callout>
  );
}

function MissingSwitch({ grant }: { grant: "net" | "run" }): ReactNode {
  const grants = useLocal()?.grants;
  if (!grants || grants[grant]) return null;
  return (
    <Refusal onAllow={() => allow({ grant })}>
      {grant === "net"
        ? "This bot may not use the network yet."
        : "This bot may not run programs yet. They can do all that you can do on this computer."}
    </Refusal>
  );
}

function MissingFolder({ folder }: { folder: string }): ReactNode {
  const [view] = useFolders(folder.trim() ? [folder] : []);
  if (!view || view.granted) return null;
  return (
    <Refusal onAllow={() => allow({ grant: "read", folder: view.folder })}>
      This bot may not read the files in <span className="mono">{view.path}</span> yet.
    </Refusal>
  );
}

/** Takes the value of a named secret that has none, and shows nothing once it has. */
export function MissingSecret({ name }: { name: string }): ReactNode {
  const names = useSecretNames();
  if (!name || !names || names.includes(name)) return null;
  return (
    <Callout tone="warn">
      <div className="stack tight">
        <p>The secret “{name}” has no value on this computer yet.</p>
        <SecretField label={`Value of ${name}`} address={{ name }} />
      </div>
    </Callout>
  );
}

/** Offers a grant that is missing, or takes the value of a `{ secret }`. Shows nothing once it is given. */
export function MissingGrant({ need }: { need: Wanted | undefined }): ReactNode {
  if (!need) return null;
  if ("secret" in need) return <MissingSecret name={need.secret} />;
  return need.grant === "read" ? <MissingFolder folder={need.folder} /> : <MissingSwitch grant={need.grant} />;
}
