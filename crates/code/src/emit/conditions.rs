//! Conditions, which code only mentions in a comment.

use simplify_expr::{Arena, Expr, Exprs, Head};
use simplify_syntax::{Notation, Style, print};

use super::Refusal;
use crate::{Program, Temporaries, share};

const WORK_OF_A_NODE: u64 = 30;

/// An answer without its conditions, and those in the plain notation.
pub(super) fn split<'a>(
    whole: Expr<'a>,
    names: &mut Temporaries,
    arena: &Arena<'a>,
) -> Result<(Expr<'a>, Vec<String>), Refusal> {
    let (value, own) = whole.scope();
    let elements = if value.is(Head::List) { value.args() } else { &[] };
    let of_elements = (1..).zip(elements).map(|(place, element)| (place, element.scope().1));
    let groups: Vec<_> =
        [(0, own)].into_iter().chain(of_elements).filter(|group| !group.1.is_empty()).collect();
    let all: Exprs = groups.iter().flat_map(|group| group.1).copied().collect();
    // A condition may be too long to print as a tree.
    let Program { lets, result } = share(arena.scoped(arena.int(0), &all), names, arena);
    for line in lets.iter().map(|(_, part)| part).chain([&result]) {
        arena.fuel().burn(u64::from(line.size()) * WORK_OF_A_NODE)?;
    }
    let mut texts = Style::default().conditions(result.scope().1);
    let places =
        groups.iter().flat_map(|(place, conditions)| conditions.iter().map(move |_| *place));
    for (text, place) in texts.iter_mut().zip(places).filter(|(_, place)| *place > 0) {
        *text += &format!(" in element {place}");
    }
    if let Some(last) = texts.last_mut().filter(|_| !lets.is_empty()) {
        let definition =
            |&(name, part)| print(arena.node(Head::Definition, &[name, part]), Notation::Plain);
        *last += &format!(" with {}", lets.iter().map(definition).collect::<Vec<_>>().join(", "));
    }
    let bare = if elements.is_empty() {
        value
    } else {
        arena.map_args(value, |element| element.scope().0)
    };
    Ok((bare, texts))
}
