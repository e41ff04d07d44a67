//! Puts LaTeX's tokens into the one order that the parser knows, and pairs the fences.

use simplify_expr::require;

use super::commands::{Fence, Kind};
use super::lexer::Token;
use crate::read::{bars, lexer as plain};

const OPEN: Kind = Kind::Open(Fence::Group);
const CLOSE: Kind = Kind::Close(Fence::Group);

/// Longer scripts are not rearranged, which keeps the work linear.
const MOST_SCRIPT_TOKENS: usize = 16;

pub(super) fn arranged(tokens: Vec<Token>) -> Vec<Token> {
    let mut tokens = without_braces_around_functions(tokens);
    put_subscripts_first(&mut tokens);
    settle_conditions(&mut tokens);
    settle_bars(&mut tokens);
    pair(&mut tokens);
    tokens
}

/// The number of tokens in the script that `tokens` start with, if `mark` begins it.
fn script_length(tokens: &[Token], mark: char) -> Option<usize> {
    let (first, rest) = tokens.split_first()?;
    require(first.kind == Kind::Mark(mark))?;
    let mut depth = 0;
    let last = rest.iter().take(MOST_SCRIPT_TOKENS).position(|token| {
        depth += i32::from(token.kind == OPEN) - i32::from(token.kind == CLOSE);
        depth == 0
    })?;
    (rest[last].kind != Kind::End).then_some(last + 2)
}

/// Equation editors write `{{\sin}^{2}}x` and `{\log_2}8`.
fn without_braces_around_functions(tokens: Vec<Token>) -> Vec<Token> {
    let (mut kept, mut open) = (Vec::<Token>::with_capacity(tokens.len()), Vec::new());
    for token in tokens {
        if token.kind == OPEN {
            open.push(kept.len());
        } else if token.kind == CLOSE
            && let Some(opener) = open.pop()
            && let [name, scripts @ ..] = &kept[opener + 1..]
            && matches!(name.kind, Kind::Function(_) | Kind::Operator(_) | Kind::Big(_))
        {
            let below = script_length(scripts, '_').unwrap_or(0);
            if below + script_length(&scripts[below..], '^').unwrap_or(0) == scripts.len() {
                kept.remove(opener);
                continue;
            }
        }
        kept.push(token);
    }
    kept
}

/// In an answer, a box or a font around whole items groups nothing: `\boxed{x = 1, y = 2}`.
pub(super) fn without_braces_around_items(mut tokens: Vec<Token>) -> Vec<Token> {
    let (mut open, mut is_dropped) = (Vec::new(), vec![false; tokens.len()]);
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            OPEN => {
                let before = tokens[..at].last().map(|last| &last.kind);
                open.push((
                    at,
                    before.is_none_or(|kind| {
                        *kind != Kind::Mark('.') && kind.parts_values() || *kind == OPEN
                    }),
                ));
            }
            Kind::Stacked(_) => open.last_mut().into_iter().for_each(|opener| opener.1 = false),
            CLOSE if let Some((opener, true)) = open.pop() => {
                let ends_item = |next: &Token| {
                    next.kind.parts_values() || matches!(next.kind, CLOSE | Kind::Suffix(_))
                };
                is_dropped[at] = tokens.get(at + 1).is_none_or(ends_item);
                is_dropped[opener] = is_dropped[at];
            }
            _ => {}
        }
    }
    let mut is_dropped = is_dropped.into_iter();
    tokens.retain(|_| is_dropped.next() != Some(true));
    tokens
}

/// Finds the sign in `\{x : ...\}` and `\{x \mid ...\}`: a first colon, or the first of an odd number of bars.
fn settle_conditions(tokens: &mut [Token]) {
    // For each open brace of a set, its first colon or bar, and how many bars it has.
    let mut open: Vec<(Option<usize>, usize)> = Vec::new();
    for at in 0..tokens.len() {
        match (&tokens[at].kind, open.last_mut()) {
            (Kind::Open(Fence::Curly), _) => open.push((None, 0)),
            (kind @ (Kind::Mark(':') | Kind::Either(Fence::Bar)), Some((first, bars))) => {
                first.get_or_insert(at);
                *bars += usize::from(*kind != Kind::Mark(':'));
            }
            (Kind::Close(Fence::Curly), _) => {
                if let Some((Some(first), bars)) = open.pop()
                    && (bars % 2 == 1 || tokens[first].kind == Kind::Mark(':'))
                {
                    tokens[first].kind = Kind::SuchThat;
                }
            }
            _ => {}
        }
    }
}

/// `x^2_1` is `x_1^2`.
fn put_subscripts_first(tokens: &mut [Token]) {
    for at in 1..tokens.len() {
        if matches!(tokens[at - 1].kind, Kind::Letter(_) | Kind::Word(_))
            && let Some(above) = script_length(&tokens[at..], '^')
            && let Some(below) = script_length(&tokens[at + above..], '_')
            && tokens[at..at + above + below]
                .iter()
                .filter(|token| matches!(token.kind, Kind::Mark('^' | '_')))
                .count()
                == 2
        {
            tokens[at..at + above + below].rotate_left(above);
        }
    }
}

/// Decides which bars open and which close, as in the plain notation.
fn settle_bars(tokens: &mut [Token]) {
    use plain::{Bracket, Kind as Plain};
    if !tokens.iter().any(|token| matches!(token.kind, Kind::Either(_))) {
        return;
    }
    let outline = |token: &Token| match token.kind {
        Kind::Either(_) => Plain::Open(Bracket::Bar),
        Kind::Open(_) => Plain::Open(Bracket::Round),
        Kind::Close(_) => Plain::Close(Bracket::Round),
        Kind::Digit(_)
        | Kind::Letter(_)
        | Kind::Word(_)
        | Kind::Unit(_)
        | Kind::Constant(_)
        | Kind::Label(_)
        | Kind::Suffix(_) => Plain::Name,
        Kind::Function(_)
        | Kind::Operator(_)
        | Kind::Big(_)
        | Kind::Fraction
        | Kind::Binomial
        | Kind::Radical
        | Kind::Overline
        | Kind::EitherSign(_)
        | Kind::Mark('+' | '-') => Plain::Plus,
        Kind::Mark('!' | '%') => Plain::Bang,
        Kind::Mark(',' | '&' | ';') | Kind::NewRow => Plain::Comma,
        _ => Plain::Star,
    };
    let mut closers = bars::closers(&tokens.iter().map(outline).collect::<Vec<_>>()).into_iter();
    for token in tokens {
        if let Kind::Either(fence) = token.kind {
            token.kind =
                if closers.next() == Some(true) { Kind::Close(fence) } else { Kind::Open(fence) };
        }
    }
}

/// Finds the brackets of `]a, b[`: a closer where a value starts, and an opener where none can.
fn turn_outward(tokens: &mut [Token], at: usize, opener: Option<usize>) {
    let before = tokens[..at].last().map(|last| &last.kind);
    let next = &tokens[at + 1].kind;
    tokens[at].kind = match tokens[at].kind {
        Kind::Close(Fence::Square)
            if before.is_none_or(|kind| {
                kind.parts_values() && *kind != Kind::Mark('.') || *kind == OPEN
            }) =>
        {
            Kind::Open(Fence::Outward)
        }
        Kind::Open(Fence::Square)
            if opener.is_some_and(|opener| tokens[opener].has_comma)
                && (next.parts_values() && *next != Kind::Mark('.') || *next == CLOSE) =>
        {
            Kind::Close(Fence::Outward)
        }
        _ => return,
    };
}

fn pair(tokens: &mut [Token]) {
    let (mut open, end) = (Vec::new(), tokens.len() - 1);
    for index in 0..end {
        turn_outward(tokens, index, open.last().copied());
        match (&tokens[index].kind, open.last().copied()) {
            (Kind::Open(_), _) => {
                tokens[index].closer = end;
                open.push(index);
            }
            (Kind::Close(_), Some(opener)) => {
                tokens[opener].closer = index;
                open.pop();
            }
            (Kind::Mark(',' | ';'), Some(opener)) => {
                tokens[opener].has_comma = true;
                // Before a bracket with a comma, `mod` is the function.
                if let Some(name) =
                    tokens[..opener].last_mut().filter(|name| name.kind == Kind::Modulo)
                {
                    name.kind = Kind::Operator("mod".into());
                }
            }
            _ => {}
        }
    }
}
