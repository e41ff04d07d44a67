//! The map worked out once for all monomials of one shape.
//!
//! To `diff(term, x)`, the term `3*x^17*y^250` is `u*x^n`: the map mentions only `x`, so the rest is
//! one real number `u`. The pipeline maps that for every integer `n >= 4` at once, to `n*u*x^(n - 1)`.
//! Where it gives monomials again, under conditions on neither `u` nor `n`, each term of the shape
//! then takes a little arithmetic instead of the passes. Where it does not, there is no template.

use rustc_hash::FxHashMap;
use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Leaf, Storage, require};
use simplify_number::{Fuel, Rational};
use simplify_pass::{Context, Form};
use smallvec::SmallVec;

use super::mapped::{Mapped, Reading};
use super::mapper::Mapper;
use super::monomial::{Monomial, power};
use super::stages::Stage;
use super::{conditions, key};
use crate::guard::guarded;

/// Lower exponents are part of the shape, since a map may take them down to 0.
const LEAST_GENERIC: i32 = 4;
const MOST_TEMPLATES: usize = 4096;
const MOST_NODES: u32 = 2000;
/// No name that is read has a space.
const REST: &str = "the rest";

/// For each symbol that the map mentions, its exponent, up to [`LEAST_GENERIC`].
type Shape = SmallVec<[u8; 16]>;

/// Whether a shape has a template depends on nothing else, so keeping them changes no result.
#[derive(Default)]
pub(super) struct Templates(FxHashMap<Shape, Option<Template>>);

struct Template {
    /// Each is a product of integer powers.
    summands: Vec<Vec<(Base, Arithmetic)>>,
    conditions: Vec<Vec<u8>>,
    reading: Reading,
}

enum Base {
    Number(Arithmetic),
    /// The coefficient and the symbols that the map does not mention.
    Rest,
    /// A symbol by its place among those mentioned, and its own exponent.
    Symbol(usize, i32),
}

/// A number that depends on the exponents of the term.
#[derive(Clone)]
enum Arithmetic {
    Number(Rational),
    Exponent(usize),
    Sum(Vec<Arithmetic>),
    Product(Vec<Arithmetic>),
    Power(Box<[Arithmetic; 2]>),
}

impl Templates {
    /// Adds the map of a monomial to `mapped`, or else nothing.
    pub fn apply<'n>(
        &mut self,
        mut rest: Monomial<'n>,
        mentioned: &'n [String],
        mapper: &Mapper<'_>,
        mapped: &mut Mapped,
    ) -> Option<Reading> {
        let options = &mapper.stages.options;
        let is_special = |&(name, _): &(&str, i32)| {
            options.names.definition(name).is_some()
                || options.settings().complex_symbols.iter().any(|z| z == name)
        };
        require(!rest.powers.iter().any(is_special))?;
        let take_exponent = |name: &String| {
            let place = rest.powers.iter().position(|power| power.0 == name);
            place.map_or(0, |place| rest.powers.remove(place).1)
        };
        let exponents: SmallVec<[i32; 8]> = mentioned.iter().map(take_exponent).collect();
        let shape = exponents.iter().map(|&n| n.min(LEAST_GENERIC) as u8).collect();
        if self.0.len() >= MOST_TEMPLATES {
            self.0.clear();
        }
        let template = self.0.entry(shape).or_insert_with_key(|shape| {
            guarded(options, 0, |fuel| Ok(Template::of(shape, mentioned, mapper, fuel)))
                .ok()
                .flatten()
        });
        let template = template.as_ref()?;
        let mut images = SmallVec::<[Monomial; 1]>::new();
        for factors in &template.summands {
            let mut image = Monomial::number(Rational::ONE);
            for (base, exponent) in factors {
                let n = exponent.integer_at(&exponents)?;
                match base {
                    Base::Number(number) => {
                        image.coefficient *= &power(&number.at(&exponents)?, n)?
                    }
                    Base::Rest => image.multiply(&rest, n)?,
                    Base::Symbol(place, own) => {
                        image.powers.push((&mentioned[*place], own.checked_mul(n)?));
                    }
                }
            }
            image.normalise()?;
            images.push(image);
        }
        for Monomial { coefficient, powers } in images {
            mapped.terms.push_with(coefficient, |key| key::put_monomial(key, &powers));
        }
        for condition in &template.conditions {
            if !mapped.conditions.contains(condition) {
                mapped.conditions.insert(condition.clone());
            }
        }
        Some(template.reading)
    }
}

impl Arithmetic {
    fn at(&self, exponents: &[i32]) -> Option<Rational> {
        match self {
            Self::Number(number) => Some(number.clone()),
            Self::Exponent(place) => Some(i64::from(exponents[*place]).into()),
            Self::Sum(terms) => {
                terms.iter().try_fold(Rational::ZERO, |sum, u| Some(&sum + &u.at(exponents)?))
            }
            Self::Product(factors) => {
                factors.iter().try_fold(Rational::ONE, |all, u| Some(&all * &u.at(exponents)?))
            }
            Self::Power(parts) => power(&parts[0].at(exponents)?, parts[1].integer_at(exponents)?),
        }
    }

    fn integer_at(&self, exponents: &[i32]) -> Option<i32> {
        self.at(exponents)?.to_i64()?.try_into().ok()
    }
}

impl Template {
    fn of(shape: &[u8], mentioned: &[String], mapper: &Mapper<'_>, fuel: &Fuel) -> Option<Self> {
        let (stages, storage) = (mapper.stages, Storage::default());
        let arena = stages.arena(fuel, &storage);
        let exponents: Exprs =
            (0..shape.len()).map(|place| arena.symbol(&format!("exponent {place}"))).collect();
        let (mut factors, mut assumed) = (vec![arena.symbol(REST)], Exprs::new());
        for ((name, &class), &n) in mentioned.iter().zip(shape).zip(&exponents) {
            let is_generic = i32::from(class) == LEAST_GENERIC;
            let exponent = if is_generic { n } else { arena.int(class.into()) };
            factors.extend(
                (class > 0).then(|| arena.node(Head::Pow, &[arena.symbol(name), exponent])),
            );
            assumed.extend(bounds(n, &arena).into_iter().filter(|_| is_generic));
        }
        let input = mapper.applied_to(arena.sorted(Head::Mul, &factors), &arena).ok()?;
        let (asked, definitions) = input.with_definitions();
        let whole =
            arena.sorted(Head::Let, &[&[arena.scoped(asked, &assumed)], definitions].concat());
        let cx = &stages.term_context(arena, whole, 0);
        let reduced = stages.run(Stage::Reduce, whole, cx).ok()?;
        let value = match cx.form() {
            Form::Simplest => reduced.scope().0,
            Form::Expanded => stages.run(Stage::Shape, reduced, cx).ok()?.scope().0,
            _ => return None,
        };
        let is_plain = value.size() <= MOST_NODES && !value.has(Kinds::COMPLEX);
        require(is_plain && cx.take_warnings().is_empty())?;

        let compiler = Compiler { cx, mentioned, exponents: &exponents };
        let mut stated = Exprs::from_slice(reduced.scope().1);
        for n in exponents.iter().filter_map(|&n| cx.variable_of(n)) {
            stated.retain(|condition| !bounds(n, cx).contains(condition));
        }
        let mut generic =
            exponents.iter().copied().chain([cx.symbol(REST)]).filter_map(|u| cx.variable_of(u));
        require(generic.all(|u| stated.iter().all(|condition| !condition.mentions(u))))?;
        let stated = conditions::not_implied(cx.int(0), &stated, cx)?;
        Some(Self {
            summands: value.terms().iter().map(|&u| compiler.summand(u)).collect::<Option<_>>()?,
            conditions: stated.iter().map(|&condition| key::of_node(condition, cx)).collect(),
            // The generic exponents are integers, though the written form does not show it.
            reading: Reading::of(mapper.applied_to(cx.symbol(REST), cx).ok()?, cx),
        })
    }
}

/// What is known of a generic exponent.
fn bounds<'a>(n: Expr<'a>, arena: &Arena<'a>) -> [Expr<'a>; 2] {
    let least = arena.int(LEAST_GENERIC.into());
    [arena.node(Head::IsInteger, &[n]), arena.node(Head::GreaterEq, &[n, least])]
}

/// Takes the reduced map of a generic term out of its arena.
struct Compiler<'c, 'a> {
    cx: &'c Context<'a>,
    mentioned: &'c [String],
    /// The symbol for the exponent of each of those mentioned.
    exponents: &'c [Expr<'a>],
}

impl<'a> Compiler<'_, 'a> {
    fn summand(&self, summand: Expr<'a>) -> Option<Vec<(Base, Arithmetic)>> {
        let mut powers = Vec::new();
        for &factor in summand.operands(Head::Product) {
            let exponent = self.arithmetic(self.cx.exponent(factor))?;
            // An integer power of a product, such as `(-x)^n`, is the product of the powers.
            for &part in factor.base().operands(Head::Product) {
                powers.push((self.base(part)?, exponent.clone()));
            }
        }
        Some(powers)
    }

    fn base(&self, part: Expr<'a>) -> Option<Base> {
        if let Some(number) = self.arithmetic(part) {
            return Some(Base::Number(number));
        }
        match (self.symbol(part.base())?.name()?, part.integer_exponent()?) {
            (REST, 1) => Some(Base::Rest),
            (name, own) => {
                let place = self.mentioned.iter().position(|other| other == name)?;
                Some(Base::Symbol(place, own.try_into().ok()?))
            }
        }
    }

    fn symbol(&self, variable: Expr<'a>) -> Option<Expr<'a>> {
        let Leaf::Variable { index, .. } = variable.leaf() else { return None };
        self.cx.symbol_of(index)
    }

    fn arithmetic(&self, u: Expr<'a>) -> Option<Arithmetic> {
        let operands =
            || u.args().iter().map(|&arg| self.arithmetic(arg)).collect::<Option<Vec<_>>>();
        Some(match u.head() {
            Head::Number => Arithmetic::Number(u.number()?.clone()),
            Head::Sum => Arithmetic::Sum(operands()?),
            Head::Product => Arithmetic::Product(operands()?),
            Head::Pow => Arithmetic::Power(operands()?.try_into().ok()?),
            _ => {
                let symbol = self.symbol(u)?;
                Arithmetic::Exponent(self.exponents.iter().position(|n| *n == symbol)?)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::stages::Stages;
    use super::*;
    use crate::{Options, Simplifier};

    fn has_template(map: &str) -> bool {
        let stages = Stages::new(&Simplifier::new(), &Options::default()).unwrap();
        let mapper = Mapper::new(&stages, map, None).unwrap();
        Template::of(&[LEAST_GENERIC as u8], &["x".into()], &mapper, &Fuel::unlimited()).is_some()
    }

    /// Losing one of these changes no answer, so only this test would tell that it got slow.
    #[test]
    fn maps_from_monomials_to_monomials_have_templates() {
        let maps = [
            "term",
            "diff(term, x)",
            "diff(term, x, x, 3)",
            "x*diff(term, x) - term",
            "subs(term, x, -2*x^2)",
            "subs(term, x, 1/2)",
            "term^2/x",
            "expand(term*(x + 1)^2)",
        ];
        for map in maps {
            assert!(has_template(map), "{map}");
        }
        for map in ["1/term", "sin(term)", "abs(term)", "subs(term, x, x + 1)", "factor(term)"] {
            assert!(!has_template(map), "{map}");
        }
    }
}
