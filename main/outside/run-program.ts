import { type ChildProcess, spawn } from "node:child_process";
import { constants } from "node:os";
import { LIMITS } from "../../core/limits";
import type { ProgramResult } from "../../core/outside";
import { decodeText } from "../files/decode";
import { TooLarge } from "./read-at-most";

export interface ProgramCall {
  program: string;
  args: string[];
  input?: string;
  cwd?: string;
}

export function runProgram({ program, args, input, cwd }: ProgramCall, signal: AbortSignal): Promise<ProgramResult> {
  return new Promise((resolve, reject) => {
    checkCall(program, args);
    // A process group of its own lets its children be ended with it.
    const detached = process.platform !== "win32";
    const child = spawn(program, args, { cwd, env: withoutSecrets(process.env), detached, windowsHide: true });
    child.on("error", (error) => reject(new Error(startTrouble(error, program))));
    if (child.pid === undefined) return;

    const fail = (error: unknown): void => {
      killWithChildren(child);
      child.stdout.destroy();
      child.stderr.destroy();
      reject(error);
    };
    const output: Buffer[] = [];
    const errors: Buffer[] = [];
    let size = 0;
    const keepIn = (chunks: Buffer[]) => (chunk: Buffer) => {
      size += chunk.length;
      if (size <= LIMITS.programOutputBytes) chunks.push(chunk);
      else fail(new TooLarge(`What ${program} printed`, LIMITS.programOutputBytes));
    };
    child.stdout.on("data", keepIn(output));
    child.stderr.on("data", keepIn(errors));
    // A program is free to end without reading its input.
    child.stdin.on("error", () => {}).end(input);
    signal.addEventListener("abort", () => fail(signal.reason));
    child.on("close", (code, killedBy) => {
      const textOf = (chunks: Buffer[]): string => decodeText(Buffer.concat(chunks)).text;
      const signalCode = 128 + (killedBy ? constants.signals[killedBy] : 0);
      resolve({ code: code ?? signalCode, output: textOf(output), errors: textOf(errors) });
    });
  });
}

function checkCall(program: string, args: string[]): void {
  if (program.trim() === "") throw new Error("No program is named.");
  if ([program, ...args].some((text) => text.includes("\0")))
    throw new Error("A program cannot be given text with a null character in it.");
  if (process.platform === "win32" && /\.(bat|cmd)[\s.]*$/i.test(program))
    throw new Error("A .bat or .cmd file needs a shell, which a bot does not get.");
}

function withoutSecrets(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^EARSHOT_/i.test(name)));
}

function startTrouble({ code, message }: NodeJS.ErrnoException, program: string): string {
  if (code === "EACCES") return `${program} is not a program that Earshot may start. Is it marked as executable?`;
  if (code !== "ENOENT") return `${program} could not be started (${code ?? message}).`;
  const advice = program.includes(" ") ? "Its arguments go in a list of their own." : "Try its full path.";
  return `There is no program called “${program}”. ${advice}`;
}

function killWithChildren(child: ChildProcess): void {
  if (process.platform === "win32") {
    spawn("taskkill", ["/pid", String(child.pid), "/t", "/f"], { windowsHide: true }).on("error", () => child.kill());
    return;
  }
  try {
    process.kill(-Number(child.pid), "SIGKILL");
  } catch {
    // They have all ended already.
  }
}
