import { X } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import type { SecretAddress, SecretSummary } from "../../core/api/secrets";
import { sameData } from "../../core/bot/same-data";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button, IconButton } from "../controls/button";
import { Input } from "../controls/input";
import { Callout } from "../controls/layout";
import { useBotId } from "../stores/draft";
import { complain } from "../stores/toasts";
import { Field } from "./field";
import { ProblemLine } from "./problems";

const TROUBLE: Record<SecretSummary["state"], string | undefined> = {
  set: undefined,
  moved: "It was given for other server settings, so it will not be sent. Type it again.",
  locked: "The keyring will not give it back. Unlock the keyring, or type it again.",
};

export interface SecretFieldProps {
  label: string;
  address: SecretAddress;
  help?: string;
  disabled?: boolean;
}

/** A password or a token. It goes to the host on Enter or on leaving the field, and never comes back. */
export function SecretField({ label, address, help, disabled }: SecretFieldProps): ReactElement {
  const bot = useBotId();
  const [typed, setTyped] = useState("");
  const { data } = useQuery("secrets.list", { bot }, { on: ["secrets"] });
  const state = data?.secrets.find((secret) => sameData(secret.address, address))?.state;
  const message = state && TROUBLE[state];
  const store = (value: string): Promise<void> => request("secrets.set", { bot, address, value });

  function finish(): void {
    if (typed) store(typed).then(() => setTyped(""), complain);
  }

  return (
    <Field half label={label} help={help}>
      <div className="row">
        <Input
          type="password"
          label={label}
          disabled={disabled}
          placeholder={state === "set" ? "Saved. Type to replace it." : "None"}
          value={typed}
          onChange={setTyped}
          onBlur={finish}
          onKeyDown={({ key }) => key === "Enter" && finish()}
        />
        {state && <IconButton small icon={X} label={`Forget “${label}”`} onClick={() => store("")} />}
      </div>
      {message && <ProblemLine problem={{ severity: "warning", path: [], message }} />}
    </Field>
  );
}

/** Says so when there is no keyring, and offers the file instead. */
export function KeepingNotice(): ReactNode {
  const bot = useBotId();
  const keeping = useQuery("secrets.list", { bot }, { on: ["secrets"] }).data?.keeping;
  const choose = (secretsInFile: boolean) => () => request("settings.change", { secretsInFile });
  if (keeping === "file") {
    return (
      <Callout
        actions={
          <Button small onClick={choose(false)}>
            Keep them in memory only
          </Button>
        }
      >
        Passwords are kept unencrypted, in a file that only you can read.
      </Callout>
    );
  }
  return (
    keeping === "memory" && (
      <Callout
        tone="warn"
        actions={
          <Button small onClick={choose(true)}>
            Keep them in a file only I can read
          </Button>
        }
      >
        There is no keyring here, so passwords are kept only until Earshot quits.
      </Callout>
    )
  );
}
