import { expect, it } from "vitest";
import { withDataParts } from "./data-parts";
import { previewTemplate, variablesAt } from "./variables";

const listener = { id: "build", notifier: ["build"] };
const plain = variablesAt({ format: 1, name: "Builds", listeners: [listener] }, listener, ["do", 0]);

it("offers each part of an example under a name that reads it", () => {
  const sample = { status: "failed", repo: { "full-name": "a/b" }, "run id": 7, tags: ["x", "y"], '"}}{{ me': 1 };
  const variables = withDataParts(plain, sample);
  const parts = variables.slice(0, -plain.length).map(({ name }) => name);
  expect(parts).toEqual(["data.status", "data.repo.full-name", 'data["run id"]', "data.tags"]);
  const text = parts.map((name) => `{{ ${name} }}`).join(" ");
  expect(previewTemplate(text, variables, "UTC").text).toBe("failed a/b 7 x, y");
});

it("offers no parts of a text, or where there is no data", () => {
  expect(withDataParts(plain, "v2")).toHaveLength(plain.length);
  expect(withDataParts([], { status: "failed" })).toEqual([]);
});
