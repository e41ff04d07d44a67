//! Shorter formulas of `and`, `or`, `xor` and `not`.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_number::Sorting;
use simplify_pass::Context;

use super::truth_table::Table;
use crate::search::Search;
use crate::tuning::TUNING;

pub(crate) fn is_formula(expr: Expr<'_>) -> bool {
    matches!(expr.head(), Head::And | Head::Or | Head::Xor)
}

/// An operand of `and` matters only where the others hold, and one of `or` where they do not.
pub(super) fn in_context<'a>(search: &Search<'_, 'a>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, mut operands) = (search.cx, Exprs::from_slice(formula.args()));
    require(!formula.is(Head::Xor) && operands.len() <= TUNING.most_operands_in_context)?;
    require(search.survey.shares_letters(formula))?;
    let as_fact =
        |&other: &Expr<'a>| if formula.is(Head::And) { other } else { cx.unary(Head::Not, other) };
    for place in (0..operands.len()).rev() {
        require(search.affords(formula))?;
        let others = operands[..place].iter().chain(&operands[place + 1..]).map(as_fact);
        let facts: Exprs =
            others.flat_map(|fact| Exprs::from_slice(fact.operands(Head::And))).collect();
        operands[place] = cx.assuming(&facts, || cx.reduce(operands[place]));
        if operands[place] == cx.truth(formula.is(Head::Or)) {
            break;
        }
    }
    Some(cx.apply(formula.head(), &operands)).filter(|shorter| *shorter != formula)
}

/// A test that is no formula: its negation, then itself.
type Atom<'a> = [Expr<'a>; 2];

/// Formulas of the same truth table. A combination of atoms that cannot occur may be taken either way.
pub(super) fn minimised<'a>(search: &Search<'_, 'a>, formula: Expr<'a>, found: &mut Exprs<'a>) {
    let cx = search.cx;
    let Some(atoms) = search.survey.shares_letters(formula).then(|| atoms(formula, cx)).flatten()
    else {
        return;
    };
    let mut table = Table::new(atoms.len());
    if !cx.budget().spend(table.steps()) || fill(&mut table, (0, 0), formula, &atoms, cx).is_none()
    {
        return;
    }
    let literal = |place: usize, holds: bool| atoms[place][usize::from(holds)];
    let mut flips = Exprs::new();
    loop {
        let own = [
            table.formula(&literal, cx),
            cx.unary(Head::Not, table.negated().formula(&literal, cx)),
        ];
        found.extend(own.map(|own| cx.apply(Head::Xor, &[&flips[..], &[own]].concat())));
        let Some((place, without)) = table.without_a_flip() else { return };
        flips.push(literal(place, true));
        table = without;
    }
}

fn atoms<'a>(formula: Expr<'a>, cx: &Context<'a>) -> Option<Vec<Atom<'a>>> {
    let mut atoms = Vec::<Atom>::new();
    formula.walk(|node| {
        let is_joint = is_formula(node) || node.is(Head::Not);
        if !is_joint && atoms.len() <= TUNING.most_atoms && !atoms.as_flattened().contains(&node) {
            atoms.push([cx.unary(Head::Not, node), node]);
        }
        is_joint
    });
    // Simple subjects first, so that they are facts by the time that larger ones are reduced.
    atoms.order_by_key(|[_, atom]| (atom.size(), *atom));
    (atoms.len() <= TUNING.most_atoms).then_some(atoms)
}

/// Enters the rows in which the first `count` atoms have these `truths`, which are among the facts.
fn fill<'a>(
    table: &mut Table,
    (count, truths): (usize, u32),
    formula: Expr<'a>,
    atoms: &[Atom<'a>],
    cx: &Context<'a>,
) -> Option<()> {
    let Some(&[_, atom]) = atoms.get(count) else {
        require(cx.budget().spend(formula.size() as usize))?;
        table.set(truths, holds(formula, truths, atoms)?);
        return Some(());
    };
    let decided = cx.reduce(atom);
    for is_true in [false, true].into_iter().filter(|&is_true| decided != cx.truth(!is_true)) {
        let mut rest =
            || fill(table, (count + 1, truths | u32::from(is_true) << count), formula, atoms, cx);
        // A Boolean symbol says nothing of any other atom.
        match atom.is(Head::Holds) || decided.args().is_empty() {
            true => rest()?,
            false => {
                let fact = if is_true { decided } else { cx.unary(Head::Not, decided) };
                cx.assuming(fact.operands(Head::And), rest)?
            }
        }
    }
    Some(())
}

fn holds<'a>(formula: Expr<'a>, truths: u32, atoms: &[Atom<'a>]) -> Option<bool> {
    let mut parts = formula.args().iter().map(|&part| holds(part, truths, atoms));
    match formula.head() {
        Head::And => parts.try_fold(true, |all, part| Some(all & part?)),
        Head::Or => parts.try_fold(false, |all, part| Some(all | part?)),
        Head::Xor => parts.try_fold(false, |all, part| Some(all ^ part?)),
        Head::Not => Some(!parts.next()??),
        _ => {
            let place = atoms.as_flattened().iter().position(|own| *own == formula)?;
            Some((truths >> (place / 2) & 1) as usize == place % 2)
        }
    }
}
