//! The table of moves. A new move is a function in the file of its family, and a row here.

mod absolute;
mod binomials;
mod by_rules;
mod denest;
mod euclid;
mod half_angles;
mod inverse;
mod kernels;
mod logarithms;
mod logic;
mod monotone;
mod normal;
mod operands;
mod parts;
mod powers;
mod prospects;
mod ring_forms;
mod rounding;
mod row;
mod same_angles;
mod shape;
mod signs;
mod trig;
mod truth_table;
mod waves;

use simplify_expr::Head::*;
use simplify_expr::{Expr, Kinds};

pub(crate) use logarithms::{absorb_coefficient, merge as merge_logarithms};
pub(crate) use logic::is_formula;
pub(crate) use monotone::peel;
pub(crate) use normal::{factored, normal_forms, with_ring};
use operands::{pairs, replacing};
pub(crate) use powers::split as split_power;
pub(crate) use prospects::is_bare;
use row::Apply::{Many, One, Rules};
use row::Tier::{Contract, Explore};
pub use row::describe;
pub(crate) use row::{Found, Tier, candidates};
use row::{Move, relate, split};

/// Within a tier, the earlier row wins a tie.
#[rustfmt::skip]
static MOVES: &[Move] = &[
    split(|e| e.is(Ln), logarithms::split),
    split(|e| e.is(Pow), powers::split),
    split(|e| e.is(Pow), denest::root),
    split(|e| e.is(Gcd), euclid::euclid),
    split(|e| e.is(Floor), rounding::unnested),

    relate(|e| e.is(Ln), logarithms::of_square),
    relate(|e| e.is(Pow), denest::by_another),
    relate(|e| matches!(e.head(), Abs | Sign | Min | Max), absolute::split),
    relate(|e| e.is(Binomial), binomials::by_lower),
    relate(rounding::is_rounding, rounding::split),
    relate(|e| matches!(e.head(), AsinRad | AtanRad | Asinh | Acosh), inverse::split),

    // Sums.
    Move { name: "common-factor", words: "take out a common factor",
           when: |e| e.is(Sum), tier: Contract, apply: Many(shape::collect) },
    Move { name: "factor", words: "factor",
           when: |e| e.is(Sum), tier: Contract, apply: One(shape::factor) },
    Move { name: "complete-power", words: "complete the power",
           when: |e| e.is(Sum), tier: Contract, apply: One(shape::complete_power) },
    Move { name: "merge-logs", words: "join the logarithms",
           when: |e| is_sum_with(e, Kinds::LOG), tier: Contract, apply: Many(logarithms::merge) },
    Move { name: "phase-shift", words: "join a sine and a cosine into one wave",
           when: |e| is_sum_with(e, Kinds::ANGLE) && e.has(Kinds::ROOT), tier: Contract, apply: One(trig::circular_phase_shift) },
    Move { name: "add-arctangents", words: "add arctangents",
           when: |e| is_sum_with(e, Kinds::ANGLE), tier: Contract, apply: One(inverse::add_arctangents) },
    Move { name: "add-arctangents", words: "add arctangents",
           when: |e| is_sum_with(e, Kinds::ANGLE), tier: Contract, apply: One(inverse::add_two_arctangents) },
    Move { name: "phase-shift", words: "join a sine and a cosine into one wave",
           when: |e| is_sum_with(e, Kinds::HYPERBOLIC) && e.has(Kinds::COMPLEX), tier: Contract, apply: One(trig::hyperbolic_phase_shift) },

    // Products.
    Move { name: "double-angle", words: "use the double-angle formula",
           when: |e| is_product_with(e, Kinds::ANGLE | Kinds::HYPERBOLIC), tier: Contract, apply: Many(trig::double_angles) },
    Move { name: "merge-powers", words: "join the powers",
           when: |e| is_product_with(e, Kinds::ROOT), tier: Contract, apply: Many(powers::merge) },
    Move { name: "absorb-base", words: "join the powers",
           when: |e| is_product_with(e, Kinds::ROOT), tier: Contract, apply: Many(powers::absorb_base) },
    Move { name: "merge-abs", words: "join the absolute values and signs",
           when: |e| is_product_with(e, Kinds::ABS), tier: Contract, apply: Many(absolute::merge) },
    Move { name: "power-into-log", words: "move the factor into the logarithm",
           when: |e| is_product_with(e, Kinds::LOG), tier: Contract, apply: One(logarithms::absorb_coefficient) },

    // Both.
    Move { name: "join-rules", words: "use an identity",
           when: |_| true, tier: Contract, apply: Rules(by_rules::joined) },

    // Formulas.
    Move { name: "in-context", words: "leave out what the other parts decide",
           when: logic::is_formula, tier: Explore, apply: One(logic::in_context) },
    Move { name: "minimise-formula", words: "minimise the formula by its truth table",
           when: logic::is_formula, tier: Explore, apply: Many(logic::minimised) },

    // Moves that search a part, or may go uphill.
    Move { name: "search-operands", words: "search operands",
           when: |e| e.is_arithmetic(), tier: Explore, apply: One(parts::search_operands) },
    Move { name: "under-one-root", words: "square, and take the root again",
           when: |e| e.is_arithmetic(), tier: Explore, apply: One(denest::under_one_root) },
    Move { name: "search-clusters", words: "search clusters",
           when: |e| e.is(Sum), tier: Explore, apply: One(parts::search_clusters) },
    Move { name: "search-cluster", words: "search cluster",
           when: |e| e.is(Sum), tier: Explore, apply: Many(parts::search_cluster_with_number) },
    Move { name: "search-alike", words: "search alike",
           when: |e| e.is(Sum), tier: Explore, apply: Many(parts::search_alike) },
    Move { name: "search-pair", words: "search pair",
           when: |e| e.is(Sum), tier: Explore, apply: Many(parts::search_pairs) },
    Move { name: "expand-term", words: "multiply out",
           when: |e| e.is(Sum), tier: Explore, apply: Many(parts::expand_one_term) },
    Move { name: "distribute", words: "distribute",
           when: |e| e.is(Product), tier: Explore, apply: Many(parts::distribute) },
    Move { name: "complement-angle", words: "take the complementary angle",
           when: |e| matches!(e.head(), SinRad | CosRad), tier: Explore, apply: One(trig::complement) },
    Move { name: "halve-inverse", words: "use the half-angle formula",
           when: |e| matches!(e.head(), AsinRad | AcosRad | AtanRad | Acosh), tier: Explore, apply: Many(half_angles::doubled) },
    Move { name: "compare-difference", words: "simplify the difference of the sides",
           when: |e| e.head().is_comparison(), tier: Explore, apply: One(parts::compare) },
    Move { name: "undo-function", words: "undo a monotonic function on both sides",
           when: |e| e.head().is_comparison(), tier: Explore, apply: One(monotone::peel) },
    Move { name: "try-rules", words: "use an identity",
           when: |_| true, tier: Explore, apply: Rules(by_rules::tried) },
    Move { name: "half-angle", words: "use the half-angle formula",
           when: |e| e.has(Kinds::ANGLE | Kinds::HYPERBOLIC), tier: Explore, apply: One(half_angles::as_roots) },
    Move { name: "by-cases", words: "compare the two cases of a sign",
           when: |e| e.has(Kinds::ABS) || matches!(e.head(), Min | Max), tier: Explore, apply: One(signs::by_cases) },
    Move { name: "same-angle", words: "write one inverse function by another",
           when: |e| is_sum_with(e, Kinds::ANGLE | Kinds::HYPERBOLIC), tier: Explore, apply: One(same_angles::join) },
    Move { name: "inverse-to-log", words: "write the inverse function as a logarithm",
           when: |e| matches!(e.head(), Asinh | Acosh) && e.is_constant(), tier: Explore, apply: One(inverse::as_logarithm) },
    Move { name: "absorb-number", words: "use the half-angle formula",
           when: |e| is_product_with(e, Kinds::ANGLE | Kinds::HYPERBOLIC), tier: Explore, apply: Many(waves::absorb_number) },
    Move { name: "balance-exponentials", words: "use the definitions of the hyperbolic functions",
           when: |e| is_product_with(e, Kinds::EXP) && e.has(Kinds::SUM), tier: Explore, apply: One(waves::balance) },
    Move { name: "whole-angle", words: "use the formulas for angles and exponentials",
           when: |e| e.is_arithmetic() && e.has(Kinds::COMPLEX) && e.has(Kinds::SYMBOL), tier: Explore, apply: One(waves::whole_angle) },
];

/// The names and words of the steps that no row triggers.
static OTHER_STEPS: &[(&str, &str)] = &[
    // The ways back from a ring, in `ring_forms`.
    ("cancel", "put over one denominator and cancel"),
    ("expand", "multiply out"),
    ("expand-divisor", "multiply out the denominator"),
    ("expand-and-factor", "multiply out, and take out a common factor"),
    ("collect-kernels", "collect like terms"),
    ("collect-over-divisor", "collect like terms"),
    ("partial-fractions", "split into partial fractions"),
    ("multiple-angles", "use the formulas for angles and exponentials"),
    ("hyperbolic", "use the definitions of the hyperbolic functions"),
    ("root-of-square", "square, and take the root again"),
    ("pythagoras", "use sin^2 + cos^2 = 1"),
    // Rules whose names do not say enough.
    ("euler", "use Euler's formula"),
    ("euler-expand", "use Euler's formula"),
    ("cosh-plus-sinh", "use cosh + sinh = exp"),
    ("pascal", "use Pascal's rule"),
    ("pascal-difference", "use Pascal's rule"),
    ("extend-factorial", "use (n + 1)! = (n + 1)*n!"),
    ("shorten-factorial", "use (n + 1)! = (n + 1)*n!"),
    ("to-binomial", "write the factorials as a binomial"),
    ("to-binomial-below", "write the factorials as a binomial"),
    ("to-binomial-above", "write the factorials as a binomial"),
    ("to-binomial-of-number", "write the factorials as a binomial"),
    ("gcd-times-lcm", "use gcd(a, b)*lcm(a, b) = abs(a*b)"),
    // Before and after the beam.
    ("same-value", "write equal parts alike"),
    ("condense", "multiply out, cancel, join the angles and collect"),
    ("fixed-symbols", "put in the value that a condition fixes"),
    ("school-form", "write in school form"),
    ("cartesian-form", "split into real and imaginary part"),
];

fn is_sum_with(expr: Expr<'_>, kinds: Kinds) -> bool {
    expr.is(Sum) && expr.has(kinds)
}

/// A coefficient does not count as one of the two factors that it takes.
fn is_product_with(expr: Expr<'_>, kinds: Kinds) -> bool {
    expr.is(Product) && expr.has(kinds) && expr.factors().len() > 1
}
