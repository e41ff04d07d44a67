//! Reduced expressions as bytes that hold in any arena. `decode` is the way back.
//!
//! Like terms have the same key, and keys sort as an expanded polynomial is printed: by falling
//! degree, then by symbol, higher powers first.
//!
//! ```text
//! term     = is-imaginary lowness class factor* (TOTAL | PARTIAL)
//! factor   = node exponent-code [node]      the second node is an exponent that is no integer
//! node     = head leaf count node*          numbers and variables have no count
//! ```

use simplify_beautification::half_degrees;
use simplify_expr::{Expr, Head, Kinds, Leaf, with_stack};
use simplify_pass::Context;
use simplify_stream::codec::{put_bytes, put_count, put_integer, put_rational};
use simplify_variables::natural_order;

/// Ends a term that has a value everywhere. Being above every head, it puts `x` after `x*y`.
pub(super) const TOTAL: u8 = 0xff;
/// Ends a term that may lack a value.
pub(super) const PARTIAL: u8 = 0xfe;
/// Follows the stem of a name that ends in digits. Any other stem is followed by 0 or 1.
pub(super) const NUMBERED: u8 = 2;

const _: () = assert!(Head::LAST_RANK < PARTIAL);

/// Larger exponents are not coded in a word.
const MOST_EXPONENT: i64 = 1 << 60;

/// The order of terms of one degree.
#[derive(Clone, Copy)]
enum Class {
    Varying,
    Constant,
    Number,
}

/// Whether the term of this key may lack a value.
pub(super) fn is_partial(key: &[u8]) -> bool {
    key.last() == Some(&PARTIAL)
}

/// Appends the key of a term, which leaves out its coefficient.
pub(super) fn put_term<'a>(key: &mut Vec<u8>, term: Expr<'a>, cx: &Context<'a>) {
    let factors = term.factors();
    let class = match factors {
        [] => Class::Number,
        _ if term.is_constant() => Class::Constant,
        _ => Class::Varying,
    };
    let is_imaginary = factors.iter().any(|factor| factor.is(Head::I));
    put_rank(key, is_imaginary, factors.iter().copied().map(half_degrees), class);
    for &factor in factors {
        put_node(key, factor.base(), cx);
        match factor.integer_exponent().filter(|n| n.abs() <= MOST_EXPONENT) {
            Some(n) => put_integer(key, -2 * n),
            None => {
                let floor = factor.rational_exponent().and_then(|r| r.floor().to_i64());
                let floor = floor.unwrap_or(MOST_EXPONENT).clamp(-MOST_EXPONENT, MOST_EXPONENT);
                put_integer(key, -2 * floor - 1);
                put_node(key, factor.arg(1), cx);
            }
        }
    }
    let may_lack_value = term.has(Kinds::FUNCTION | Kinds::DIVISION | Kinds::ROOT);
    key.push(if may_lack_value { PARTIAL } else { TOTAL });
}

/// Appends what [`put_term`] would for powers of real symbols, which are in order.
pub(super) fn put_monomial(key: &mut Vec<u8>, powers: &[(&str, i32)]) {
    let class = if powers.is_empty() { Class::Number } else { Class::Varying };
    put_rank(key, false, powers.iter().map(|power| 2 * i64::from(power.1)), class);
    for &(name, exponent) in powers {
        put_variable(key, name, false);
        put_integer(key, -2 * i64::from(exponent));
    }
    key.push(if powers.iter().any(|power| power.1 < 0) { PARTIAL } else { TOTAL });
}

fn put_rank(
    key: &mut Vec<u8>,
    is_imaginary: bool,
    halves: impl Iterator<Item = i64>,
    class: Class,
) {
    key.push(is_imaginary.into());
    put_integer(key, halves.fold(0, i64::saturating_sub));
    key.push(class as u8);
}

/// The bytes of a whole expression, such as a condition.
pub(super) fn of_node<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Vec<u8> {
    let mut key = Vec::new();
    put_node(&mut key, expr, cx);
    key
}

fn put_node<'a>(key: &mut Vec<u8>, expr: Expr<'a>, cx: &Context<'a>) {
    if let Leaf::Variable { index, is_complex } = expr.leaf() {
        let name = cx.symbol_of(index).and_then(Expr::name).unwrap_or_default();
        return put_variable(key, name, is_complex);
    }
    key.push(expr.head().rank());
    if let Head::Library(function) = expr.head().written() {
        put_bytes(key, function.name.as_bytes());
    }
    match expr.leaf() {
        Leaf::Number(value) => return put_rational(key, value),
        Leaf::Float(value) => {
            put_rational(key, &value.mantissa().clone().into());
            put_integer(key, value.exponent());
        }
        Leaf::Name(name) => put_bytes(key, name.as_bytes()),
        Leaf::Draw(id) => put_integer(key, id.into()),
        Leaf::None | Leaf::Variable { .. } => {}
    }
    put_count(key, expr.args().len());
    with_stack(|| expr.args().iter().for_each(|&arg| put_node(key, arg, cx)));
}

/// The bytes of two variables compare as the `variables` pass orders their names.
fn put_variable(key: &mut Vec<u8>, name: &str, is_complex: bool) {
    let (is_parameter, stem, ..) = natural_order(name);
    key.extend_from_slice(&[Head::Variable.rank(), is_parameter.into()]);
    key.extend_from_slice(stem.as_bytes());
    if stem.len() < name.len() {
        key.push(NUMBERED);
        put_bytes(key, &name.as_bytes()[stem.len()..]);
    }
    key.push(is_complex.into());
}
