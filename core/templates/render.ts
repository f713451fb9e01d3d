import { Context, toValue, toValueSync } from "liquidjs";
import { isRecord, type Json } from "../json";
import { LIMITS } from "../limits";
import { explainError, TOO_BIG, TOO_SLOW } from "./errors";
import { createMeter } from "./meter";
import {
  isTemplated,
  liquid,
  type Piece,
  type PieceEmitter,
  parseExpression,
  parseTemplate,
  textOfPiece,
} from "./parse";
import { Lookup, type Scope } from "./scope";

class ScopeContext extends Context {
  constructor(scope: Scope) {
    super(scope.variables, liquid().options, { sync: true }, { liquid: liquid() });
    this.setRegister("scope", scope);
    const meter = createMeter(LIMITS.computeTime / 10);
    this.renderLimit.check = () => {
      if (meter.tick() > LIMITS.computeTime) throw new Error(TOO_SLOW);
    };
  }

  override _get(path: Parameters<Context["_get"]>[0]): unknown {
    const root = super._get(path.slice(0, 1));
    if (!(root instanceof Lookup)) return this._getFromScope(root, path.slice(1));
    const [value, used] = root.read(path.slice(1).map(toValue));
    return this._getFromScope(value, path.slice(1 + used));
  }
}

function plainly<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(explainError(error).message);
  }
}

/** Throws, in plain words, on a mistake and past the limits. So do the others here. */
export function renderPieces(source: string, scope: Scope): Piece[] {
  if (!isTemplated(source)) return [{ literal: source }];
  const pieces: Piece[] = [];
  let characters = 0;
  const add = (piece: Piece): void => {
    const plain = "literal" in piece ? piece : { ...piece, value: toValue(piece.value) };
    characters += 16 + textOfPiece(plain).length;
    if (characters > LIMITS.computeBytes / 2) throw new Error(TOO_BIG);
    pieces.push(plain);
  };
  const emitter: PieceEmitter = { buffer: "", add, write: (value) => add({ value }) };
  plainly(() =>
    toValueSync(liquid().renderer.renderTemplates(parseTemplate(source), new ScopeContext(scope), emitter)),
  );
  return pieces;
}

export function renderText(source: string, scope: Scope): string {
  return renderPieces(source, scope).map(textOfPiece).join("");
}

/** A template that is one value and nothing else gives that value, so numbers stay numbers and lists stay lists. */
function valueOfPieces(pieces: Piece[]): Json {
  const [only, ...others] = pieces.filter((piece) => !("literal" in piece) || piece.literal.trim() !== "");
  return only && "value" in only && others.length === 0 ? asJson(only.value) : pieces.map(textOfPiece).join("");
}

/** A constant, or a template, or a list or record of them, each rendered by `piecesOf`. */
export function renderValue(written: Json, piecesOf: (source: string) => Piece[]): Json {
  if (typeof written === "string") return valueOfPieces(piecesOf(written));
  if (Array.isArray(written)) return written.map((item) => renderValue(item, piecesOf));
  if (!isRecord(written)) return written;
  return Object.fromEntries(Object.entries(written).map(([key, item]) => [key, renderValue(item, piecesOf)]));
}

/** The value of an expression. Braces around it, which people add from habit, do no harm. */
export function evaluate(source: string, scope: Scope): Json {
  if (isTemplated(source)) return valueOfPieces(renderPieces(source, scope));
  return asJson(plainly(() => toValue(toValueSync(parseExpression(source).value(new ScopeContext(scope), false)))));
}

function asJson(value: unknown): Json {
  if (typeof value === "number" && !Number.isFinite(value))
    throw new Error("The sum has no result: was it divided by 0?");
  if (value === undefined) return null;
  return typeof value === "object" ? JSON.parse(JSON.stringify(value)) : (value as Json);
}
