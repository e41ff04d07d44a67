//! The value of an expression at a point, for telling two expressions apart.

use std::cmp::Ordering;
use std::fmt;

use simplify_expr::{Expr, Meaning, Signs};
use simplify_number::{Fuel, Rational};
use simplify_numeric::{Complex, Failure, Form, Real};

use crate::evaluation::refine;
use crate::operations::Scalar;

/// A part is narrow enough with this many right bits, or when it is below `2^-LEAST_DEPTH`.
const LEAST_ACCURACY: u64 = 80;
const LEAST_DEPTH: i64 = 300;

/// What an expression is at one point.
#[derive(Clone, Debug)]
pub enum Value {
    /// A number.
    Number(Enclosure),
    /// A truth value.
    Truth(bool),
    /// Proven to have no value: `undef` or `nonreal`.
    None,
    /// Nothing is proven.
    Unknown,
}

impl Value {
    /// Whether the two are proven to differ.
    pub fn differs_from(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) | (Self::None, Self::None) => false,
            (Self::Number(a), Self::Number(b)) => (&*a.0 - &*b.0).vanishes() == Some(false),
            (Self::Truth(a), Self::Truth(b)) => a != b,
            // A Boolean symbol is true where it is given a positive number.
            (Self::Truth(holds), Self::Number(number))
            | (Self::Number(number), Self::Truth(holds)) => !number
                .classes()
                .intersects(if *holds { Signs::POSITIVE } else { Signs::NONPOSITIVE }),
            _ => true,
        }
    }
}

/// A complex number, each part of which is known exactly or within an interval.
#[derive(Clone)]
pub struct Enclosure(Box<Complex>);

impl Enclosure {
    /// The number, if it is known to be exactly a rational.
    pub fn to_rational(&self) -> Option<&Rational> {
        self.0.real().ok()?.rational()
    }

    /// The classes that it may be in.
    pub fn classes(&self) -> Signs {
        let [re, im] = self.0.parts().map(Real::sign);
        let if_real = re.map_or(Signs::REAL, Signs::of);
        match im {
            Some(Ordering::Equal) => if_real,
            Some(_) => Signs::NONREAL,
            None => if_real | Signs::NONREAL,
        }
    }
}

/// Shows an exact part as it is, and any other as its bounds to 20 digits.
impl fmt::Debug for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |part: &Real| match &part.form {
            Form::Exact(value) => value.to_string(),
            Form::PiTimes(factor) => format!("{factor}*pi"),
            Form::Within(interval) => match interval.to_decimals(20) {
                Some([lo, hi]) if lo == hi => lo.to_string(),
                Some([lo, hi]) => format!("[{lo}, {hi}]"),
                None => format!("[below 2^{} in size]", interval.magnitude()),
            },
        };
        match self.0.parts() {
            [re, im] if im.is_zero() => f.write_str(&shown(re)),
            [re, im] => write!(f, "{} + {}*i", shown(re), shown(im)),
        }
    }
}

fn is_narrow(part: &Real) -> bool {
    match &part.form {
        Form::Within(x) => x.accuracy() >= LEAST_ACCURACY || x.magnitude() < -LEAST_DEPTH,
        Form::Exact(_) | Form::PiTimes(_) => true,
    }
}

/// The value of `expr` where its symbols, variables and draws are what `point` says.
///
/// An unknown function stands for a smooth, total one that depends on its name alone. In the real
/// format, a final value that is not real is no value. Whatever involves `inf`, a list or a leaf
/// that `point` leaves out is [`Value::Unknown`], unless something else leaves it without a value.
pub fn value_at<'a>(
    expr: Expr<'a>,
    meaning: Meaning,
    point: &dyn Fn(Expr<'a>) -> Option<Rational>,
    fuel: &Fuel,
) -> Value {
    match any_value_at(expr, meaning, point, fuel) {
        Value::Number(number) if meaning.is_real => match number.0.real() {
            Ok(_) => Value::Number(number),
            Err(failure) => of_failure(failure),
        },
        value => value,
    }
}

/// The same, but a final value need not be real.
pub fn any_value_at<'a>(
    expr: Expr<'a>,
    meaning: Meaning,
    point: &dyn Fn(Expr<'a>) -> Option<Rational>,
    fuel: &Fuel,
) -> Value {
    let is_enough = |value: &Scalar| {
        value.number().map_or(true, |number| number.parts().into_iter().all(is_narrow))
    };
    match refine(expr, meaning, Some(point), fuel, is_enough) {
        Ok(Scalar::Truth(holds)) => Value::Truth(holds),
        Ok(Scalar::Number(number)) => Value::Number(Enclosure(Box::new(number))),
        Err(failure) => of_failure(failure),
    }
}

fn of_failure(failure: Failure) -> Value {
    match failure {
        Failure::NoValue => Value::None,
        Failure::OutOfReach | Failure::Imprecise => Value::Unknown,
    }
}
