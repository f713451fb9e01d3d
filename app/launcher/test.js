// npm test runs every stage; npm run e2e passes --e2e for those that need the build.
import { installPackages, run } from "./project.js";
import { provideSystemPackages } from "./system-packages.js";

installPackages();
const lacking = provideSystemPackages();
const strict = process.env.CI === "true";
const hasNoDisplay = process.platform === "linux" && lacking.some(([suites]) => suites === "the window");

/** @type {(...args: string[]) => () => boolean} */
const npm =
  (...args) =>
  () =>
    run("npm", args);

/** @type {Array<[name: string, stage: () => boolean]>} */
const SOURCE = [
  ["lint", npm("run", "-s", "lint")],
  ["types", npm("run", "-s", "types")],
  ["unit tests", npm("exec", "--", "vitest", "run", "--project", "unit")],
];
/** @type {typeof SOURCE} */
const BUILT = [
  ["build", npm("run", "-s", "build")],
  // These mostly wait for servers, so more of them run at once than there are cores.
  [
    "servers and command line",
    npm("exec", "--", "vitest", "run", "--project", "servers", "--project", "cli", "--maxWorkers", "4"),
  ],
  ["window", npm("exec", "--", "playwright", "test")],
];

const stages = [...(process.argv.includes("--e2e") ? [] : SOURCE), ...BUILT].filter(
  ([name]) => strict || !hasNoDisplay || name !== "window",
);
// Stopping at the first failure leaves its report at the end of the output.
const failed = stages.find(([name, stage]) => {
  console.log(`\n## ${name}`);
  return !stage();
});

if (lacking.length > 0 && !strict) {
  console.log(
    `\nSkipped where their programs were not found, the tests of: ${lacking.map(([suites]) => suites).join("; ")}.`,
  );
  console.log(
    `On Debian, this installs the rest:\n  sudo apt-get install ${lacking.flatMap(([, packages]) => packages).join(" ")}`,
  );
}
console.log(failed ? `\nStopped at a failure in: ${failed[0]}.` : "\nEvery stage that ran has passed.");
process.exitCode = failed ? 1 : 0;
