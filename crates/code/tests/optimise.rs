//! The optimiser and the naming of shared parts, on seeded random graphs, in exact arithmetic.

use std::collections::HashMap;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simplify_code::{Temporaries, operations, optimise, share};
use simplify_expr::{Arena, Expr, Head, Storage};
use simplify_number::Rational;
use simplify_syntax::{Names, Notation, print, read};

const SYMBOLS: [&str; 4] = ["a", "b", "c", "d"];

type Known<'a> = HashMap<Expr<'a>, Option<Rational>>;

fn below(count: usize, dice: &mut ChaCha8Rng) -> usize {
    dice.next_u32() as usize % count
}

/// Entries that are made of earlier parts, so that much is shared.
fn entries<'a>(dice: &mut ChaCha8Rng, arena: &Arena<'a>) -> Vec<Expr<'a>> {
    let mut parts: Vec<_> = SYMBOLS.map(|name| arena.symbol(name)).into();
    parts.extend([1, 2, 3, 4].map(|n| arena.int(n)));
    for _ in 0..24 {
        let small: Vec<_> = parts.iter().copied().filter(|part| part.size() < 40).collect();
        let [x, y, z] = [(); 3].map(|()| small[below(small.len(), dice)]);
        let minus = |part| arena.node(Head::Neg, &[part]);
        parts.push(match below(10, dice) {
            0 => arena.node(Head::Add, &[x, y]),
            1 | 2 => arena.node(Head::Add, &[x, minus(y), z]),
            3 | 4 => arena.node(Head::Mul, &[x, y]),
            5 => arena.node(Head::Mul, &[x, minus(y), z]),
            6 | 7 => arena.node(Head::Div, &[x, y]),
            8 => arena.node(Head::Pow, &[x, arena.int(2 + below(3, dice) as i64)]),
            _ => arena.node(Head::Abs, &[x]),
        });
    }
    parts.split_off(parts.len() - 6)
}

/// `None` at a pole.
fn value<'a>(expr: Expr<'a>, known: &mut Known<'a>) -> Option<Rational> {
    if let Some(value) = expr.number().cloned().map(Some).or_else(|| known.get(&expr).cloned()) {
        return value;
    }
    let operands: Option<Vec<_>> =
        expr.args().iter().map(|&operand| value(operand, known)).collect();
    let result = operands.and_then(|all| match expr.head() {
        Head::Add => Some(all.iter().fold(Rational::ZERO, |sum, term| &sum + term)),
        Head::Mul => Some(all.iter().fold(Rational::ONE, |product, factor| &product * factor)),
        Head::Div => (!all[1].is_zero()).then(|| &all[0] / &all[1]),
        Head::Neg => Some(-&all[0]),
        Head::Pow => all[1].to_i64().map(|n| all[0].pow(n)),
        Head::Abs => Some(all[0].abs()),
        _ => panic!("{expr:?} has no value"),
    });
    known.insert(expr, result.clone());
    result
}

#[test]
fn values_and_poles_stay_and_operations_go() {
    let (mut before, mut after, mut poles) = (0, 0, 0);
    for seed in 0..80 {
        let (storage, dice) = (Storage::default(), &mut ChaCha8Rng::seed_from_u64(seed));
        let arena = Arena::new(&storage);
        let old = arena.node(Head::List, &entries(dice, &arena));
        let new = optimise(old, 1, &arena);
        let program = share(new, &mut Temporaries::default(), &arena);
        let lines = program.lets.iter().map(|(_, part)| *part).chain([program.result]);
        assert!(lines.map(operations).sum::<usize>() <= operations(old));
        (before, after) = (before + operations(old), after + operations(new));
        for _ in 0..12 {
            let coordinate = |name| (arena.symbol(name), Some((below(5, dice) as i64 - 2).into()));
            let mut known: Known = SYMBOLS.map(coordinate).into();
            for &(name, part) in &program.lets {
                let own = value(part, &mut known);
                known.insert(name, own);
            }
            for (&old, &new) in old.args().iter().zip(program.result.args()) {
                assert_eq!(value(old, &mut known), value(new, &mut known), "seed {seed}");
                poles += usize::from(value(old, &mut known).is_none());
            }
        }
    }
    assert!(
        poles > 100 && 10 * after < 9 * before,
        "{poles} poles; {before} to {after} operations"
    );
}

#[test]
fn the_count_of_operations_is_the_least_known() {
    for (text, least) in [
        ("3*x^4 + 5*x^3 - 7*x^2 + 2*x + 9", 8),
        ("{a + b + c, d - b - a, sin(a + b + e1)}", 5),
        ("{a*b*c, b*d*a/u, 2*a*b/u}", 5),
        ("{a*u + a*v + w, 4*u + 4*v}", 4),
        ("{sin(a), u*cos(a)*csc(a), u*cot(a)}", 4),
        ("{sin(a)*cos(a)*u, sin(2*a)*u}", 5),
        ("{v/sqrt(u), w/sqrt(u), v^3/u^(3/2)}", 4),
        ("a*c + a*d + b*c + b*d", 3),
        ("{a/(u*v) + b/(u*v), c/(u*v)}", 4),
        ("{a*u, a*(u + v*w) - a*v*w/2}", 5),
    ] {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let new = optimise(read(text, &arena, &Names::default()).unwrap().expr, 1, &arena);
        assert_eq!(operations(new), least, "{}", print(new, Notation::Plain));
    }
}

#[test]
fn a_difference_of_inputs_is_not_multiplied_out() {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let old = read("{a*x, a*y, a*(x - y)}", &arena, &Names::default()).unwrap().expr;
    assert_eq!(optimise(old, 1, &arena), old);
}

#[test]
fn a_tree_of_exponential_size_takes_a_line_for_each_level() {
    const LEVELS: usize = 1000;
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let level = |below, _| {
        let product = arena.node(Head::Mul, &[below, arena.node(Head::Abs, &[below])]);
        arena.node(Head::Add, &[product, below, arena.symbol("a")])
    };
    let whole = (0..LEVELS).fold(arena.symbol("x"), level);
    let program = share(optimise(whole, 1, &arena), &mut Temporaries::default(), &arena);
    assert_eq!(program.lets.len(), LEVELS - 1);
    assert!(program.lets.iter().all(|(_, part)| part.size() < 10));
}
