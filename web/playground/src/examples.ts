import type { State } from "./state.js";

const lines = (...texts: string[]): string => texts.join("\n");

export const EXAMPLES: Record<string, Partial<State>> = {
  Fractions: { expression: "1/(x - 1) - 2/(x^2 - 1)", form: "school" },
  Trigonometry: { expression: "(1 - cos(2x))/sin(2x)" },
  Roots: { expression: "sqrt(50) - 1/sqrt(2)" },
  Derivative: { expression: "diff(x*sin(x^2), x)" },
  Domain: { expression: "x/x + x^2 + 2x", view: "passes" },
  Units: { expression: "90_km/_h * 20_min", view: "passes" },
  "Own rules": {
    expression: "fib(n + 1) + fib(n) + fib(10)",
    rules: lines(
      "always zero: fib(0) => 0",
      "always one: fib(1) => 1",
      "always down: fib(n_) => fib(n_ - 1) + fib(n_ - 2), if steps(n_ - 1)",
      "try up: fib(a_) + fib(b_) => fib(a_ + 1), if zero(a_ - b_ - 1)",
    ),
    view: "passes",
  },
  "Robot arm": {
    expression: lines(
      "R(a) := [[cos(a), -sin(a)], [sin(a), cos(a)]]",
      "R(p)*([[k], [0]] + R(q)*[[l], [0]])",
    ),
    view: "code",
    name: "hand",
  },
  Equation: { task: "check", reference: "x = 3 or x = -3", answer: "x^2 = 9" },
  Inequality: { task: "check", reference: "abs(x - 2) < 5", answer: "-3 < x <= 7" },
  Factoring: { task: "check", reference: "2x^2 - 18", answer: "2(x^2 - 9)", require: "factored" },
  Rounding: { task: "check", reference: "pi/4", answer: "0.785", tolerance: "0.1%" },
};
