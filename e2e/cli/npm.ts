import type { Desk } from "./earshot";

/** Runs npm as a person would: without the settings that `npm test` hands down. Rejects if it fails. */
export async function npm(desk: Desk, cwd: string, ...args: string[]): Promise<string> {
  const handedDown = Object.keys(process.env).filter((name) =>
    /^npm_(package|lifecycle|config_local_prefix)/.test(name),
  );
  const env = { ...Object.fromEntries(handedDown.map((name) => [name, undefined])), NODE_ENV: undefined };
  const quick = ["--prefer-offline", "--no-audit", "--no-fund"];
  const { code, out, err } = await desk.earshot([...args, ...quick], { command: ["npm"], cwd, env });
  if (code !== 0) throw new Error(`npm ${args.join(" ")} failed:\n${out}\n${err}`);
  return out;
}
