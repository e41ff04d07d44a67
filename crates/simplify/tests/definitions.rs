//! Every statement in the definition of a function, against its numeric value at seeded points.

use std::collections::HashSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simplify_beautification::Beautification;
use simplify_eval::{Value, approximate, value_at};
use simplify_expr::{Arena, Expr, Function, Head, Kinds, Library, Parity, Signs, Storage};
use simplify_pass::rules::{Line, Piece, RuleError, WrittenRule, compile_definition};
use simplify_pass::{ComplexFormat, Context, Settings};
use simplify_syntax::Names;
use simplify_systematic::Systematic;

/// Poles, jumps and the points that guards ask for lie among these.
const SPECIAL_POINTS: &str = "0 1 2 3 4 5 -1 -2 -3 -4 1/2 3/2 5/2 -1/2 -3/2 1/3 2/3 4/3 5/6 7/6";
/// So many of them, from the first, are integers.
const INTEGER_POINTS: usize = 10;
const OTHER_POINTS: &str = "7/11 -13/7 29/10 -2/9 3/4 -5/4";
const COMPLEX_POINTS: &str = "i -i 2*i 1/3+i/2 4/3+i/2 2/3-i/2 -5/3-2*i";

/// Runs a check of each function that has a numeric value, in each of the two formats.
fn for_each_function(check: impl for<'a> Fn(Head, &mut Points<'a>, &Context<'a>) -> Vec<String>) {
    let reserved = Head::ALL.iter().copied().filter(|head| head.is_function());
    let heads = reserved.chain(Library::STANDARD.functions().map(Head::Library));
    let mut faults = Vec::new();
    for head in heads.filter(|head| head.definition().value.is_some()) {
        for complex in [ComplexFormat::Real, ComplexFormat::Cartesian] {
            let storage = Storage::default();
            let arena = Arena::new(&storage);
            let (nothing, settings) = (arena.int(0), Settings { complex, ..Settings::default() });
            let cx = Context::new(arena, nothing, settings, &Systematic, &Beautification);
            let found = check(head, &mut Points::new(&cx), &cx);
            faults.extend(
                found
                    .into_iter()
                    .take(3)
                    .map(|fault| format!("{}, {complex:?}: {fault}", head.name())),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn read<'a>(text: &str, cx: &Context<'a>) -> Expr<'a> {
    simplify_syntax::read(text, cx, &Names::default()).expect("it is an expression").expr
}

struct Points<'a> {
    all: Vec<Expr<'a>>,
    random: ChaCha8Rng,
}

impl<'a> Points<'a> {
    fn new(cx: &Context<'a>) -> Self {
        let complex = if cx.meaning().is_real { "" } else { COMPLEX_POINTS };
        let texts =
            [SPECIAL_POINTS, OTHER_POINTS, complex].into_iter().flat_map(str::split_whitespace);
        Self {
            all: texts.map(|text| read(text, cx)).collect(),
            random: ChaCha8Rng::seed_from_u64(14),
        }
    }

    fn draw(&mut self, count: usize) -> Vec<Expr<'a>> {
        self.draw_among(self.all.len(), count)
    }

    fn draw_among(&mut self, first: usize, count: usize) -> Vec<Expr<'a>> {
        (0..count).map(|_| self.all[self.random.next_u32() as usize % first]).collect()
    }

    /// Calls of a function, in the internal form.
    fn calls(&mut self, head: Head, cx: &Context<'a>) -> Vec<Expr<'a>> {
        // A function of any number of operands gets two.
        let function = head.definition();
        let count = if function.arity.admits(usize::MAX) { 2 } else { function.parameters.len() };
        let mut call = || {
            let operands: Vec<_> =
                self.draw(count).into_iter().map(|u| cx.reduce(cx.lower_tree(u))).collect();
            cx.node(head.in_radians(), &operands)
        };
        let mut seen = HashSet::new();
        (0..40 * count).map(|_| call()).filter(|call| seen.insert(*call)).collect()
    }
}

fn value<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Value {
    value_at(expr, cx.meaning(), &|_| None, cx.fuel())
}

fn truth<'a>(condition: Expr<'a>, cx: &Context<'a>) -> Option<bool> {
    match value(condition, cx) {
        Value::Truth(holds) => Some(holds),
        Value::None => Some(false),
        _ => None,
    }
}

/// Where its guards hold and its left side has a value, a rule's right side has the same.
fn faults_of_rule<'a>(text: &str, points: &mut Points<'a>, cx: &Context<'a>) -> Option<String> {
    const ENOUGH: usize = 24;
    const MOST_DRAWS: usize = 20_000;
    let line = Line::of(Piece { text, start: 0 }).expect("it is a rule").expect("it is no comment");
    let rule =
        WrittenRule::read::<RuleError>(&line, cx, &|_, _, _| Ok(())).expect("it can be read");
    // A wildcard is known by its first letter.
    let letters: Vec<_> =
        ('a'..='z').filter(|letter| text.contains(&format!("{letter}_"))).collect();
    let (mut tried, mut seen) = (0, HashSet::new());
    for draws in 0..MOST_DRAWS {
        // Equations between many wildcards hold among the integers far more often.
        let drawn = match letters.len() > 3 && draws % 2 == 1 {
            true => points.draw_among(INTEGER_POINTS, letters.len()),
            false => points.draw(letters.len()),
        };
        let point = |name: &str| {
            drawn[letters
                .iter()
                .position(|&letter| name.starts_with(letter))
                .expect("it is a wildcard")]
        };
        match seen.insert(drawn.clone()).then(|| rule.holds_at(&point, cx.meaning(), cx)).flatten()
        {
            Some(false) => return Some(format!("`{text}` is false at {letters:?} = {drawn:?}")),
            Some(true) => tried += 1,
            None => {}
        }
        // Where the guards seldom hold, fewer points must do.
        if tried * draws.max(200) >= ENOUGH * 200 {
            return None;
        }
    }
    // A rule about `i` is tried in the complex format. One about `inf` has fixtures instead.
    (tried == 0 && !cx.meaning().is_real && !rule_is_at_infinity(text))
        .then(|| format!("`{text}` applies at no point"))
}

fn rule_is_at_infinity(text: &str) -> bool {
    text.contains("inf,")
}

#[test]
fn each_rule_keeps_the_value_and_the_domain() {
    for_each_function(|head, points, cx| {
        head.definition().rules.iter().filter_map(|text| faults_of_rule(text, points, cx)).collect()
    });
}

#[test]
fn a_false_rule_and_one_that_adds_a_pole_are_found() {
    for_each_function(|head, points, cx| {
        let wrong = ["always sign: abs(a_) => a_", "try pole: gamma(a_) => (a_ - 1)*gamma(a_ - 1)"];
        let missed = wrong
            .into_iter()
            .filter(|text| head == Head::Abs && faults_of_rule(text, points, cx).is_none());
        missed.map(String::from).collect()
    });
}

#[test]
fn each_text_compiles() {
    for_each_function(|head, _, cx| {
        let function: &'static Function = head.definition();
        Vec::from_iter(
            compile_definition::<RuleError>(function, cx, |_, _, _, _| Ok(()))
                .err()
                .map(|error| format!("{error:?}")),
        )
    });
}

#[test]
fn the_domain_is_where_there_is_a_value() {
    for_each_function(|head, points, cx| {
        let calls = points.calls(head, cx).into_iter();
        let wrong = calls.filter(|call| {
            let internal = cx.lower(head, call.args());
            let needs: Option<Vec<_>> =
                cx.needs(internal).into_iter().map(|need| truth(need, cx)).collect();
            let is_within = needs.map(|needs| needs.iter().all(|holds| *holds));
            match (value(*call, cx), is_within) {
                (Value::Unknown, _) | (_, None) => false,
                (Value::None, Some(is_within)) => is_within,
                (own, Some(is_within)) => !is_within || own.differs_from(&value(internal, cx)),
            }
        });
        wrong.map(|call| format!("{call:?}")).collect()
    });
}

#[test]
fn reduction_signs_ranges_and_symmetries_agree_with_the_value() {
    for_each_function(|head, points, cx| {
        let (function, mut faults) = (head.definition(), Vec::new());
        for call in points.calls(head, cx) {
            let own @ Value::Number(_) = value(call, cx) else { continue };
            let mut same = vec![cx.reduce(cx.lower(head, call.args()))];
            let mirrored = || cx.node(call.head(), &[cx.neg(call.arg(0))]);
            same.extend(function.parity.map(|parity| match parity {
                Parity::Even => mirrored(),
                Parity::Odd => cx.node(Head::Neg, &[mirrored()]),
            }));
            same.extend(
                function.is_symmetric.then(|| cx.node(call.head(), &[call.arg(1), call.arg(0)])),
            );
            let differing = same.into_iter().filter(|&other| own.differs_from(&value(other, cx)));
            faults.extend(differing.map(|other| format!("{call:?} is not {other:?}")));

            // Symbols that the facts fix keep the evaluator from answering for the definition.
            let symbols: Vec<_> =
                (0..call.args().len()).map(|place| cx.variable(place as u32, true)).collect();
            let fixed = symbols.iter().zip(call.args()).filter(|pair| pair.1.is(Head::Number));
            let facts: Vec<_> =
                fixed.map(|(&symbol, &at)| cx.node(Head::Equal, &[symbol, at])).collect();
            let known = cx.assuming(&facts, || cx.known(cx.node(call.head(), &symbols)));
            let Some([re, im]) = approximate(call, cx.meaning(), 12, cx.fuel()) else { continue };
            let [re, im] =
                [re, im].map(|part| part.to_string().parse::<f64>().expect("it is a float"));
            let class = if im == 0.0 { Signs::of(re.total_cmp(&0.0)) } else { Signs::NONREAL };
            let slack = 1e-9 * re.abs();
            if !known.may_be(class) || re + slack < known.bounds.lo || re - slack > known.bounds.hi
            {
                faults.push(format!("{call:?} is {re} + {im}*i, not {known:?}"));
            }
        }
        faults
    });
}

#[test]
fn each_derivative_is_the_limit_of_the_slope() {
    for_each_function(|head, points, cx| {
        let (step, tolerance) = (read("10^-12", cx), read("10^-8", cx));
        let mut faults = Vec::new();
        for call in points
            .calls(head, cx)
            .into_iter()
            .take(40)
            .filter(|_| !head.definition().derivatives.is_empty())
        {
            for place in 0..call.args().len() {
                let Some(derivative) = cx.partial_derivative(call, place) else { continue };
                let shifted = |by: i64| {
                    let mut args = call.args().to_vec();
                    args[place] =
                        cx.node(Head::Add, &[args[place], cx.node(Head::Mul, &[cx.int(by), step])]);
                    cx.node(call.head(), &args)
                };
                let rise = cx.node(Head::Add, &[shifted(1), cx.node(Head::Neg, &[shifted(-1)])]);
                let slope = cx.node(Head::Div, &[rise, cx.node(Head::Mul, &[cx.int(2), step])]);
                let gap = cx.node(
                    Head::Abs,
                    &[cx.node(Head::Add, &[slope, cx.node(Head::Neg, &[derivative])])],
                );
                let is_far = cx.node(Head::Greater, &[gap, tolerance]);
                // On a cut along the imaginary axis, a real step jumps.
                let is_on_cut =
                    call.arg(place).has(Kinds::COMPLEX) && !call.arg(place).is(Head::Sum);
                if !is_on_cut
                    && matches!(value(call, cx), Value::Number(_))
                    && truth(is_far, cx) == Some(true)
                {
                    faults.push(format!("{call:?} by operand {place}"));
                }
            }
        }
        faults
    });
}
