import { expect, test } from "vitest";
import { curlLine } from "./curl";

test("calls the webhook where it listens", () => {
  expect(curlLine({}, "error", "abc")).toBe(
    'curl -H "Authorization: Bearer abc" -d "Hello" "http://127.0.0.1:7373/error"',
  );
  expect(curlLine({ host: "::1", port: 80 }, "a")).toContain('$TOKEN" -d "Hello" "http://[::1]:80/a"');
  expect(curlLine({ host: "0.0.0.0" }, "a")).toContain("//127.0.0.1:");
});

test("odd names stay a part of the address", () => {
  expect(curlLine({ host: 'my "pc"' }, 'costs $5 "now"!')).toContain(
    '"http://127.0.0.1:7373/costs%20%245%20%22now%22%21"',
  );
});
