import { field } from "../../form/field";
import { isTemplated } from "../../templates/parse";
import { defineAction } from "../action";
import { brief } from "../summary";
import { dataOrText, goOutside } from "./errand";

export const read = defineAction({
  id: "read",
  label: "Read a file",
  description: "Get the text of a file in a folder that the bot may read.",
  group: "outside",
  fields: {
    folder: field.text({ label: "Folder", help: "The bot cannot be led out of it.", required: true }),
    file: field.template({ label: "File", placeholder: "menu.txt", required: true }),
    as: field.name({ label: "Call its text", help: "A .json file is read as data.", fallback: "contents" }),
  },
  summary: ({ folder, file }) => `Read ${brief(file)} in ${brief(folder)}`,
  provides: ({ as, file }) => [{ name: as || "contents", description: `What is in ${brief(file)}` }],
  check: ({ folder = "" }) =>
    isTemplated(folder)
      ? [{ severity: "error", field: "folder", message: "Write the folder out. Variables can go in the file's name." }]
      : [],
  needs: ({ folder = "" }) => ({ grant: "read", folder }),
  run({ folder, file, as }, run) {
    const name = run.text(file).trim();
    return goOutside(run, {
      describe: () => `read ${name} in ${folder}`,
      standIn: { [as || "contents"]: `(the text of ${name})` },
      async perform(outside) {
        const text = await outside.readFile(folder, name);
        return { [as || "contents"]: /\.json$/i.test(name) ? dataOrText(text, true) : text.trim() };
      },
    });
  },
});
