// Between this package's types and the JSON protocol.

import { ask } from "./instance.js";
import type { AnswerOptions, CodeOptions, EqualOptions, Options } from "./options.js";
import type {
  Answer,
  Comparison,
  DerivationStep,
  Dump,
  Explanation,
  Failure,
  Problem,
  Span,
  Warning,
} from "./results.js";

interface Remark {
  message: string;
  /** In bytes of UTF-8. */
  span?: [number, number];
  side?: 0 | 1;
  in?: "rules" | "define";
  index?: number;
}

interface Refusal {
  error: Remark & Omit<Problem, "span">;
  dumps?: Dump[];
}

interface Reply {
  error?: undefined;
  warnings?: Remark[];
}

type AnswerReply = Reply &
  Pick<Answer, "text" | "result" | "conditions" | "stop"> &
  Partial<Pick<Answer, "lets" | "dumps" | "steps">> & { derivation?: DerivationStep[] };

type ComparisonReply = Reply &
  Pick<Comparison, "verdict" | "witness" | "sampled" | "reason"> & {
    first_needs?: string;
    second_needs?: string;
  };

/** The texts that a remark can point into. */
type Texts = Pick<Options, "rules" | "define"> & { sides: string[] };

export function answerOf(
  expression: string,
  options: AnswerOptions,
  keys: { to?: string; explain?: true },
): Answer | Explanation | Failure {
  const texts = { ...options, sides: [expression] };
  const reply = send(options, { ...keys, expr: expression, text: true }) as AnswerReply | Refusal;
  if (reply.error) return failureOf(reply, texts);
  const { text, result, conditions, stop, lets = [], dumps = [], steps = [] } = reply;
  const warnings = warningsOf(reply, texts);
  const answer = { text, result, conditions, lets, stop, warnings, dumps, steps };
  return keys.explain ? { ...answer, derivation: reply.derivation ?? [] } : answer;
}

export function comparisonOf(sides: string[], options: EqualOptions): Comparison | Failure {
  const texts = { ...options, sides };
  const reply = send(options, { equal: sides }) as ComparisonReply | Refusal;
  if (reply.error) return failureOf(reply, texts);
  const { verdict, witness, sampled, reason } = reply;
  const [firstNeeds, secondNeeds] = [reply.first_needs, reply.second_needs];
  const warnings = warningsOf(reply, texts);
  return defined({ verdict, witness, sampled, reason, firstNeeds, secondNeeds, warnings });
}

function send({ limit, passes, ...others }: CodeOptions, keys: object): unknown {
  const entries = Object.entries(others).map(([name, value]) => [flagOf(name), value] as const);
  const request = {
    ...Object.fromEntries(entries),
    limit: Object.entries(defined(limit ?? {})).map(([name, n]) => `${flagOf(name)}=${String(n)}`),
    passes: passes && String(passes),
    ...keys,
  };
  const reply = ask(JSON.stringify(request, sendable));
  return typeof reply === "string" ? JSON.parse(reply) : { error: reply };
}

function flagOf(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** JSON would refuse a BigInt, and turn NaN into the default. UTF-8 has no lone surrogates. */
function sendable(_key: string, value: unknown): unknown {
  if (typeof value === "string") return value.replace(/\p{Surrogate}/gu, "\ufffd");
  const isUnfit = typeof value === "bigint" || (typeof value === "number" && !isFinite(value));
  return isUnfit ? String(value) : value;
}

function failureOf({ error, dumps = [] }: Refusal, texts: Texts): Failure {
  const { kind, message, help } = error;
  return { error: defined({ kind, message, span: spanOf(error, texts), help }), dumps };
}

function warningsOf({ warnings = [] }: Reply, texts: Texts): Warning[] {
  return warnings.map((it) => defined({ message: it.message, span: spanOf(it, texts) }));
}

function spanOf({ span, side, in: key, index }: Remark, texts: Texts): Span | undefined {
  if (!span) return undefined;
  const name = key ?? (texts.sides.length === 1 ? "expression" : side ? "answer" : "reference");
  const text = key ? [texts[key]].flat()[index ?? 0] : texts.sides[side ?? 0];
  const bytes = new TextEncoder().encode(text);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const place = (offset: number): number => decoder.decode(bytes.subarray(0, offset)).length;
  return defined<Span>({ in: name, index, start: place(span[0]), end: place(span[1]) });
}

/** The object without its `undefined` fields. */
function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, it]) => it !== undefined)) as T;
}
