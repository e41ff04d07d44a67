//! The table of rules, a topic to a file. Within a stage, a node is offered to them in this order.

mod absolute;
mod adding;
mod angles;
mod cancelling;
mod comparisons;
mod complex;
mod counting;
mod decimals;
mod derivatives;
mod expanding;
mod exponents;
mod factoring;
mod fractions;
mod identities;
mod logarithms;
mod methods;
mod numbers;
mod powers;
mod rationalising;
mod roots;
mod setup;
mod signs;
mod slopes;
mod tables;
mod terms;
mod units;

pub(crate) use factoring::factored_as;
pub(crate) use numbers::ARITHMETIC;
pub(crate) use terms::is_adding;
pub(crate) use units::is_thermometer;

use crate::rule::Rule;

static TOPICS: &[&[&Rule]] = &[
    setup::RULES,
    tables::RULES,
    signs::RULES,
    numbers::RULES,
    decimals::RULES,
    terms::RULES,
    roots::RULES,
    powers::RULES,
    exponents::RULES,
    fractions::RULES,
    adding::RULES,
    cancelling::RULES,
    expanding::RULES,
    factoring::RULES,
    methods::RULES,
    rationalising::RULES,
    logarithms::RULES,
    complex::RULES,
    absolute::RULES,
    angles::RULES,
    identities::RULES,
    derivatives::RULES,
    counting::RULES,
    units::RULES,
    comparisons::RULES,
    &[&crate::backward::REWRITE, &crate::folding::REORDER, &crate::jump::ROUND, &crate::JUMP],
];

/// Every row of the table.
pub fn all_rules() -> impl Iterator<Item = &'static Rule> {
    TOPICS.iter().flat_map(|topic| topic.iter().copied())
}
