//! From the parts of a rule to written trees, with what is doubtful about them.

use std::ops::Range;

use rustc_hash::FxHashSet;
use simplify_expr::{Arena, Expr, Head, Kinds};
use simplify_syntax::Names;

use super::guard::{GUARDS, Guard};
use super::{Line, Mark, Piece, RuleError};

/// A warning, and the stretch of the file that it is about.
pub type Doubt = (String, Range<usize>);

/// Checks the dimensions of what was read from a piece, with these names.
pub type Checker<'c, 'a, E> = &'c dyn Fn(Piece<'_>, Expr<'a>, &Names) -> Result<(), E>;

/// A rule as it was typed.
pub struct WrittenRule<'t, 'a> {
    pub(super) mark: Mark,
    pub(super) name: Piece<'t>,
    pub(super) pattern: Side<'t, 'a>,
    pub(super) replacement: Side<'t, 'a>,
    pub(super) guards: Vec<(Guard, Side<'t, 'a>)>,
    /// Doubtful readings.
    pub doubts: Vec<Doubt>,
}

/// One side of a rule, or the subject of a guard.
#[derive(Clone, Copy)]
pub(super) struct Side<'t, 'a> {
    pub piece: Piece<'t>,
    pub tree: Expr<'a>,
}

/// The distinct names of the nodes with this head.
pub(super) fn names_in<'a>(tree: Expr<'a>, head: Head) -> Vec<&'a str> {
    let (nodes, mut seen) = (tree.subtrees().filter(|node| node.is(head)), FxHashSet::default());
    nodes.filter_map(Expr::name).filter(|name| seen.insert(*name)).collect()
}

pub(super) fn is_wildcard(name: &str) -> bool {
    name.ends_with('_')
}

pub(super) struct Reader<'r, 'a, E> {
    pub arena: &'r Arena<'a>,
    pub check: Checker<'r, 'a, E>,
    pub doubts: Vec<Doubt>,
}

impl<'a, E: From<RuleError>> Reader<'_, 'a, E> {
    /// Reads a scalar in which none of `refused` occurs.
    pub fn side<'t>(
        &mut self,
        piece: Piece<'t>,
        names: &Names,
        refused: Kinds,
    ) -> Result<Side<'t, 'a>, E> {
        let parsed = simplify_syntax::read(piece.text, self.arena, names);
        let parsed = parsed.map_err(|error| RuleError::Reading(error, piece.span()))?;
        if parsed.expr.has(Kinds::LIST | Kinds::UNIT | Kinds::RANDOM | Kinds::BINDER | refused) {
            let help = "lists, matrices, units, draws, `where`, `piecewise`, `diff` and `sum` cannot be in a rule";
            return Err(piece.error("a rule is about plain scalars", "this is none", Some(help)));
        }
        if let Some(name) =
            names_in(parsed.expr, Head::Call).into_iter().find(|name| is_wildcard(name))
        {
            let message = "a wildcard cannot stand for a function";
            return Err(piece.find(name).error(
                message,
                "called here",
                Some("write `*` to multiply"),
            ));
        }
        (self.check)(piece, parsed.expr, names)?;
        let in_file = |span: Range<usize>| span.start + piece.start..span.end + piece.start;
        self.doubts.extend(
            parsed.warnings.into_iter().map(|doubt| (doubt.message, in_file(doubt.span.range()))),
        );
        Ok(Side { piece, tree: parsed.expr })
    }

    /// A function that the rule is about is no typo of a built-in one.
    fn pattern<'t>(&mut self, piece: Piece<'t>) -> Result<Side<'t, 'a>, E> {
        let parsed = simplify_syntax::read(piece.text, self.arena, &Names::default());
        let functions = parsed.map(|parsed| names_in(parsed.expr, Head::Call)).unwrap_or_default();
        self.side(piece, &Names { functions: &functions, ..Names::default() }, Kinds::WHERE)
    }

    pub fn guards<'t>(
        &mut self,
        guards: &[(Piece<'t>, Piece<'t>)],
    ) -> Result<Vec<(Guard, Side<'t, 'a>)>, E> {
        let read = |&(name, subject): &(Piece<'t>, Piece<'t>)| {
            let Some(&(_, guard)) = GUARDS.iter().find(|guard| guard.0 == name.text) else {
                let help = format!("the guards are {}", GUARDS.map(|guard| guard.0).join(", "));
                return Err(name.error(
                    format!("`{}` is no guard", name.text),
                    "unknown",
                    Some(&help),
                ));
            };
            Ok(match guard {
                Guard::Beside => (guard, self.pattern(subject)?),
                _ => (guard, self.side(subject, &Names::default(), Kinds::WHERE)?),
            })
        };
        guards.iter().map(read).collect()
    }
}

impl<'t, 'a> WrittenRule<'t, 'a> {
    /// Reads each part of a line.
    pub fn read<E: From<RuleError>>(
        line: &Line<'t>,
        arena: &Arena<'a>,
        check: Checker<'_, 'a, E>,
    ) -> Result<Self, E> {
        let mut reader = Reader { arena, check, doubts: Vec::new() };
        let pattern = reader.pattern(line.pattern)?;
        let replacement = reader.side(line.replacement, &Names::default(), Kinds::WHERE)?;
        let guards = reader.guards(&line.guards)?;
        let (mark, name, mut doubts) = (line.mark, line.name, reader.doubts);
        let bound = names_in(pattern.tree, Head::Symbol);
        for side in [pattern, replacement].into_iter().chain(guards.iter().map(|guard| guard.1)) {
            let is_twin = |name: &&str| bound.iter().any(|own| own.strip_suffix('_') == Some(name));
            if let Some(slip) = names_in(side.tree, Head::Symbol).into_iter().find(is_twin) {
                let message =
                    format!("`{slip}` is a plain symbol here, not the wildcard `{slip}_`");
                doubts.push((message, side.piece.span()));
            }
        }
        Ok(Self { mark, name, pattern, replacement, guards, doubts })
    }

    /// The unknown functions that its pattern calls.
    pub fn subjects(&self) -> Vec<&'a str> {
        names_in(self.pattern.tree, Head::Call)
    }
}
