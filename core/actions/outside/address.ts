import { field } from "../../form/field";
import { addressMistake, encodeAddress } from "../../templates/encode";
import type { Finding, Need } from "../action";
import type { Render } from "./errand";

export const addressField = field.template({
  label: "Address",
  help: "Variables can stand anywhere after the host.",
  placeholder: "https://example.org/",
  required: true,
});

export function checkAddress({ url }: { url?: string }): Array<Finding & { field: "url" }> {
  const message = url?.trim() ? addressMistake(url) : undefined;
  return message ? [{ severity: "error", field: "url", message }] : [];
}

export function needOfAddress({ url = "" }: { url?: string }): Need {
  return { grant: "net", host: /^https?:\/\/(?:[^/?#]*@)?([^/?#{]+)/i.exec(url.trim())?.[1]?.toLowerCase() };
}

export function renderAddress(url: string, render: Render): string {
  return encodeAddress(url.trim(), render(url.trim()));
}
