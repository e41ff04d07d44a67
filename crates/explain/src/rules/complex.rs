//! Complex numbers. Apart from these rules, `i` is a letter like any other.

use simplify_expr::{Expr, Head, Kinds, Signs, require};

use crate::desk::Desk;
use crate::rule::{Rule, Stage::*};
use crate::step::Move;
use crate::view::{Term, integer, pair, terms, unsigned};

const EULER: Rule =
    Rule::new("euler", "use Euler's formula").says("use Euler's formula: {a} is {b}");
const PARTS: Rule = Rule::new("complex-parts", "read off the real and the imaginary part");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("power-of-i", "work out powers of i").says("use {0}").by(Arithmetic, power_of_i).on_whole_terms(),
    &Rule::new("imaginary-root", "write roots of negative numbers with i").says("the root of {0} is {1} times that of {2}").by(Notice, imaginary_root),
    &PARTS.by(Laws, of_parts),
    &Rule::new("argument", "find the angle of a complex number").says("{0} lies {1} of the imaginary axis, so its angle is {b}").by(Laws, argument),
    &Rule::new("de-moivre", "use de Moivre's formula").says("by de Moivre's formula, the power multiplies the angle {0} by {1}").by(Notice, de_moivre),
    &EULER.back(&EULER).by(Laws, euler),
];

fn power_of_i<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut term = Some(node).filter(|node| node.has(Kinds::COMPLEX)).map(Term::of)?;
    let exponent = |factor| {
        pair(factor, Head::Pow).filter(|(base, _)| base.is(Head::I)).and_then(|(_, n)| integer(n))
    };
    let (n, factor) =
        term.above.iter_mut().chain(&mut term.below).find_map(|u| Some((exponent(*u)?, u)))?;
    let (i, rest) = (d.constant(Head::I), n.rem_euclid(4));
    let size = if rest % 2 == 0 { d.int(1) } else { i };
    let power = std::mem::replace(factor, size);
    term.is_negative ^= rest >= 2;
    let result = Move::to(d.term(&term)).with(d.equation(power, d.signed(rest >= 2, size)));
    Some(match n {
        2 => result,
        3 | 4 => {
            result.saying("use {0}, which is {1}").with(d.mul([d.raised(i, 2), d.raised(i, n - 2)]))
        }
        _ => result
            .saying("the powers of {1} repeat after four, and {2} is {3}, so {0}")
            .with(i)
            .with(d.whole(n))
            .with(d.add([d.mul([d.int(4), d.whole(n.div_euclid(4))]), d.int(rest)])),
    })
}

fn imaginary_root<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let under = node.operand_of(Head::Sqrt).filter(|_| !d.cx.meaning().is_real)?;
    let size = under.operand_of(Head::Neg).filter(|&size| d.is(size, Signs::NONNEGATIVE))?;
    let i = d.constant(Head::I);
    Some(match size.is_one() {
        true => Move::to(i).saying("{a} is {b}"),
        false => Move::to(d.mul([d.root(size, 2), i])).with(under).with(i).with(size),
    })
}

/// The real and the imaginary part, if each term is plainly one or the other.
fn parts<'a>(d: &Desk<'_, 'a>, z: Expr<'a>) -> Option<[Expr<'a>; 2]> {
    let mut parts = [Vec::new(), Vec::new()];
    for mut term in terms(z).into_iter().map(Term::of) {
        let place = term.above.iter().position(|factor| factor.is(Head::I));
        place.map(|place| term.above.remove(place));
        let term = d.term(&term);
        require(d.is_real_valued(term))?;
        parts[usize::from(place.is_some())].push(term);
    }
    Some(parts.map(|terms| d.add(terms)))
}

fn of_parts<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(matches!(node.head(), Head::Re | Head::Im | Head::Conj | Head::Abs))?;
    let z = node.arg(0);
    let [real, imaginary] = parts(d, z)?;
    let turned = |term: Expr<'a>| {
        if Term::of(term).above.iter().any(|u| u.is(Head::I)) { d.opposite(term) } else { term }
    };
    let (result, says) = match node.head() {
        Head::Re => (real, "the real part of {0} is {b}"),
        Head::Im => (imaginary, "the imaginary part of {0} is {b}"),
        Head::Conj => (
            d.add(terms(z).into_iter().map(turned)),
            "the conjugate of {0} has the other sign on its imaginary part",
        ),
        _ => {
            require(z.has(Kinds::COMPLEX))?;
            let sizes = [real, imaginary].map(|part| unsigned(part).1);
            (
                d.formula("sqrt(a^2 + b^2)", &sizes),
                "the modulus of {0} is the root of the sum of the squares of its parts",
            )
        }
    };
    Some(Move::to(result).saying(says).with(z))
}

fn euler<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (_, exponent) =
        pair(node, Head::Pow).filter(|(base, n)| base.is(Head::E) && n.has(Kinds::COMPLEX))?;
    let [real, angle] = parts(d, exponent).filter(|_| d.cx.meaning().half_turn().is_none())?;
    let formula = if real.is_zero() { "cos(a) + i*sin(a)" } else { "e^b*(cos(a) + i*sin(a))" };
    Some(Move::to(d.formula(formula, &[angle, real])))
}

fn argument<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let z = node.operand_of(Head::Arg)?;
    let [real, imaginary] = parts(d, z).filter(|_| d.cx.meaning().half_turn().is_none())?;
    let signs = [Signs::POSITIVE, Signs::ZERO, Signs::NEGATIVE];
    let sign = |part| signs.iter().position(|&sign| d.is(part, sign));
    let (formula, side) = match (sign(real)?, sign(imaginary)?) {
        (0, _) => ("atan(b/a)", "to the right"),
        (1, 0) => ("pi/2", "on the upper half"),
        (1, 2) => ("-pi/2", "on the lower half"),
        (2, 2) => ("atan(b/a) - pi", "below, to the left"),
        (2, _) => ("atan(b/a) + pi", "to the left"),
        _ => return None,
    };
    Some(Move::to(d.formula(formula, &[real, imaginary])).with(z).with(side))
}

fn de_moivre<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, n) = pair(node, Head::Pow)
        .filter(|(base, n)| base.has(Kinds::COMPLEX) && integer(*n).is_some())?;
    let angle = terms(base).into_iter().find_map(|term| term.operand_of(Head::Cos))?;
    let on_circle = |angle| d.formula("cos(a) + i*sin(a)", &[angle]);
    require(d.are_alike(base, on_circle(angle)))?;
    Some(Move::to(on_circle(d.routinely(d.mul([n, angle])))).with(angle).with(n))
}
