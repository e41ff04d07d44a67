//! The numbers that trade the time of the search against the length of its answers. None of them
//! can make an answer wrong. A bound on the mathematics of one move is in the file of that move.

use simplify_pass::Cost;

pub(crate) struct Tuning {
    /// The states that a round starts from. The moves are large, so a third seldom leads elsewhere.
    pub beam_width: usize,
    /// The rounds that may pass without a cheaper state: one, to cross a single step uphill.
    pub patience: usize,
    /// A state stays in the beam while it costs at most the best and this part of it more, since
    /// it may be on the way to a better one.
    pub detour_divisor: Cost,
    /// What a form must save to replace another, so that a near tie keeps the shape of the input.
    /// More than a pair of brackets and an operator, and less than a symbol.
    pub least_saving: Cost,
    /// A normal form of about five words leaves too little to gain by the moves that keep more of
    /// the structure.
    pub short_enough: Cost,
    /// A candidate that costs more than so many times the best is not polished, as polishing seldom
    /// saves more than two thirds.
    pub most_polishing_gain: Cost,
    /// And it seldom halves a candidate that is to beat another that is short enough.
    pub most_gain_on_short: Cost,
    /// A form that costs more than so many times the low estimate of its words is dear for another
    /// reason, and a form with more words may beat it.
    pub most_beyond_words: Cost,
    /// What `a + b*i` may cost beyond `r*exp(t*i)` in the cartesian format, which asks for it.
    pub cartesian_allowance: Cost,
    /// What a fraction in lowest terms may cost beyond one that is not.
    pub cancelling_allowance: Cost,
    /// Every level of nesting is searched on its own, so deeper ones are left as they are.
    pub most_depth: usize,
    /// Nothing is searched that is so many times as large as the input, and `spare_nodes` more, so
    /// that moves cannot feed on what they have blown up.
    pub most_growth: u32,
    /// Room for a small input to grow on its way to a shorter form.
    pub spare_nodes: u32,
    /// The price of looking at an expression, which walks it.
    pub steps_per_node: usize,
    /// One attempt in a ring may take so many steps, so that a hopeless one leaves nearly all the
    /// budget to the other moves.
    pub ring_steps: u64,
    /// And so many more for each node, since a large input needs them just to be converted.
    pub ring_steps_per_node: u64,
    /// A polynomial is written down if it has at most so many terms more than its rival has nodes.
    /// Each term takes a node at least, so a longer one cannot win.
    pub spare_terms: usize,
    /// A normal form of fewer nodes, and half those of its rival, ends the attempts in other
    /// rings: the search goes on from it for far less.
    pub small_form: u32,
    /// So does one of fewer nodes and at most one kernel, which has nothing left to relate.
    pub tiny_form: u32,
    /// A fraction with no more terms above and below its bar is not split: it could save only a word
    /// or two.
    pub most_unsplit_terms: usize,
    /// What a form of another kind must save, as partial fractions are to one fraction: more than
    /// two words.
    pub other_kind: Cost,
    /// Partial fractions are tried in so many variables, as each try factors the divisor.
    pub most_pole_variables: usize,
    /// A product of sines is not tried as a sum if each angle is more than so many times the next.
    pub most_angle_ratio: i64,
    /// So many kernels are split, as each is compared with all the others.
    pub most_kernels: usize,
    /// The images of kernels may split again, and two rules may undo each other.
    pub split_rounds: usize,
    /// Moves that look at each pair of operands take quadratic time, and leave longer lists alone.
    pub most_paired: usize,
    /// `join` rules are matched against so many operands, as each may try all pairs of them.
    pub most_matched: usize,
    /// Single terms and pairs are tried in sums up to this length, as each try may take a ring.
    pub most_terms_in_parts: usize,
    /// Each operand of `and` or `or` is reduced with all the others as facts.
    pub most_operands_in_context: usize,
    /// The prime implicants of a truth table take time that grows fourfold with each atom.
    pub most_atoms: usize,
    /// A term that multiplies out into more could not merge with enough of the others to pay.
    pub most_expanded_terms: usize,
    /// The pool has the budget of a small expression once more for each so many distinct nodes.
    pub nodes_per_budget: u64,
    /// And a job has that much of its own for so many nodes: enough for an easy identity.
    pub nodes_per_own_budget: u64,
    /// An easy identity has no more nodes, so the beam has no steps of its own for more.
    pub most_easy_nodes: usize,
    /// A part may take so many times its fair share, as it pays for what later parts share with it.
    pub most_fair_shares: u128,
    /// A smaller expression has no room for two spellings of one operand.
    pub most_without_equals: u32,
    /// A larger tree is mostly repeats, so its cost says little about the graph. Soon it saturates.
    pub most_priced: u32,
    /// Unless it is no deeper than a fraction of polynomials in functions is.
    pub most_flat_height: u32,
    /// A larger root is condensed first, so that the beam starts from something short.
    pub most_uncondensed: u32,
    /// If that ends in something larger, the beam also starts from the root itself.
    pub most_condensed_well: u32,
    /// `sin(x)^2 + cos(x)^2` is about the smallest part that condensing shortens.
    pub least_condensed: u32,
    /// Below this size the beam is quick, however many symbols there are.
    pub least_wide: u32,
    /// A normal form that is so many times cheaper than the input owes nothing to its structure.
    pub far_shorter: Cost,
    /// What a fraction within a divisor must save besides, to beat one fraction in lowest terms.
    pub compound: Cost,
    /// A longer sum is split into clusters before anything else is tried.
    pub most_unclustered: usize,
    /// Rounds of condensing that gain are few, but for inputs that nothing settles.
    pub most_rounds: usize,
    /// A second round on a sum that is still longer takes more time than the first, and saves a few
    /// words in a hundred. It is left for more effort.
    pub most_terms_again: usize,
    /// In many symbols, the beam takes too long on a larger piece.
    pub most_crowded: u32,
    /// And on one whose tree is more than so many times as large as its graph.
    pub most_repeats: usize,
    /// A larger piece would take the whole budget of the beam for its first few moves.
    pub most_searched: u32,
    /// And so would a sum of more terms, even of unrelated ones.
    pub most_searched_terms: usize,
    /// Products of sums hold a fraction of at most about so many terms for each node of its input.
    pub most_terms_per_node: usize,
}

pub(crate) const TUNING: Tuning = Tuning {
    beam_width: 2,
    patience: 1,
    detour_divisor: 8,
    least_saving: 4,
    short_enough: 48,
    most_polishing_gain: 3,
    most_gain_on_short: 2,
    most_beyond_words: 3,
    cartesian_allowance: 22,
    cancelling_allowance: 6,
    most_depth: 200,
    most_growth: 2,
    spare_nodes: 32,
    steps_per_node: 2,
    ring_steps: 20_000,
    ring_steps_per_node: 300,
    spare_terms: 4,
    small_form: 12,
    tiny_form: 8,
    most_unsplit_terms: 5,
    other_kind: 20,
    most_pole_variables: 3,
    most_angle_ratio: 8,
    most_kernels: 64,
    split_rounds: 3,
    most_paired: 24,
    most_matched: 12,
    most_terms_in_parts: 10,
    most_operands_in_context: 64,
    most_atoms: 9,
    most_expanded_terms: 64,
    nodes_per_budget: 400,
    nodes_per_own_budget: 40_000,
    most_easy_nodes: 40,
    most_fair_shares: 3,
    most_without_equals: 14,
    most_priced: 1 << 15,
    most_flat_height: 12,
    most_uncondensed: 100,
    most_condensed_well: 48,
    least_condensed: 8,
    least_wide: 24,
    far_shorter: 2,
    compound: 28,
    most_unclustered: 24,
    most_rounds: 6,
    most_terms_again: 2_000,
    most_crowded: 120,
    most_repeats: 3,
    most_searched: 3_000,
    most_searched_terms: 200,
    most_terms_per_node: 2,
};
