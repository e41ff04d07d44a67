import { start, type WasmSource } from "./instance.js";
import type { CodeOptions, EqualOptions, Language, SimplifyOptions } from "./options.js";
import { answerOf, comparisonOf } from "./protocol.js";
import type { Answer, Comparison, Explanation, Failure } from "./results.js";

export type { WasmSource };
export type * from "./options.js";
export type * from "./results.js";

/**
 * Each function runs on the calling thread, and may be taken off the object. Bad input and a limit
 * give a `Failure`, not an exception, and no result depends on an earlier call.
 */
export interface Simplifier {
  /** The shortest form that is found, with the same value and the same domain. */
  readonly simplify: (expression: string, options?: SimplifyOptions) => Answer | Failure;
  /** The same answer, with the steps that a teacher would write. */
  readonly explain: (expression: string, options?: SimplifyOptions) => Explanation | Failure;
  /** The answer as code that computes it in doubles. */
  readonly code: (
    expression: string,
    language: Language,
    options?: CodeOptions,
  ) => Answer | Failure;
  /** Checks an answer against its reference. */
  readonly equal: (
    reference: string,
    answer: string,
    options?: EqualOptions,
  ) => Comparison | Failure;
}

/**
 * Loads the WebAssembly, once for each thread. By default it is `simplify.wasm` beside this module.
 *
 * ```js
 * const { simplify } = await load();
 * simplify("x/x").text; // "1 where x != 0"
 * ```
 */
export async function load(source?: WasmSource): Promise<Simplifier> {
  await start(source);
  return {
    simplify: (expression, options) => answerOf(expression, { ...options }, {}),
    explain: (expression, options) =>
      answerOf(expression, { ...options }, { explain: true }) as Explanation | Failure,
    code: (expression, language, options) => answerOf(expression, { ...options }, { to: language }),
    equal: (reference, answer, options) => comparisonOf([reference, answer], { ...options }),
  };
}
