//! Integers: a machine word until it overflows.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::UBig;
use num_bigint::{BigInt, BigUint};
use num_integer::{Integer as _, Roots};
use num_traits::{One, Signed, ToPrimitive};

use crate::hash::hash_big;
use crate::operators::forward_operators;

/// An integer of any size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// Each value has one form. `Small` excludes `i64::MIN`, so that negation cannot overflow.
#[derive(Clone, PartialEq, Eq)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

use Repr::{Big, Small};

impl Hash for Repr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self).hash(state);
        match self {
            Small(n) => n.hash(state),
            Big(big) => hash_big(big, state),
        }
    }
}

/// Euclid's method, which ends at once on the common operands: 1, or one that divides the other.
pub(crate) const fn word_gcd(a: i64, b: i64) -> i64 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    while b > 1 {
        (a, b) = (b, a % b);
    }
    if b == 1 { 1 } else { a as i64 }
}

impl Integer {
    /// 0.
    pub const ZERO: Self = Self(Small(0));
    /// 1.
    pub const ONE: Self = Self(Small(1));

    /// Reads a run of decimal digits.
    pub fn from_digits(digits: &str) -> Option<Self> {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        match digits.parse::<i64>() {
            Ok(small) => Some(small.into()),
            // dashu converts between radixes in less than quadratic time.
            Err(_) => digits.parse::<UBig>().ok().map(|big| from_dashu(&big).into()),
        }
    }

    /// The value, if its absolute value fits an `i64`.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// The value as a big integer.
    pub fn to_big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    pub(crate) fn into_big(self) -> BigInt {
        match self.0 {
            Small(n) => n.into(),
            Big(n) => *n,
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n) => *n < 0,
            Big(n) => n.is_negative(),
        }
    }

    /// Whether 2 divides this.
    pub fn is_even(&self) -> bool {
        match &self.0 {
            Small(n) => n % 2 == 0,
            Big(n) => n.is_even(),
        }
    }

    /// The number of bits in the absolute value.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(u64::BITS - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Adds `a * b`, in place if this is big.
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Small(sum), Small(a), Small(b)) = (&self.0, &a.0, &b.0) {
            *self = (i128::from(*sum) + i128::from(*a) * i128::from(*b)).into();
            return;
        }
        let Big(sum) = &mut self.0 else { return *self += &(a * b) };
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => **sum += i128::from(*a) * i128::from(*b),
            (Small(a), Big(b)) | (Big(b), Small(a)) => **sum += &**b * a,
            (Big(a), Big(b)) => **sum += &**a * &**b,
        }
        if let Some(small) = sum.to_i64() {
            *self = small.into();
        }
    }

    /// Euclidean division: the remainder is never negative. `None` for a zero divisor.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        match (&self.0, &divisor.0) {
            (_, Small(0)) => None,
            (Small(a), Small(b)) => Some((a.div_euclid(*b).into(), a.rem_euclid(*b).into())),
            _ => {
                let (quotient, remainder) = self.to_big().div_mod_floor(&divisor.abs().into_big());
                let quotient = if divisor.is_negative() { -quotient } else { quotient };
                Some((quotient.into(), remainder.into()))
            }
        }
    }

    /// Whether a small positive number divides this. It allocates nothing.
    pub fn is_multiple_of_word(&self, divisor: u32) -> bool {
        let step = |rest: u64, digit: u32| (rest << 32 | u64::from(digit)) % u64::from(divisor);
        match &self.0 {
            Small(n) => n % i64::from(divisor) == 0,
            Big(n) => n.iter_u32_digits().rev().fold(0, step) == 0,
        }
    }

    /// The quotient, if the division leaves no remainder.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) => (a.checked_rem(*b)? == 0).then(|| Self(Small(a / b))),
            _ if !self.is_zero() && self.bits() < divisor.bits() => None,
            _ => self.div_rem(divisor).and_then(|(whole, rest)| rest.is_zero().then_some(whole)),
        }
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => word_gcd(*a, *b).into(),
            _ => big_gcd(&self.to_big(), &other.to_big()).into(),
        }
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        self.div_exact(&self.gcd(other)).map_or(Self::ZERO, |part| (part * other).abs())
    }

    /// A power. The caller bounds the size of the result.
    pub fn pow(&self, exponent: u32) -> Self {
        match self.to_i64().and_then(|base| i128::from(base).checked_pow(exponent)) {
            Some(small) => small.into(),
            None => self.to_big().pow(exponent).into(),
        }
    }

    /// The non-negative `degree`-th root, if it is an integer.
    pub fn exact_root(&self, degree: u32) -> Option<Self> {
        if self.is_negative() || degree == 0 {
            return None;
        }
        let root: Self = match &self.0 {
            Small(n) => n.nth_root(degree).into(),
            Big(n) => n.nth_root(degree).into(),
        };
        (root.pow(degree) == *self).then_some(root)
    }

    /// The product of `low..=high`, split in halves so that the factors stay of a size.
    pub fn range_product(low: i64, high: i64) -> Self {
        if high - low < 8 {
            return (low..=high).fold(Self::ONE, |product, k| product * Self::from(k));
        }
        let middle = low + (high - low) / 2;
        Self::range_product(low, middle) * Self::range_product(middle + 1, high)
    }
}

fn to_dashu(n: &BigInt) -> UBig {
    UBig::from_le_bytes(&n.magnitude().to_bytes_le())
}

fn from_dashu(n: &UBig) -> BigInt {
    BigUint::from_bytes_le(&n.to_le_bytes()).into()
}

/// The quotient of a division that leaves no remainder.
pub(crate) fn big_quotient(a: &BigInt, b: &BigInt) -> BigInt {
    if b.is_one() { a.clone() } else { a / b }
}

/// dashu has Lehmer's algorithm, where num-bigint shifts a bit at a time.
pub(crate) fn big_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    match short.magnitude().to_u64() {
        Some(0) => long.abs(),
        Some(1) => BigInt::one(),
        Some(word) => (long.magnitude() % word).to_u64().unwrap_or(0).gcd(&word).into(),
        None => from_dashu(&dashu_int::ops::Gcd::gcd(to_dashu(long), to_dashu(short))),
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        Self(if n == i64::MIN { Big(Box::new(n.into())) } else { Small(n) })
    }
}

impl From<i32> for Integer {
    fn from(n: i32) -> Self {
        Self(Small(n.into()))
    }
}

impl From<i128> for Integer {
    fn from(n: i128) -> Self {
        i64::try_from(n).map_or_else(|_| Self(Big(Box::new(n.into()))), Self::from)
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Self(Big(Box::new(n))), Self::from)
    }
}

macro_rules! ring_operator {
    ($($op:ident $method:ident),*) => {$(
        impl $op for &Integer {
            type Output = Integer;
            fn $method(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => i128::from(*a).$method(i128::from(*b)).into(),
                    (Small(a), Big(b)) => a.$method(&**b).into(),
                    (Big(a), Small(b)) => (&**a).$method(b).into(),
                    (Big(a), Big(b)) => (&**a).$method(&**b).into(),
                }
            }
        }
    )*};
}

ring_operator!(Add add, Sub sub, Mul mul);
forward_operators!(Integer: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);

impl Neg for &Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        match &self.0 {
            Small(n) => Integer(Small(-n)),
            Big(n) => (-&**n).into(),
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) => write_big(n, f),
        }
    }
}

pub(crate) fn write_big(n: &BigInt, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if let Some(wide) = n.to_i128() {
        return fmt::Display::fmt(&wide, f);
    }
    write!(f, "{}{}", if n.is_negative() { "-" } else { "" }, to_dashu(n))
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
