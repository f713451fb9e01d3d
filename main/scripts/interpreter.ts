import release from "@jitl/quickjs-singlefile-cjs-release-sync";
import { newQuickJSWASMModuleFromVariant, newVariant } from "quickjs-emscripten-core";
import { LIMITS } from "../../core/limits";

// Node has it, but its types come only with the DOM's.
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer } };

const PAGE = 65_536;
/** The interpreter's own stack and data, beside which a script has its memory. */
const OWN_BYTES = 5.5 * 2 ** 20;
/** Small enough that QuickJS notices endless recursion before the host's stack runs out. */
const STACK_BYTES = 160 * 1024;

/** Runs inside the sandbox: takes a `Job` as JSON and gives an `Outcome` as JSON. */
const RUNNER = `(random) => {
  const { parse, stringify } = JSON;
  const RealDate = Date;
  let now = 0;
  globalThis.Date = new Proxy(RealDate, {
    apply: () => String(new RealDate(now)),
    construct: (date, args, target) => Reflect.construct(date, args.length ? args : [now], target),
  });
  RealDate.now = () => now;
  Math.random = random;
  return (text) => {
    try {
      const job = parse(text);
      now = job.now;
      const script = new Function(job.source);
      if (!job.variables) return "{}";
      for (const [name, value] of Object.entries(job.variables)) {
        Reflect.defineProperty(globalThis, name, { value, writable: true, configurable: true });
      }
      const value = script();
      if (value instanceof Promise) throw new Error("a script cannot wait for a promise");
      return stringify({ value });
    } catch (error) {
      return stringify({ error: error === null ? "out of memory" : String(error?.message ?? error) });
    }
  };
}`;

export interface Host {
  random(): number;
  /** Asked now and then while a script runs. */
  isOverTime(): boolean;
}

export interface Interpreter {
  /** Gives the runner's answer, or undefined if the runner itself was stopped. */
  run(job: string): string | undefined;
  /** For work that may cut a run off, and does not throw: gives back the stack that the run had taken. */
  keepingStack<T>(work: () => T): T;
}

interface Emscripten {
  _work?(): void;
  cwrap(name: "work", returns: null, takes: ["string"]): (text: string) => void;
}

/**
 * QuickJS in a WebAssembly memory of fixed size, because its own limit does not add allocations up in this build.
 * Each job starts from a copy of that memory, so nothing is kept or leaked, however the last one ended.
 */
export async function createInterpreter(host: Host): Promise<Interpreter> {
  const pages = Math.ceil((OWN_BYTES + LIMITS.computeBytes) / PAGE);
  const wasmMemory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  // Once bundled, the variant lies one `default` deeper, and QuickJS would find it there without our memory.
  const variant = "default" in release ? (release.default as typeof release) : release;
  const quickjs = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }));
  if (quickjs.getWasmMemory() !== wasmMemory) throw new Error("The memory of scripts could not be limited.");
  const runtime = quickjs.newRuntime({ maxStackSizeBytes: STACK_BYTES, interruptHandler: () => host.isOverTime() });
  const context = runtime.newContext();
  const random = context.newFunction("random", () => context.newNumber(host.random()));
  const runner = context.callFunction(context.evalCode(RUNNER).unwrap(), context.undefined, random).unwrap();
  const restore = snapshot(Buffer.from(wasmMemory.buffer));
  return {
    run(job) {
      restore();
      const result = context.callFunction(runner, context.undefined, context.newString(job));
      return result.error ? undefined : context.getString(result.value);
    },
    keepingStack: (work) => keepingStack((quickjs as unknown as { module: Emscripten }).module, work),
  };
}

/** The stack pointer is neither in the memory nor exported, but Emscripten resets it after a call that takes a text. */
function keepingStack<T>(module: Emscripten, work: () => T): T {
  let result: T | undefined;
  module._work = () => {
    result = work();
  };
  module.cwrap("work", null, ["string"])("");
  module._work = undefined;
  return result as T;
}

/** Copies the few pages that are in use, and gives the way to put them back. The heap grows upwards, without gaps. */
function snapshot(memory: Buffer): () => void {
  const blank = Buffer.alloc(PAGE);
  const used: Array<[offset: number, bytes: Buffer]> = [];
  // Merely reading the untouched rest would take longer than starting the interpreter.
  const isPastHeap = (offset: number): boolean => offset > Math.max(OWN_BYTES, used.at(-1)?.[0] ?? 0) + 16 * PAGE;
  for (let offset = 0; offset < memory.length && !isPastHeap(offset); offset += PAGE) {
    const page = memory.subarray(offset, offset + PAGE);
    if (!page.equals(blank)) used.push([offset, Buffer.from(page)]);
  }
  return () => {
    for (const [offset, bytes] of used) memory.set(bytes, offset);
  };
}
