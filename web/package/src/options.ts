// The options are the command's flags in camel case. `undefined` stands for the default.

export type Notation = "plain" | "compact" | "unicode" | "latex" | "python" | "mathematica";
export type Language = "c" | "rust" | "numpy" | "javascript";
export type Requirement =
  | "expanded"
  | "factored"
  | "lowest-terms"
  | "single-fraction"
  | "rational-denominator"
  | "number"
  | "same-form";

/** How large a request may be. Passing a limit is an error of the kind `limit`. */
export interface Limits {
  lineBytes?: number;
  nesting?: number;
  digits?: number;
  terms?: number;
  elements?: number;
  arenaBytes?: number;
  /** Millions of units of work, which are the same on every machine. */
  work?: number;
  /** The same for `equal`. */
  equalWork?: number;
}

/** What an expression means, and how much work it gets. */
export interface Options {
  /** The notation that is read. */
  from?: "plain" | "python" | "latex";
  /** Whether values may be complex, and how they print. `auto` goes by whether the input has `i`. */
  complex?: "auto" | "real" | "cartesian" | "polar";
  angle?: "radian" | "degree" | "gradian";
  /** Conditions that hold, such as `x > 0`. */
  assume?: string | readonly string[];
  /** Definitions, such as `f(x) := x^2`. */
  define?: string | readonly string[];
  /** Names to read as functions. */
  function?: string | readonly string[];
  /** Functions whose arguments may come in any order. */
  symmetric?: string | readonly string[];
  /** Symbols that may be complex. The others are real. */
  complexSymbol?: string | readonly string[];
  /** The text of a rule file. Its pass is named `rules`. */
  rules?: string;
  /** Scales the budget of the search; 1 by default. */
  effort?: number;
  /** Seconds, after which the search ends with the best answer so far. */
  timeout?: number;
  limit?: Limits;
}

/** How an answer is worked out, whatever it is printed in. */
export interface AnswerOptions extends Options {
  form?: "simplest" | "expanded" | "factored" | "school";
  /** Rounds nothing, fractions, or every constant. */
  strategy?: "exact" | "numbers-to-float" | "approximate";
  /** The significant digits of a float; 15 by default. */
  digits?: number;
  /** The key of `random()`, below 2^64. */
  seed?: number | bigint;
  /** Which of the seed's independent streams `random()` draws from; 0 by default. */
  drawStream?: number;
  /** Leaves out the conditions. */
  noConditions?: boolean;
  /** Computes the answer in few operations, and names its shared parts in `lets`. */
  cse?: boolean;
  /** Fills `dumps`. */
  dump?: boolean;
  /** Fills `steps`. */
  steps?: boolean;
  /** The passes to run, in place of all. */
  passes?: readonly string[];
  /** Passes to leave out. */
  skip?: string | readonly string[];
  /** Checks each pass at sample points. A wrong step is an error of the kind `internal`. */
  verify?: boolean;
}

export interface SimplifyOptions extends AnswerOptions {
  /** The notation that is printed. */
  to?: Notation;
  times?: "auto" | "star" | "dot" | "cross" | "space";
  groupDigits?: "none" | "underscore" | "space";
  superscripts?: boolean;
}

export interface CodeOptions extends AnswerOptions {
  /** Gives a whole function of this name, in place of an expression. */
  emitFunction?: string;
  /** That function's parameters; by default the free symbols, sorted. */
  parameters?: readonly string[];
}

export interface EqualOptions extends Options {
  /** A value that only one side has is then a difference. */
  strict?: boolean;
  /** A share of the reference, as `0.001` or `"2%"`; or a distance, as `"+-0.05"`. */
  tolerance?: number | string;
  /** Compares antiderivatives. */
  upToConstant?: boolean;
  /** How the answer must be written. */
  require?: Requirement | readonly Requirement[];
}
