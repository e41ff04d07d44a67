//! Checks each step of a derivation at sample points, by intervals, which share no rule with it.

use std::collections::HashMap;

use simplify::{Answer, DerivationStep, Options, Simplifier};
use simplify_eval::{Value, value_at};
use simplify_expr::{AngleUnit, Arena, Expr, Head, Kinds, Meaning, Storage};
use simplify_number::Rational;
use simplify_syntax::{Names, read};

/// Poles and changes of sign sit at small integers.
const POINTS: [[(i64, i64); 3]; 7] = [
    [(37, 101), (59, 103), (83, 107)],
    [(571, 101), (223, 103), (131, 107)],
    [(-241, 101), (59, 103), (-131, 107)],
    [(-37, 101), (-223, 103), (-83, 107)],
    [(0, 1), (-2, 1), (1, 1)],
    [(1, 1), (0, 1), (-1, 1)],
    [(-1, 1), (2, 1), (0, 1)],
];

pub struct Checker {
    pub simplifier: Simplifier,
    pub options: Options,
    pub angle: AngleUnit,
    /// The names that the options define.
    pub defined: Vec<String>,
    /// How many steps were compared with the input at some point.
    pub compared: usize,
}

pub fn has_jump(steps: &[DerivationStep]) -> bool {
    steps.iter().any(|step| step.rule == "jump" || has_jump(&step.substeps))
}

fn flattened(steps: &[DerivationStep]) -> Vec<&DerivationStep> {
    steps.iter().flat_map(|step| flattened(&step.substeps).into_iter().chain([step])).collect()
}

impl Checker {
    pub fn new() -> Self {
        let (simplifier, options) = (Simplifier::new(), Options::default());
        Self { simplifier, options, angle: AngleUnit::Radian, defined: Vec::new(), compared: 0 }
    }

    /// The explained answer, if the input has one, or what is wrong with its derivation.
    pub fn explained(&mut self, input: &str, form: &str) -> Result<Option<Answer>, String> {
        let mut options = self.options.clone();
        options.set("form", form).unwrap();
        let Ok(plain) = self.simplifier.run(input, &options) else { return Ok(None) };
        options.set("explain", "true").unwrap();
        let answer = self.simplifier.run(input, &options).map_err(|error| error.message)?;
        let derivation = answer.derivation().ok_or("no derivation")?;
        let problem = match answer.to_string() == plain.to_string() && answer.stop() == plain.stop()
        {
            true => self.problem(input, &answer),
            false => Some("the answer has changed".into()),
        };
        match problem {
            Some(problem) => Err(format!("{input} ({form}): {problem}\n{derivation}")),
            None => Ok(Some(answer)),
        }
    }

    /// The values of the entries of a text at each point, unless it does not read back. What
    /// intervals cannot evaluate is first worked out by the pipeline.
    fn values(&mut self, text: &str, is_real: bool) -> Option<Vec<Vec<Value>>> {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let mut tree = read(text, &arena, &Names::default()).ok()?.expr;
        let is_defined = |node: Expr<'_>| {
            node.name().is_some_and(|name| self.defined.iter().any(|own| own == name))
        };
        if tree.has(Kinds::BINDER | Kinds::LIST) || tree.any(is_defined) {
            let answer = self.simplifier.run(text, &self.options).ok()?.to_string();
            tree = read(&answer, &arena, &Names::default()).ok()?.expr;
        }
        let meaning = Meaning { is_real, angle: self.angle };
        let mut all = Vec::new();
        for point in &POINTS {
            all.push(
                all.first()
                    .filter(|_| tree.is_constant())
                    .cloned()
                    .unwrap_or_else(|| entries(tree, meaning, point)),
            );
        }
        Some(all)
    }

    fn problem(&mut self, input: &str, answer: &Answer) -> Option<String> {
        let derivation = answer.derivation()?;
        let end = derivation.steps.last().map_or(&derivation.start, |step| &step.expr);
        let letters = |text: &str| text.replace("e^", "exp").replace(['(', ')'], "");
        if letters(end) != letters(answer.result()) && !answer.result().contains(" where ") {
            return Some(format!("it does not end in {}", answer.result()));
        }
        let storage = Storage::default();
        let kinds = read(input, &Arena::new(&storage), &Names::default()).ok()?.expr.kinds();
        let mut known = HashMap::new();
        let mut values = |checker: &mut Self, text: &str| {
            let is_real = !kinds.contains(Kinds::COMPLEX);
            known.entry(text.to_owned()).or_insert_with(|| checker.values(text, is_real)).clone()
        };
        let source = values(self, input)?;
        let has_value = |value: &Value| matches!(value, Value::Number(_) | Value::Truth(_));
        let places =
            Vec::from_iter((0..POINTS.len()).filter(|&place| source[place].iter().all(has_value)));
        for step in
            flattened(&derivation.steps).into_iter().filter(|step| step.rule != "approximate")
        {
            if step
                .substeps
                .last()
                .is_some_and(|last| letters(&last.expr).len() != letters(&step.expr).len())
            {
                return Some(format!("the substeps do not end in {}", step.expr));
            }
            if kinds.contains(Kinds::UNIT) && !input.contains('(') {
                let [old, new] = [input, &step.expr].map(|text| self.in_base_units(text));
                if old != new {
                    return Some(format!("{} is {new:?}, not {old:?}", step.expr));
                }
                continue;
            }
            self.compared += usize::from(!places.is_empty());
            for [old, new] in [[input, &step.expr], [&step.before, &step.after]] {
                let (Some(expected), Some(got)) = (values(self, old), values(self, new)) else {
                    return Some(format!("{old} or {new} does not read back"));
                };
                let differs = |(a, b): (&Value, &Value)| has_value(a) && a.differs_from(b);
                if let Some(&place) =
                    places.iter().find(|&&k| expected[k].iter().zip(&got[k]).any(differs))
                {
                    return Some(format!("{old} is not {new} at {:?}", POINTS[place]));
                }
            }
        }
        None
    }

    /// The amount of a quantity in the unit that the pipeline would choose, to a few digits.
    fn in_base_units(&mut self, text: &str) -> Option<String> {
        let mut options = self.options.clone();
        options.set("digits", "9").unwrap();
        let mut run = |text: &str| Some(self.simplifier.run(text, &options).ok()?.to_string());
        let quantity = text.split("->").next()?;
        let targets = [
            "",
            " -> _K",
            " -> _m",
            " -> _s",
            " -> _m/_s",
            " -> _m^2",
            " -> _m^3",
            " -> _N",
            " -> _rad",
        ];
        targets.iter().rev().find_map(|target| run(&format!("{quantity}{target}")))
    }
}

/// The value of each entry, with the coordinates of the point for the letters in turn.
fn entries(expr: Expr<'_>, meaning: Meaning, point: &[(i64, i64); 3]) -> Vec<Value> {
    if matches!(expr.head(), Head::List | Head::Matrix | Head::Row) {
        return expr.args().iter().flat_map(|&entry| entries(entry, meaning, point)).collect();
    }
    let at = |symbol: Expr<'_>| {
        let (p, q) = point[usize::from(symbol.name()?.bytes().next()?) % 3];
        Some(Rational::ratio(p, q))
    };
    vec![value_at(expr, meaning, &at, &simplify_number::Fuel::new(20_000_000))]
}
