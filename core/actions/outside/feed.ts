import { field } from "../../form/field";
import type { Json } from "../../json";
import { defineAction } from "../action";
import { brief } from "../summary";
import { addressField, checkAddress, needOfAddress, renderAddress } from "./address";
import { goOutside } from "./errand";

const SAMPLE = [{ title: "(the latest title)", link: "(its link)", summary: "(its summary)" }];

export const feed = defineAction({
  id: "feed",
  label: "Read a feed",
  description: "Get the latest items of an RSS, Atom or JSON feed, newest first.",
  group: "outside",
  fields: {
    url: addressField,
    limit: field.number({ min: 1, max: 100 }, { label: "How many", fallback: 3 }),
    as: field.name({ label: "Call the items", fallback: "items" }),
  },
  shorthand: "url",
  secrets: true,
  summary: ({ url }) => `Read the feed ${brief(url)}`,
  provides: ({ as }) => [
    {
      name: as || "items",
      description: "The feed's items, each with a title, link, summary, author and date",
      sample: SAMPLE,
    },
  ],
  check: checkAddress,
  needs: needOfAddress,
  run: ({ url, limit = 3, as }, run) =>
    goOutside(run, {
      describe: (render) => `read the feed ${renderAddress(url, render)}`,
      standIn: { [as || "items"]: SAMPLE },
      async perform(outside, render) {
        const reply = await outside.feed(renderAddress(url, render));
        if (reply.kind === "busy") throw new Error("The feed's server is busy and asks to be tried later.");
        return { [as || "items"]: reply.kind === "items" ? (reply.items.slice(0, limit) as Json[]) : [] };
      },
    }),
});
