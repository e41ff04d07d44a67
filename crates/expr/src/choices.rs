//! The expressions that one with `±` stands for.

use crate::{Arena, Expr, Exprs, Head, Kinds, Memo, require};

/// Six independent signs.
const MOST_CHOICES: usize = 64;

impl<'a> Arena<'a> {
    /// The written expressions that `expr` stands for, with `+` before `-`, or `None` if
    /// there are too many. Signs are independent, unless a `∓` links them all.
    pub fn sign_choices(&self, expr: Expr<'a>) -> Option<Exprs<'a>> {
        if !expr.has(Kinds::EITHER_SIGN) {
            return Some(Exprs::from_slice(&[expr]));
        }
        if expr.mentions_head(Head::MinusPlus) {
            return Some(
                [true, false]
                    .map(|upper| self.linked(expr, upper, &Memo::default()))
                    .into_iter()
                    .collect(),
            );
        }
        let choices = self.independent(expr, &Memo::default()).ok()?;
        Some(Exprs::from_slice(choices.args()))
    }

    fn linked(&self, expr: Expr<'a>, is_upper: bool, done: &Memo<Expr<'a>>) -> Expr<'a> {
        if !expr.has(Kinds::EITHER_SIGN) {
            return expr;
        }
        done.get_or(expr, || {
            let chosen = self.map_args(expr, |arg| self.linked(arg, is_upper, done));
            match (chosen.head(), chosen.args()) {
                (head @ (Head::PlusMinus | Head::MinusPlus), &[a, b]) => {
                    self.signed_sum(a, b, is_upper == (head == Head::PlusMinus))
                }
                _ => chosen,
            }
        })
    }

    /// A row of the choices.
    fn independent(&self, expr: Expr<'a>, done: &Memo<Expr<'a>>) -> Result<Expr<'a>, ()> {
        done.try_get_or(expr, || {
            let mut choices = vec![Exprs::from_slice(expr.args())];
            let varying =
                expr.args().iter().enumerate().filter(|arg| arg.1.has(Kinds::EITHER_SIGN));
            for (place, &arg) in varying {
                let own = self.independent(arg, done)?.args();
                require(choices.len() * own.len() <= MOST_CHOICES).ok_or(())?;
                self.fuel()
                    .burn((choices.len() * own.len() * expr.args().len()) as u64)
                    .map_err(drop)?;
                let with = |args: &Exprs<'a>, choice| {
                    let mut args = args.clone();
                    args[place] = choice;
                    args
                };
                choices = choices
                    .iter()
                    .flat_map(|args| own.iter().map(|&choice| with(args, choice)))
                    .collect();
            }
            let mut all = Exprs::new();
            for args in &choices {
                match args[..] {
                    [a, b] if expr.is(Head::PlusMinus) => {
                        all.extend([true, false].map(|adds| self.signed_sum(a, b, adds)))
                    }
                    _ => all.push(self.with_args(expr, args)),
                }
            }
            require(all.len() <= MOST_CHOICES).map(|()| self.node(Head::Row, &all)).ok_or(())
        })
    }

    fn signed_sum(&self, a: Expr<'a>, b: Expr<'a>, adds: bool) -> Expr<'a> {
        let term = if adds { b } else { self.node(Head::Neg, &[b]) };
        if a.is_zero() {
            term
        } else {
            self.node(Head::Add, &[a.operands(Head::Add), &[term]].concat())
        }
    }
}
