//! Rationals: two machine words until they overflow into num-rational.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use crate::Integer;
use crate::hash::hash_big;
use crate::integer::{big_gcd, big_quotient, word_gcd, write_big};
use crate::operators::forward_operators;

/// An exact fraction in lowest terms, with a positive denominator.
#[derive(Clone)]
pub struct Rational(Repr);

/// Each value has one form. `Small` excludes `i64::MIN`, so that negation cannot overflow.
#[derive(Clone)]
enum Repr {
    Small(i64, i64),
    Big(Arc<BigRational>),
}

use Repr::{Big, Small};

impl Rational {
    /// 0.
    pub const ZERO: Self = Self(Small(0, 1));
    /// 1.
    pub const ONE: Self = Self(Small(1, 1));
    /// -1.
    pub const MINUS_ONE: Self = Self(Small(-1, 1));
    /// 1/2.
    pub const HALF: Self = Self(Small(1, 2));

    /// `numerator / denominator`. Panics on a zero denominator.
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    /// The value whose [`Rational::to_small`] gave this pair.
    pub const fn from_small(numerator: i64, denominator: i64) -> Self {
        debug_assert!(
            denominator > 0 && numerator != i64::MIN && word_gcd(numerator, denominator) == 1
        );
        Self(Small(numerator, denominator))
    }

    /// `numerator / denominator`. Panics on a zero denominator.
    pub fn new(numerator: Integer, denominator: Integer) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    fn from_coprime(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(p), Ok(q)) if p != i64::MIN => Self(Small(p, q)),
            _ => Self::from_wide(numerator, denominator),
        }
    }

    fn from_wide(numerator: i128, denominator: i128) -> Self {
        Self(Big(Arc::new(BigRational::new_raw(numerator.into(), denominator.into()))))
    }

    fn from_coprime_big(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(0), _) => Self::ZERO,
            (Some(p), Some(q)) => Self::from_coprime(p.into(), q.into()),
            _ => Self(Big(Arc::new(BigRational::new_raw(numerator, denominator)))),
        }
    }

    fn to_big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Small(p, q) => Cow::Owned(BigRational::new_raw((*p).into(), (*q).into())),
            Big(big) => Cow::Borrowed(big),
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> Integer {
        match &self.0 {
            Small(p, _) => (*p).into(),
            Big(big) => big.numer().clone().into(),
        }
    }

    /// The denominator.
    pub fn denominator(&self) -> Integer {
        match &self.0 {
            Small(_, q) => (*q).into(),
            Big(big) => big.denom().clone().into(),
        }
    }

    /// Numerator and denominator, if they are inline, which means that no heap memory is owned.
    pub fn to_small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Small(p, q) => Some((p, q)),
            Big(_) => None,
        }
    }

    /// The value, if it is an integer whose absolute value fits an `i64`.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(p, 1) => Some(p),
            _ => None,
        }
    }

    /// The value, if it is an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        self.is_integer().then(|| self.numerator())
    }

    /// The nearest `f64`, infinite if out of range.
    pub fn to_f64(&self) -> f64 {
        const EXACT: i64 = 1 << f64::MANTISSA_DIGITS;
        match self.0 {
            Small(p, q) if p.abs() <= EXACT && q <= EXACT => p as f64 / q as f64,
            _ => self.to_big().to_f64().unwrap_or(f64::NAN),
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1, 1))
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Small(_, q) => *q == 1,
            Big(big) => big.denom().is_one(),
        }
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(p, _) => *p < 0,
            Big(big) => big.numer().is_negative(),
        }
    }

    /// Whether this is above zero.
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// The number of bits in the longer of numerator and denominator.
    pub fn bits(&self) -> u64 {
        let [above, below] = self.bits_of_parts();
        above.max(below)
    }

    pub(crate) fn bits_of_parts(&self) -> [u64; 2] {
        match &self.0 {
            Small(p, q) => [p, q].map(|n| (i64::BITS - n.abs().leading_zeros()).into()),
            Big(big) => [big.numer().bits(), big.denom().bits()],
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// `1 / self`. Panics on zero.
    pub fn recip(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        match &self.0 {
            Small(p, q) => Self(Small(q * p.signum(), p.abs())),
            Big(x) => Self::from_coprime_big(x.denom() * x.numer().signum(), x.numer().abs()),
        }
    }

    /// The greatest integer that is not above this.
    pub fn floor(&self) -> Integer {
        match &self.0 {
            Small(p, q) => p.div_euclid(*q).into(),
            Big(_) => self
                .numerator()
                .div_rem(&self.denominator())
                .map_or(Integer::ZERO, |(whole, _)| whole),
        }
    }

    /// `self - floor(self)`.
    pub fn fract(&self) -> Self {
        self - &Self::from(self.floor())
    }

    /// A power, whose size the caller bounds. Panics on a negative power of zero.
    pub fn pow(&self, exponent: i64) -> Self {
        if exponent < 0 {
            return self.recip().pow(exponent.saturating_neg());
        }
        // Only 0, 1 and -1 have powers this high, and those depend on the parity alone.
        let exponent = u32::try_from(exponent).unwrap_or(2 + (exponent % 2) as u32);
        if let Small(p, q) = self.0
            && let (Some(p), Some(q)) = (p.checked_pow(exponent), q.checked_pow(exponent))
        {
            return Self::from_coprime(p.into(), q.into());
        }
        let [p, q] = [self.numerator(), self.denominator()].map(|n| n.pow(exponent).into_big());
        Self::from_coprime_big(p, q)
    }

    /// A power, unless it is a negative power of zero or needs more than about `most_bits`.
    pub fn checked_pow(&self, exponent: &Integer, most_bits: u64) -> Option<Self> {
        if self.is_zero() && exponent.is_negative() {
            return None;
        }
        if self.bits() <= 1 && !exponent.is_zero() {
            return Some(if exponent.is_even() { self.abs() } else { self.clone() });
        }
        let exponent = exponent.to_i64()?;
        let bits = self.bits().checked_mul(exponent.unsigned_abs())?;
        (bits <= most_bits || exponent.abs() == 1).then(|| self.pow(exponent))
    }

    /// The greatest rational of which both are integer multiples.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (Small(a, b), Small(c, d)) = (&self.0, &other.0) {
            let multiple = i128::from(b / word_gcd(*b, *d)) * i128::from(*d);
            return Self::from_coprime(word_gcd(*a, *c).into(), multiple);
        }
        let numerator = self.numerator().gcd(&other.numerator());
        Self::new(numerator, self.denominator().lcm(&other.denominator()))
    }
}

impl Add for &Rational {
    type Output = Rational;

    /// Henrici's method: only a factor of the denominators' GCD can cancel.
    fn add(self, other: &Rational) -> Rational {
        match (&self.0, &other.0) {
            (Small(a, 1), Small(c, 1)) => Rational::from_coprime(*a as i128 + *c as i128, 1),
            (Small(n, 1), Small(p, q)) | (Small(p, q), Small(n, 1)) => {
                Rational::from_coprime(*p as i128 + *n as i128 * *q as i128, *q as i128)
            }
            (Small(a, b), Small(c, d)) => {
                let shared = word_gcd(*b, *d);
                let top = *a as i128 * (d / shared) as i128 + *c as i128 * (b / shared) as i128;
                let cancels = word_gcd((top % shared as i128) as i64, shared);
                let bottom = (b / shared) as i128 * (d / cancels) as i128;
                Rational::from_coprime(top / cancels as i128, bottom)
            }
            _ => add_big(self, other),
        }
    }
}

fn add_big(x: &Rational, y: &Rational) -> Rational {
    let (x, y) = (x.to_big(), y.to_big());
    let shared = big_gcd(x.denom(), y.denom());
    let (own, theirs) = (big_quotient(x.denom(), &shared), big_quotient(y.denom(), &shared));
    let top = x.numer() * theirs + y.numer() * &own;
    let cancels = big_gcd(&top, &shared);
    let bottom = own * big_quotient(y.denom(), &cancels);
    Rational::from_coprime_big(big_quotient(&top, &cancels), bottom)
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: &Rational) -> Rational {
        match (&self.0, &other.0) {
            (Small(a, 1), Small(c, 1)) => Rational::from_coprime(*a as i128 * *c as i128, 1),
            (Small(-1, 1), _) => -other,
            (_, Small(-1, 1)) => -self,
            (Small(1, 1), _) => other.clone(),
            (_, Small(1, 1)) => self.clone(),
            (Small(a, b), Small(c, d)) => {
                let (left, right) = (word_gcd(*a, *d), word_gcd(*c, *b));
                let top = (a / left) as i128 * (c / right) as i128;
                Rational::from_coprime(top, (b / right) as i128 * (d / left) as i128)
            }
            _ => mul_big(self, other),
        }
    }
}

fn mul_big(x: &Rational, y: &Rational) -> Rational {
    let (x, y) = (x.to_big(), y.to_big());
    if x.denom().is_one() && y.denom().is_one() {
        return Rational::from_coprime_big(x.numer() * y.numer(), BigInt::one());
    }
    let (left, right) = (big_gcd(x.numer(), y.denom()), big_gcd(y.numer(), x.denom()));
    let top = big_quotient(x.numer(), &left) * big_quotient(y.numer(), &right);
    let bottom = big_quotient(x.denom(), &right) * big_quotient(y.denom(), &left);
    Rational::from_coprime_big(top, bottom)
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self.add(&other.neg())
    }
}

impl Div for &Rational {
    type Output = Rational;
    /// Panics on a zero divisor.
    fn div(self, other: &Rational) -> Rational {
        self.mul(&other.recip())
    }
}

forward_operators!(Rational: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign, Div div DivAssign div_assign);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        match &self.0 {
            Small(p, q) => Rational(Small(-p, *q)),
            Big(x) => Rational::from_coprime_big(-x.numer(), x.denom().clone()),
        }
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        if n == i64::MIN { Self::from_wide(n.into(), 1) } else { Self(Small(n, 1)) }
    }
}

impl From<Integer> for Rational {
    fn from(n: Integer) -> Self {
        match n.to_i64() {
            Some(small) => Self(Small(small, 1)),
            None => Self::from_coprime_big(n.into_big(), BigInt::one()),
        }
    }
}

// num-rational compares and hashes by recursive continued fractions, which lowest terms make needless.
impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Small(a, b), Small(c, d)) => a == c && b == d,
            (Big(x), Big(y)) => x.numer() == y.numer() && x.denom() == y.denom(),
            _ => false,
        }
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Small(p, q) => (p, q).hash(state),
            Big(big) => [big.numer(), big.denom()].iter().for_each(|n| hash_big(n, state)),
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Small(a, b), Small(c, d)) = (&self.0, &other.0) {
            return (*a as i128 * *d as i128).cmp(&(*c as i128 * *b as i128));
        }
        let (x, y) = (self.to_big(), other.to_big());
        if x.denom() == y.denom() {
            return x.numer().cmp(y.numer());
        }
        (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Big(big) if big.denom().is_one() => write_big(big.numer(), f),
            _ if self.is_integer() => self.numerator().fmt(f),
            _ => write!(f, "{}/{}", self.numerator(), self.denominator()),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
