//! From the bytes that `key` writes back to reduced expressions.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, with_stack};
use simplify_number::{Decimal, Rational};
use simplify_pass::Context;
use simplify_stream::codec::{take_bytes, take_count, take_integer, take_rational};

use super::key::{NUMBERED, PARTIAL};
use crate::{Error, ErrorKind};

/// Builds expressions in a context that has no variables yet.
pub(super) struct Decoder<'d, 'k, 'a> {
    cx: &'d Context<'a>,
    /// The bytes of each variable, and its symbol, by its number.
    symbols: Vec<(&'k [u8], Expr<'a>)>,
    variables: FxHashMap<&'k [u8], Expr<'a>>,
}

/// What `build` decodes, with its variables numbered in their proper order.
pub(super) fn decode<'k, 'a, R>(
    cx: &Context<'a>,
    build: impl Fn(&mut Decoder<'_, 'k, 'a>) -> Option<R>,
) -> Result<R, Error> {
    let mut decoder = Decoder { cx, symbols: Vec::new(), variables: FxHashMap::default() };
    let mut built = build(&mut decoder);
    // They are numbered as they come, which for most polynomials is right the first time.
    if !decoder.symbols.is_sorted_by_key(|symbol| symbol.0) {
        decoder.symbols.sort_by_key(|symbol| symbol.0);
        for (index, &(bytes, _)) in (0..).zip(&decoder.symbols) {
            decoder.variables.insert(bytes, cx.variable(index, bytes.ends_with(&[1])));
        }
        built = build(&mut decoder);
    }
    cx.set_symbols(decoder.symbols.iter().map(|symbol| symbol.1).collect());
    built.ok_or_else(|| Error::new(ErrorKind::Internal, "a stored term does not read back"))
}

impl<'k, 'a> Decoder<'_, 'k, 'a> {
    /// The term with this key and this coefficient.
    pub fn term(&mut self, key: &'k [u8], coefficient: Rational) -> Option<Expr<'a>> {
        let (cx, mut factors) = (self.cx, Exprs::new());
        let mut rest = key.get(1..)?;
        take_integer(&mut rest)?;
        rest.split_off_first()?;
        while *rest.first()? < PARTIAL {
            let base = self.take_node(&mut rest)?;
            factors.push(match take_integer(&mut rest)? {
                -2 => base,
                code if code % 2 == 0 => cx.node(Head::Pow, &[base, cx.int(code / -2)]),
                _ => cx.node(Head::Pow, &[base, self.take_node(&mut rest)?]),
            });
        }
        Some(cx.term(coefficient, &factors))
    }

    /// A whole expression, such as a condition.
    pub fn node(&mut self, mut key: &'k [u8]) -> Option<Expr<'a>> {
        self.take_node(&mut key)
    }

    fn take_node(&mut self, rest: &mut &'k [u8]) -> Option<Expr<'a>> {
        let cx = self.cx;
        let rank = *rest.split_off_first()?;
        let mut name = || str::from_utf8(take_bytes(rest)?).ok();
        let head = match Head::ALL.binary_search_by_key(&rank, |head| head.rank()) {
            Ok(place) => Head::ALL[place],
            Err(_) => Some(Head::Library(cx.library().named(name()?)?))
                .map(|head| if head.rank() == rank { head } else { head.in_radians() })?,
        };
        let bare = match head {
            Head::Variable => return self.take_variable(rest),
            Head::Number => return Some(cx.number(take_rational(rest)?)),
            Head::Float => {
                let mantissa = take_rational(rest)?.to_integer()?;
                cx.float(&Decimal::new(mantissa, take_integer(rest)?))
            }
            Head::Draw => cx.draw(take_integer(rest)?.try_into().ok()?),
            Head::Symbol => cx.symbol(name()?),
            Head::Unit => cx.unit(name()?),
            Head::Call => cx.call(name()?, &[]),
            _ => return Some(cx.node(head, &self.take_operands(rest)?)),
        };
        Some(cx.with_args(bare, &self.take_operands(rest)?))
    }

    fn take_operands(&mut self, rest: &mut &'k [u8]) -> Option<Exprs<'a>> {
        let count = take_count(rest)?;
        with_stack(|| (0..count).map(|_| self.take_node(rest)).collect())
    }

    fn take_variable(&mut self, rest: &mut &'k [u8]) -> Option<Expr<'a>> {
        let whole = *rest;
        rest.split_off_first()?;
        let stem = rest.split_off(..rest.iter().position(|byte| *byte <= NUMBERED)?)?;
        let mut digits: &[u8] = &[];
        if let Some(after) = rest.strip_prefix(&[NUMBERED]) {
            *rest = after;
            digits = take_bytes(rest)?;
        }
        let is_complex = *rest.split_off_first()? == 1;
        let bytes = &whole[..whole.len() - rest.len()];
        if let Some(variable) = self.variables.get(bytes) {
            return Some(*variable);
        }
        let variable = self.cx.variable(self.symbols.len() as u32, is_complex);
        self.symbols.push((bytes, self.cx.symbol(str::from_utf8(&[stem, digits].concat()).ok()?)));
        self.variables.insert(bytes, variable);
        Some(variable)
    }
}
