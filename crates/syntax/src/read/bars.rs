//! Decides which `|` open an absolute value and which close one.
//!
//! A bar after a complete factor closes, unless the bars still to come would then have too few to
//! close. So `|a|b|c|` is `|a|*b*|c|`, while in `|2|x||` the second bar opens. One pass backwards
//! counts that need and one pass forwards decides, with no backtracking.

use super::lexer::{Bracket, Kind};

const OPENER: Kind = Kind::Open(Bracket::Bar);

/// For each bar, whether it closes. In `kinds` every bar is an opener.
pub(super) fn closers(kinds: &[Kind]) -> Vec<bool> {
    let mut needs = needs_from_last_bar(kinds);
    let mut closers = Vec::with_capacity(needs.len());
    // Bars pair up within one bracket, so each bracket has its own count.
    let (mut open, mut outer) = (0, Vec::new());
    let mut follows_factor = false;
    for &kind in kinds {
        match kind {
            OPENER => {
                let need = needs.pop().unwrap_or(0);
                let closes = follows_factor && open > need;
                closers.push(closes);
                open = if closes { open - 1 } else { open + 1 };
                follows_factor = closes;
                continue;
            }
            Kind::Open(_) => outer.push(std::mem::take(&mut open)),
            Kind::Close(_) => open = outer.pop().unwrap_or(0),
            Kind::Comma | Kind::Semicolon => open = 0,
            _ => {}
        }
        follows_factor = kind.ends_factor();
    }
    closers
}

/// For each bar, the last first: how many bars must be open after it.
fn needs_from_last_bar(kinds: &[Kind]) -> Vec<usize> {
    let mut needs = Vec::new();
    let (mut need, mut outer) = (0_usize, Vec::new());
    let mut can_open = false;
    for &kind in kinds.iter().rev() {
        match kind {
            OPENER => {
                needs.push(need);
                need = if can_open { need.saturating_sub(1) } else { need + 1 };
                continue;
            }
            Kind::Close(_) => outer.push(std::mem::take(&mut need)),
            Kind::Open(_) => need = outer.pop().unwrap_or(0),
            Kind::Comma | Kind::Semicolon => need = 0,
            _ => {}
        }
        can_open = (kind.starts_factor() && kind != Kind::Open(Bracket::Raised))
            || matches!(kind, Kind::Plus | Kind::Minus | Kind::Not);
    }
    needs
}
