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
        Kind::Digit(_) | Kind::Letter(_) | Kind::Word(_) | Kind::Unit(_) | Kind::Constant(_) => {
            Plain::Name
        }
        Kind::Function(_)
        | Kind::Operator(_)
        | Kind::Big(_)
        | Kind::Fraction
        | Kind::Binomial
        | Kind::Radical
        | Kind::Overline
        | Kind::Mark('+' | '-') => Plain::Plus,
        Kind::Mark('!') => Plain::Bang,
        Kind::Mark(',' | '&') | Kind::NewRow => Plain::Comma,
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

fn pair(tokens: &mut [Token]) {
    let (mut open, end) = (Vec::new(), tokens.len() - 1);
    for index in 0..end {
        match (&tokens[index].kind, open.last().copied()) {
            (Kind::Open(_), _) => {
                tokens[index].closer = end;
                open.push(index);
            }
            (Kind::Close(_), Some(opener)) => {
                tokens[opener].closer = index;
                open.pop();
            }
            (Kind::Mark(','), Some(opener)) => {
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
