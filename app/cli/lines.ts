/** Far more than any message with its data, yet a stream that never ends a line cannot fill the memory. */
export const LONGEST_LINE = 2_000_000;

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/**
 * The lines of a stream, as many at a time as have arrived. Only a line feed ends one. A line that is too long comes
 * cut to one character more than `LONGEST_LINE`.
 */
export async function* readLines(input: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  const cut = (line: string): string => line.slice(0, line.endsWith("\r") ? -1 : undefined).slice(0, LONGEST_LINE + 1);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  for await (const chunk of input) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const [first = "", ...others] = decoder.decode(chunk, { stream: true }).split("\n");
    const lines = [rest.length > LONGEST_LINE + 1 ? rest : rest + first, ...others];
    rest = lines.pop() ?? "";
    if (lines.length > 0) yield lines.map(cut);
  }
  rest += decoder?.decode() ?? "";
  if (rest !== "") yield [cut(rest)];
}
