// Results are plain data, so they pass through `postMessage` and `JSON.stringify`.

/** A part of one of the texts that were passed. */
export interface Span {
  /** The argument or the option that holds the text. */
  in: "expression" | "reference" | "answer" | "rules" | "define";
  /** With `define`, which of the definitions. */
  index?: number;
  /** As `String.prototype.slice` takes it. */
  start: number;
  end: number;
}

/** A doubtful reading, or a hint. */
export interface Warning {
  message: string;
  span?: Span;
}

export interface Problem {
  /** A later release may add kinds. */
  kind: "syntax" | "dimension" | "limit" | "internal";
  message: string;
  span?: Span;
  /** What to do about it. */
  help?: string;
}

/** What stands in the place of any result. The simplifier stays usable. */
export interface Failure {
  error: Problem;
  /** Under the option `dump`, those of the passes before the error. */
  dumps: Dump[];
}

/** What one pass left. */
export interface Dump {
  pass: string;
  /** The expression, or why the pass restarted the run. Its notation may change between releases. */
  text: string;
  changed: boolean;
}

/** A line of the passes' own trace. The first is the input as it was read. */
export interface Step {
  rule: string;
  expression: string;
}

export interface Answer {
  error?: undefined;
  /** All of it as the command prints it: the shared parts, the result and its conditions. */
  text: string;
  /** The expression alone; under `emitFunction`, the whole function. */
  result: string;
  /** What must hold, beside the result having a value, for the input to have one. */
  conditions: string[];
  /** Under `cse`, the shared parts. Each uses only those before it. */
  lets: [name: string, value: string][];
  /** Unless it is `done`, the answer is right and may not be the shortest. */
  stop: "done" | "budget" | "timeout";
  warnings: Warning[];
  /** Under `dump`, one for each pass that ran and for each restart. */
  dumps: Dump[];
  /** Under `steps`. */
  steps: Step[];
}

/** A step that a teacher would write. */
export interface DerivationStep {
  /** The stable id of its rule; `jump` where no school rule explains it. */
  rule: string;
  /** A sentence with the actual terms. Under `to: "latex"` they stand between dollar signs. */
  text: string;
  /** The whole expression after the step. */
  expr: string;
  /** The part that changed, as it was. */
  before: string;
  /** That part, as it is now. */
  after: string;
  /** The same step in smaller ones. */
  substeps: DerivationStep[];
}

export interface Explanation extends Answer {
  /** Empty if the input is the answer, or is so large that a warning says so. */
  derivation: DerivationStep[];
}

export interface Comparison {
  error?: undefined;
  /** `equal` is proven. `form` is equal too, but not written as `require` asks. */
  verdict: "equal" | "different" | "unknown" | "form";
  /** With `different`, the value of each symbol at a point where they differ. */
  witness?: Record<string, string>;
  /** With `unknown`, whether they agreed at every point that was tried. */
  sampled?: boolean;
  /** A sentence for people. */
  reason?: string;
  /** What only the reference needs in order to have a value. */
  firstNeeds?: string;
  /** What only the answer needs. */
  secondNeeds?: string;
  warnings: Warning[];
}
