//! Lowers the count of operations by rebuilding one small piece of the graph after another.
//!
//! A piece is taken out and built anew, and the count says exactly what that has cost, given all
//! that the rest shares. A piece that costs the same is kept too: it may be what the next one
//! needs. Early on, so is now and then one that costs more.

use simplify_number::Fuel;

use super::closing::close;
use super::dice::Dice;
use super::graph::{Graph, Id};
use super::opening::open;

/// The fuel for rebuilding one piece.
const WORK_OF_A_PIECE: u64 = 1500;
/// At an effort of 1, so many pieces are rebuilt, within these bounds on the sweeps over all nodes.
const PIECES: usize = 120_000;
const LEAST_SWEEPS: usize = 3;
const MOST_SWEEPS: usize = 300;
/// In the first sweep, so many pieces in a hundred may cost one more.
const GREATEST_HEAT: usize = 25;

/// The best graph found with so much effort, or with the fuel that there is.
pub fn anneal(mut graph: Graph, effort: u32, fuel: &Fuel) -> Graph {
    let size = graph.operations();
    let sweeps = (PIECES / size.max(1))
        .clamp(LEAST_SWEEPS, MOST_SWEEPS)
        .min(5 * size * size.saturating_sub(1));
    let sweeps = sweeps.saturating_mul(effort as usize);
    let (mut best, mut dice) = (graph.clone(), Dice::new());
    for sweep in 0..sweeps {
        // Few sweeps have no time to cool, and the last fifth only goes downhill.
        let warm = sweeps - sweeps / 5;
        let heat = GREATEST_HEAT.min(sweeps / 4) * warm.saturating_sub(sweep + 1) / warm;
        let is_whole = rebuild_all(heat, &mut graph, &mut dice, fuel);
        if graph.operations() < best.operations() {
            best.clone_from(&graph);
        }
        if !is_whole {
            break;
        }
    }
    best
}

/// Tells whether the fuel lasted.
fn rebuild_all(heat: usize, graph: &mut Graph, dice: &mut Dice, fuel: &Fuel) -> bool {
    for id in 0..graph.ids() {
        if graph.node(id).op.is_arithmetic() {
            if !fuel.offer(WORK_OF_A_PIECE) {
                return false;
            }
            let slack = (0..3).take_while(|_| dice.chance(heat)).count();
            rebuild(id, slack, graph, dice);
        }
    }
    true
}

/// Gives a node another operation, unless that takes more than `slack` more in all.
fn rebuild(id: Id, slack: usize, graph: &mut Graph, dice: &mut Dice) {
    let Some(piece) = open(id, graph, dice) else { return };
    let most = graph.operations() + slack;
    piece.terms.iter().flat_map(|term| &term.factors).for_each(|factor| graph.hold(factor.0));
    let below = graph.holds();
    graph.disconnect(id);
    let value = close(piece, graph, dice);
    if graph.operations() <= most {
        graph.redefine(id, value);
    } else {
        graph.let_go(below);
        graph.connect(id);
    }
    graph.let_go(0);
    graph.tidy();
}
