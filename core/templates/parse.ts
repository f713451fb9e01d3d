import {
  type Context,
  type Emitter,
  Liquid,
  Output,
  Parser,
  type Template,
  Tokenizer,
  type TopLevelToken,
  TypeGuards,
  Value,
} from "liquidjs";
import { LIMITS } from "../limits";
import { FILTERS, WITHHELD_FILTERS } from "./filters";
import { show } from "./show";

const MOST_REMEMBERED = 20_000;
/** Liquid's parser takes time by the square of this. */
const MOST_CHARACTERS = 100_000;

/** What a template gives: its author's own text, or a value with the last filter that it went through. */
export type Piece = { literal: string } | { value: unknown; filter?: string };

/** Takes pieces one by one. Liquid's own emitter, inside `capture`, takes only text. */
export interface PieceEmitter extends Emitter {
  add?(piece: Piece): void;
}

export function isTemplated(text: string): boolean {
  return text.includes("{{") || text.includes("{%");
}

export function textOfPiece(piece: Piece): string {
  return "literal" in piece ? piece.literal : show(piece.value);
}

function emit(context: Context, emitter: PieceEmitter, piece: Piece): void {
  if (emitter.add) emitter.add(piece);
  else {
    const text = textOfPiece(piece);
    context.memoryLimit.use(text.length);
    emitter.write(text);
  }
}

/** Keeps the author's text apart from values, so that each value can be encoded for the place where it goes. */
class PieceParser extends Parser {
  override parseToken(token: TopLevelToken, rest: TopLevelToken[]): ReturnType<Parser["parseToken"]> {
    const template = super.parseToken(token, rest);
    if (TypeGuards.isHTMLToken(token)) {
      const piece = { literal: token.getContent() };
      (template as Template).render = (context, emitter) => emit(context, emitter, piece);
    } else if (template instanceof Output) {
      const { value } = template;
      (template as Template).render = function* (context, emitter): Generator<unknown, void, unknown> {
        emit(context, emitter, { value: yield value.value(context, false), filter: value.filters.at(-1)?.name });
      };
    }
    return template;
  }
}

// These only remember work that was done: no result depends on what is in them.
let shared: Liquid | undefined;
const templates = new Map<string, Template[]>();
const expressions = new Map<string, Value>();

export function liquid(): Liquid {
  if (shared) return shared;
  shared = new Liquid({
    templates: {},
    strictFilters: true,
    ownPropertyOnly: true,
    groupedExpressions: true,
    locale: "en-US",
    // It counts characters, which take two bytes.
    memoryLimit: LIMITS.computeBytes / 2,
  });
  for (const tag of ["include", "render", "layout", "block"]) delete shared.tags[tag];
  for (const name of Object.keys(shared.filters)) if (WITHHELD_FILTERS.test(name)) shared.unregisterFilter(name);
  for (const [name, filter] of Object.entries(FILTERS)) shared.registerFilter(name, filter);
  return shared;
}

function remembered<T>(known: Map<string, T>, source: string, parse: () => T): T {
  let parsed = known.get(source);
  if (parsed === undefined) {
    if (source.length > MOST_CHARACTERS) {
      throw new Error(`it is longer than the limit of ${MOST_CHARACTERS.toLocaleString("en")} characters`);
    }
    if (known.size >= MOST_REMEMBERED) known.clear();
    parsed = parse();
    known.set(source, parsed);
  }
  return parsed;
}

export function parseTemplate(source: string): Template[] {
  return remembered(templates, source, () => new PieceParser(liquid()).parse(source));
}

/** An expression without braces, such as `n > 3` or `reply.items | first`. */
export function parseExpression(source: string): Value {
  return remembered(expressions, source, () => {
    const tokenizer = new Tokenizer(source, liquid().options.operators, undefined, undefined, true);
    const value = new Value(tokenizer.readFilteredValue(), liquid());
    // Liquid overlooks an operand too many or too few.
    const operators = value.initial.postfix.filter(TypeGuards.isOperatorToken);
    const wanted = 1 + operators.filter(({ operator }) => operator !== "not").length;
    const operands = value.initial.postfix.length - operators.length;
    if (operands < wanted) throw new Error("something is missing beside a comparison");
    if (operands > wanted || tokenizer.remaining().trim()) {
      throw new Error("its parts must be joined by ==, !=, <, >, contains, and or or, with text in quotes");
    }
    return value;
  });
}
