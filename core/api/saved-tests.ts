import type { TestResult } from "../saved-tests/run";
import { aboutBot, returns } from "./contract";

export const savedTestRequests = {
  /** One result for each of the draft's tests, in their order. Gives nothing if the draft changes meanwhile. */
  "tests.run": returns<TestResult[] | undefined>().given(aboutBot),
};
