//! SymPy's sets, and the tuples and sets of an answer.

use simplify_expr::{Head, Kinds, require};

use super::Parser;
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::read::sets;
use crate::spans::Place;

impl<'a> Parser<'_, '_, 'a> {
    /// Items between commas are a set.
    pub(super) fn answer(&mut self) -> Step<Node<'a>> {
        self.series(",", Head::Set, Self::expression)
    }

    /// What brackets make in an answer, where that is no list.
    pub(super) fn head_in_answer(closer: &str, count: usize) -> Option<Head> {
        match (closer, count) {
            (")", 2) => Some(Head::Pair),
            (")", 1..) => Some(Head::Tuple),
            _ => (closer == "}").then_some(Head::Set),
        }
    }

    pub(super) fn named_set(&mut self, name: &str, place: Place) -> Node<'a> {
        let arena = self.tree.arena;
        let expr = match name {
            "Reals" => sets::reals(arena),
            "Integers" => sets::integers(arena),
            _ => arena.node(Head::Set, &[]),
        };
        Node { expr, place }
    }

    /// `None` if these are not the name and the arguments of one.
    pub(super) fn function_of_sets(
        &mut self,
        name: &str,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Option<Node<'a>> {
        let arena = self.tree.arena;
        // Python's tuples are read as lists, which no set holds.
        let element = |&own: &Node<'a>| match own.expr.head() {
            Head::List if !own.expr.args().is_empty() => {
                Node { expr: arena.node(Head::Tuple, own.expr.args()), ..own }
            }
            _ => own,
        };
        let head = match (name, arguments) {
            ("FiniteSet", _) => {
                return Some(self.tree.node(
                    Head::Set,
                    &arguments.iter().map(element).collect::<Vec<_>>(),
                    place,
                ));
            }
            ("Interval", [a, b, open @ ..]) if open.len() <= 2 => {
                require(
                    open.iter().all(|own| matches!(own.expr.head(), Head::True | Head::False)),
                )?;
                let closed =
                    [0, 1].map(|end| open.get(end).is_none_or(|own| own.expr.is(Head::False)));
                return Some(Node { expr: sets::interval([a.expr, b.expr], closed, arena), place });
            }
            // It is false, and not without a value, where the power has none.
            ("Contains", [power, set])
                if power.expr.is(Head::Pow) && self.tree.text(set.place).ends_with("Reals") =>
            {
                return self
                    .tree
                    .formula("piecewise(real(a), defined(a), false)", &[*power], place)
                    .ok();
            }
            ("Contains", [member, set]) if set.expr.has(Kinds::COLLECTION) => {
                let member = if set.expr.is(Head::Set) { element(member) } else { *member };
                let test = sets::membership(member.expr, set.expr, false, arena);
                return Some(self.tree.recorded(test, &arguments[..test.args().len()], place));
            }
            ("Union", [_, ..]) => Head::Union,
            ("Intersection", [_, ..]) => Head::Intersection,
            ("Complement", [_, _]) => Head::Without,
            _ => return None,
        };
        Some(self.tree.collection(head, arguments, place))
    }

    /// `Interval.open(a, b)`, `A.union(B)` and their kin. The first argument is what has the method.
    pub(super) fn method_of_sets(
        &mut self,
        name: &str,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Option<Node<'a>> {
        let closed = match (name, arguments) {
            ("union", _) => return self.function_of_sets("Union", arguments, place),
            ("intersect" | "intersection", _) => {
                return self.function_of_sets("Intersection", arguments, place);
            }
            ("open", _) => [false, false],
            ("Lopen", _) => [false, true],
            ("Ropen", _) => [true, false],
            _ => return None,
        };
        let &[class, a, b] = arguments else { return None };
        let expr = sets::interval([a.expr, b.expr], closed, self.tree.arena);
        (class.expr.name() == Some("Interval")).then_some(Node { expr, place })
    }
}
