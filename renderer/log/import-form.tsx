import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { nickOf } from "../../core/bot/defaults";
import type { Bot } from "../../core/bot/schema";
import { own } from "../../core/json";
import type { ImportOptions } from "../../core/log/import/types";
import { Input } from "../controls/input";
import { Fold } from "../controls/layout";
import { type Choice, Picker } from "../controls/picker";
import { Select } from "../controls/select";
import { Checkbox } from "../controls/toggles";
import { Field } from "../forms/field";
import { useDraft } from "../stores/draft";

const ENCODINGS = {
  "": "Work it out",
  "windows-1252": "Western European (Windows-1252)",
  "iso-8859-15": "Western European (ISO 8859-15)",
  "windows-1250": "Central European (Windows-1250)",
  "iso-8859-2": "Central European (ISO 8859-2)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "koi8-r": "Cyrillic (KOI8-R)",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC)",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
};

/** What the person says about the files. An empty text leaves it to the file. */
export interface Answers {
  account: string;
  where: string;
  isPrivate: boolean;
  timezone: string;
  day: string;
  encoding: string;
}

export function firstAnswers({ accounts = {} }: Bot): Answers {
  const [account = "", other] = Object.keys(accounts);
  const { timeZone: timezone } = Intl.DateTimeFormat().resolvedOptions();
  return { account: other ? "" : account, where: "", isPrivate: false, timezone, day: "", encoding: "" };
}

export function optionsOf(bot: Bot, answers: Answers): Omit<ImportOptions, "name"> {
  const account = own(bot.accounts, answers.account);
  const name = answers.where.trim();
  return {
    origin: account && { kind: account.protocol, id: answers.account, nick: account.nick || nickOf(bot) },
    where: name ? { kind: answers.isPrivate ? "private" : "channel", name } : undefined,
    timezone: answers.timezone,
    day: answers.day || undefined,
    encoding: answers.encoding || undefined,
  };
}

export function ImportForm({ answers, onChange }: { answers: Answers; onChange(next: Answers): void }): ReactElement {
  const accounts = useDraft(useShallow((bot) => Object.keys(bot.accounts ?? {})));
  const bound = <Key extends keyof Answers>(key: Key) => ({
    value: answers[key],
    onChange: (value: Answers[Key]) => onChange({ ...answers, [key]: value }),
  });
  const zones = (): Choice[] =>
    [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])].map((timezone) => ({
      label: timezone,
      pick: () => onChange({ ...answers, timezone }),
    }));
  return (
    <>
      {accounts.length > 0 && (
        <Field label="Account">
          <Select
            label="Account"
            options={[...accounts.map((id) => [id, id] as const), ["", "No account"]]}
            {...bound("account")}
          />
        </Field>
      )}
      <Field label="Channel or person">
        <Input
          label="Channel or person"
          placeholder="As each file or its name says"
          data-own-undo
          {...bound("where")}
        />
        {answers.where.trim() && <Checkbox label="It is a private conversation" {...bound("isPrivate")} />}
      </Field>
      <Fold label="Times and letters">
        <Field label="Time zone of the files">
          <Picker
            label="Time zone"
            choices={zones}
            trigger={
              <button type="button" className="input select" aria-label="Time zone of the files">
                <span className="clip">{answers.timezone}</span>
                <ChevronDown />
              </button>
            }
          />
        </Field>
        <Field label="First day" help="Only for a file that tells no date.">
          <Input type="date" label="First day" max="9999-12-31" {...bound("day")} />
        </Field>
        <Field label="Encoding" help="Only for a file that is not Unicode.">
          <Select<string> label="Encoding" options={ENCODINGS} {...bound("encoding")} />
        </Field>
      </Fold>
    </>
  );
}
