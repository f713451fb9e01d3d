import { field } from "../form/field";
import { readJson } from "../notifiers/data";
import { readOwnItems } from "./own-items";
import { pollingFields, type SourceKind } from "./source";

const fields = {
  program: field.text({
    label: "Program",
    help: 'Its name or its full path. It prints one line for each item, such as {"what": "The build is done"}.',
    required: true,
  }),
  args: field.texts({ label: "Arguments", help: "What you would type after the program's name, one by one." }),
  ...pollingFields("1m"),
};

export const programSource: SourceKind<typeof fields> = {
  id: "program",
  label: "A program",
  description: "Runs a program on this computer again and again, and hears each new line that it prints.",
  fields,
  blank: { program: "" },
  grant: "run",
  summary: ({ program, args = [] }) => `New lines from ${program ? [program, ...args].join(" ") : "a program"}`,
  async poll({ program = "", args = [] }, { outside }) {
    const { code, output, errors } = await outside.run(program, args);
    if (code !== 0) throw new Error(`${program} failed with code ${code}. ${errors.trim().slice(-300)}`.trim());
    const lines = output.split("\n").map((text, index) => ({ text: text.trim(), number: index + 1 }));
    return readOwnItems(
      lines.filter(({ text }) => text !== ""),
      ({ text }) => readJson(text),
      ({ number }) => `Line ${number} from ${program}`,
    );
  },
};
