//! The reference page names every function and unit, and no others.

use std::collections::BTreeSet;

use simplify_expr::{Head, Library};
use simplify_units::Unit;

const PAGE: &str = include_str!("../../../docs/language.md");

/// The quoted words in one column of the table under a heading.
fn listed(heading: &str, column: usize) -> BTreeSet<String> {
    let section = PAGE
        .split("\n## ")
        .find(|section| section.starts_with(heading))
        .expect("the section exists");
    let cells = section
        .lines()
        .filter(|line| line.starts_with('|'))
        .filter_map(|row| row.split('|').nth(column));
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(String::from).collect()
}

#[test]
fn it_lists_every_spelling_of_every_function() {
    let functions = Head::ALL.iter().filter(|head| head.is_function());
    let spellings = functions.flat_map(|head| head.definition().spellings()).map(String::from);
    assert_eq!(listed("Functions", 2), spellings.collect());
    let special = Library::STANDARD.functions().flat_map(|function| function.spellings());
    let names =
        listed("Special functions", 1).into_iter().map(|call| call.split('(').take(1).collect());
    assert_eq!(names.collect::<BTreeSet<String>>(), special.map(String::from).collect());
}

#[test]
fn it_lists_every_unit_by_whether_it_takes_prefixes() {
    for (column, takes_prefixes) in [(2, true), (3, false)] {
        let units = Unit::all().filter(|unit| unit.takes_prefixes() == takes_prefixes);
        assert_eq!(listed("Units", column), units.map(|unit| unit.to_string()).collect());
    }
}
