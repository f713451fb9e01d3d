import { templateParts } from "../templates/parts";
import { excerpt } from "../templates/show";

/** A template on one short line, with each value as its variable's name in angle marks. */
export function brief(template: string | undefined): string {
  const text = template ?? "";
  const parts = templateParts(text).map((part) =>
    part.kind === "text" ? text.slice(part.start, part.end) : part.kind === "value" ? `‹${part.variable}›` : " ",
  );
  return excerpt(parts.join("")) || "…";
}

/** The first of some texts, and how many others there are. */
export function briefTexts([first, ...others]: string[] = []): string {
  return `“${brief(first)}”${others.length > 0 ? ` or ${others.length} other${others.length > 1 ? "s" : ""}` : ""}`;
}
