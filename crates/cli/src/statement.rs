//! The parts of one line of a `.simp` file.

use std::ops::Range;

const ARROW: &str = "=>";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind<'l> {
    /// `@flag value`. A flag alone is a switch that is turned on.
    Option {
        flag: &'l str,
        value: &'l str,
    },
    Definition,
    Expression,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement<'l> {
    pub kind: Kind<'l>,
    /// What stands before the arrow and the comment, trimmed.
    pub text: &'l str,
    /// Where `text` is in the line.
    pub place: Range<usize>,
    /// What stands after the arrow, trimmed.
    pub expectation: Option<&'l str>,
    /// Where the expectation ends in the line.
    end: usize,
}

impl<'l> Statement<'l> {
    /// `None` for a blank line or a comment.
    pub fn of(line: &'l str) -> Option<Self> {
        let code = line.split_once('#').map_or(line, |(code, _)| code).trim_end();
        if code.is_empty() {
            return None;
        }
        let (left, right) =
            code.split_once(ARROW).map_or((code, None), |(left, right)| (left, Some(right)));
        let (text, end) = (left.trim(), left.trim_end().len());
        let kind = match text.strip_prefix('@') {
            Some(option) => {
                let (flag, value) =
                    option.split_once(char::is_whitespace).unwrap_or((option, "true"));
                Kind::Option { flag, value: value.trim_start() }
            }
            None if text.contains(":=") => Kind::Definition,
            None => Kind::Expression,
        };
        Some(Self {
            kind,
            text,
            place: end - text.len()..end,
            expectation: right.map(str::trim),
            end: code.len(),
        })
    }

    /// An expression with no text.
    pub fn empty() -> Self {
        Self { kind: Kind::Expression, text: "", place: 0..0, expectation: None, end: 0 }
    }

    /// The part of the line to replace for another expectation, and by what. The layout stays.
    pub fn expecting(&self, expectation: &str) -> (Range<usize>, String) {
        let old = self.expectation.unwrap_or_default();
        let gap = if old.is_empty() { " " } else { "" };
        (self.end - old.len()..self.end, [gap, expectation].concat())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_splits_at_the_arrow_and_the_comment() {
        let statement = Statement::of("  x >= 1  =>  y # a => b").unwrap();
        assert_eq!((statement.text, statement.place), ("x >= 1", 2..8));
        assert_eq!((statement.kind, statement.expectation), (Kind::Expression, Some("y")));
        assert_eq!(Statement::of("  # x => y"), None);
        assert_eq!(Statement::of(" => y").unwrap().text, "");
    }

    #[test]
    fn options_and_definitions_are_told_from_expressions() {
        let kind = |line| Statement::of(line).unwrap().kind;
        assert_eq!(kind("@assume  x > 0"), Kind::Option { flag: "assume", value: "x > 0" });
        assert_eq!(kind("@no-conditions"), Kind::Option { flag: "no-conditions", value: "true" });
        assert_eq!(kind("f(x) := x"), Kind::Definition);
        assert_eq!(kind("x # a := b"), Kind::Expression);
    }

    #[test]
    fn a_new_expectation_keeps_the_layout() {
        let blessed = |line: &str| {
            let (old, new) = Statement::of(line).unwrap().expecting("2");
            [&line[..old.start], &new, &line[old.end..]].concat()
        };
        assert_eq!(blessed("1 + 1   =>  three  # sum"), "1 + 1   =>  2  # sum");
        assert_eq!(blessed("1 + 1 =>"), "1 + 1 => 2");
    }
}
