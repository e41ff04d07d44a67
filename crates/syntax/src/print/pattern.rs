//! The patterns in which definitions spell their functions, such as `Log[#1, #0]`.

use super::precedence::Precedence;

/// The one among a spelling's alternatives that shows so many operands.
pub fn for_operands(spelling: &str, count: usize) -> Option<&str> {
    spelling.split_terminator(" ; ").find(|pattern| {
        let last = pieces(pattern).filter_map(|(_, slot)| slot?.1).max();
        last.is_none_or(|last| last + 1 == count)
    })
}

/// How tightly an operand must hold, and its place, or `None` for all operands.
type Slot = (Precedence, Option<usize>);

/// Each stretch of a pattern's text, with the slot after it.
pub fn pieces(pattern: &str) -> impl Iterator<Item = (&str, Option<Slot>)> {
    let mut remaining = Some(pattern);
    std::iter::from_fn(move || {
        let rest = remaining.take()?;
        let Some((text, after)) = rest.split_once(['#', '@']) else { return Some((rest, None)) };
        let least =
            if rest[text.len()..].starts_with('@') { Precedence::Atom } else { Precedence::Where };
        let beyond = after
            .strip_prefix('#')
            .unwrap_or_else(|| after.trim_start_matches(|c: char| c.is_ascii_digit()));
        remaining = Some(beyond);
        Some((text, Some((least, after[..after.len() - beyond.len()].parse().ok()))))
    })
}

/// The slots from `first` to the last of `count`, between commas.
pub(super) fn slots(first: usize, count: usize) -> String {
    (first..count).map(|place| format!("#{place}")).collect::<Vec<_>>().join(", ")
}
