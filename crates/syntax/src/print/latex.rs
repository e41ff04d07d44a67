//! A tree as LaTeX that KaTeX renders and that `--from latex` reads back.

use simplify_expr::{Expr, Head, Kinds, Leaf, with_stack};
use simplify_units::Unit;

use super::layout::Layout;
use super::pattern::for_operands;
use super::precedence::{Precedence, leads_with_negative_number};
use super::sets;
use crate::read::multiplies_by_default;
use crate::style::Times;
use crate::{Style, greek};

pub(super) const ROUND: [&str; 2] = [r"\left(", r"\right)"];
pub(super) const JOINTS: [&str; 2] = [r" \quad \text{where } ", r" \text{ and } "];

pub(super) fn print(expr: Expr<'_>, style: Style) -> String {
    let mut printer = Printer { text: String::new(), style, has_calls: expr.has(Kinds::CALL) };
    printer.operand(expr, Precedence::Let);
    printer.text
}

struct Printer {
    text: String,
    style: Style,
    /// With an unknown function about, any letter may have been declared as one.
    has_calls: bool,
}

/// Whether it is printed as an operator that covers the term after it.
fn is_prefix(expr: Expr<'_>) -> bool {
    match (expr.head(), expr.args()) {
        (Head::RangeSum | Head::RangeProduct, [_, _, _, _]) => true,
        (head, _) if head == Head::INTEGRAL => true,
        (Head::Diff, [_, variable, rest @ ..]) => rest.first().is_none_or(|at| at == variable),
        _ => false,
    }
}

fn command(head: Head) -> Option<&'static str> {
    use Head::*;
    Some(match head {
        Pi => r"\pi",
        E => "e",
        I => "i",
        Inf => r"\infty",
        Less => " < ",
        LessEq => r" \le ",
        Greater => " > ",
        GreaterEq => r" \ge ",
        Equal => " = ",
        NotEqual => r" \ne ",
        In => r" \in ",
        Approximately => r" \approx ",
        PlusMinus => r"\pm",
        MinusPlus => r"\mp",
        Convert => r" \to ",
        Or => r" \text{ or } ",
        Xor => r" \text{ xor } ",
        _ => return None,
    })
}

impl Layout for Printer {
    fn text(&mut self) -> &mut String {
        &mut self.text
    }

    fn brackets(&self) -> [&'static str; 2] {
        ROUND
    }

    fn precedence(&self, expr: Expr<'_>) -> Precedence {
        match (Precedence::of(expr), expr.head(), expr.leaf()) {
            (Precedence::Product, Head::Div | Head::Number, _) => Precedence::Power,
            (Precedence::Atom, Head::Exp | Head::Subs | Head::Diff, _) if !is_prefix(expr) => {
                Precedence::Power
            }
            (Precedence::Atom, Head::Unit, Leaf::Name(name)) if name.starts_with("_deg") => {
                Precedence::Power
            }
            (Precedence::Atom, Head::IsInteger | Head::IsReal, _) => Precedence::Comparison,
            (Precedence::Atom, ..) if sets::latex_sign(expr).is_some() => Precedence::EitherSign,
            (Precedence::Atom, _, Leaf::Float(value)) if value.to_string().contains('e') => {
                Precedence::Product
            }
            _ if is_prefix(expr) => Precedence::Product,
            (precedence, ..) => precedence,
        }
    }

    fn magnitude(&mut self, expr: Expr<'_>) {
        match expr.leaf() {
            Leaf::Number(value) => self.number(&value.abs().to_string()),
            Leaf::Float(value) => self.number(&value.abs().to_string()),
            Leaf::Name(name) if expr.is(Head::Symbol) => self.symbol(name),
            Leaf::Name(name) if expr.is(Head::Unit) => self.put(&match name.strip_prefix("_deg") {
                Some("") => r"{}^{\circ}".to_owned(),
                Some(scale) => format!(r"{{}}^{{\circ}}\mathrm{{{scale}}}"),
                None if Unit::named(name).is_some_and(Unit::needs_underscore) => {
                    format!(r"\,\mathrm{{\{name}}}")
                }
                None => format!(r"\,\mathrm{{{}}}", name.trim_start_matches('_')),
            }),
            _ => with_stack(|| self.operation(expr)),
        }
    }
}

impl Printer {
    fn number(&mut self, shown: &str) {
        if let Some((above, below)) = shown.split_once('/') {
            for (before, part) in [(r"\frac{", above), ("}{", below)] {
                self.put(before);
                self.number(part);
            }
            return self.put("}");
        }
        let (digits, exponent) = shown.split_once('e').map_or((shown, None), |(a, b)| (a, Some(b)));
        self.grouped(digits, if self.style.digit_separator.is_some() { r"\," } else { "" });
        self.text
            .extend(exponent.into_iter().flat_map(|exponent| [r" \times 10^{", exponent, "}"]));
    }

    fn letters(&mut self, letters: &str) {
        let mut follows_command = false;
        for letter in letters.chars() {
            let command = (!letter.is_ascii()).then(|| greek::command(letter)).flatten();
            match command {
                Some(command) => self.text.extend(["\\", command]),
                None => {
                    self.text.extend(follows_command.then_some(' ').into_iter().chain([letter]))
                }
            }
            follows_command = command.is_some();
        }
    }

    fn word(&mut self, font: &str, word: &str) {
        self.text.extend(["\\", font, "{", &word.replace('_', r"\_"), "}"]);
    }

    fn symbol(&mut self, name: &str) {
        let parts =
            name.split_once('_').filter(|(_, below)| !below.is_empty() && !below.contains('_'));
        let base = parts.map_or(name, |(base, _)| base);
        if base.chars().nth(1).is_none() {
            self.letters(base)
        } else {
            self.word("mathit", base)
        }
        if let Some((_, below)) = parts {
            self.put("_{");
            self.letters(below);
            self.put("}");
        }
    }

    fn operation(&mut self, expr: Expr<'_>) {
        let (head, args) = (expr.head(), expr.args());
        let sign = command(head).unwrap_or_default();
        match Precedence::of_magnitude(expr) {
            Precedence::Where => self.scoped(args, JOINTS),
            Precedence::Conversion => self.joined(args, sign, Precedence::Or),
            Precedence::Or => self.alternatives(expr, sign),
            Precedence::And => self.joined(args, JOINTS[1], Precedence::And),
            Precedence::Not => {
                self.put(r"\lnot ");
                self.operand(args[0], Precedence::Factorial);
            }
            Precedence::Comparison if head == Head::In => {
                self.operand(args[0], Precedence::Sum);
                self.put(sign);
                self.operand_of_sets(args[1], Precedence::EitherSign);
            }
            Precedence::Comparison => self.joined(args, sign, Precedence::EitherSign),
            Precedence::EitherSign => self.either_sign(sign, args),
            Precedence::Percent => {
                self.operand(args[0], Precedence::Power);
                self.put(r"\%");
            }
            Precedence::Sum => self.sum(args),
            Precedence::Negative => self.operand(args[0], Precedence::Product),
            Precedence::Product if head == Head::Div => {
                self.put(r"\frac{");
                match leads_with_negative_number(args[0]) {
                    true => self.magnitude(args[0]),
                    false => self.operand(args[0], Precedence::Where),
                }
                self.fill("}{#0}", &args[1..]);
            }
            Precedence::Product => self.product(expr),
            Precedence::Power => self.power(args[0], args[1]),
            Precedence::Factorial => {
                self.operand(args[0], Precedence::Atom);
                self.put("!");
            }
            _ => self.atom(expr),
        }
    }

    fn power(&mut self, base: Expr<'_>, exponent: Expr<'_>) {
        let is_trigonometric = !base.head().definition().inverse.is_empty();
        if is_trigonometric && exponent.small_integer().is_some_and(|exponent| exponent > 0) {
            self.function_name(base);
            self.fill("^{#0}", &[exponent]);
            return self.enclosed(ROUND[0], base.args(), ROUND[1]);
        }
        self.operand(base, Precedence::Factorial);
        self.fill("^{#0}", &[exponent]);
    }

    fn product(&mut self, expr: Expr<'_>) {
        let (mut pending, mut last) = (vec![expr], None);
        while let Some(factor) = pending.pop() {
            if matches!(factor.head(), Head::Mul | Head::Product) && factor.args().len() > 1 {
                pending.extend(factor.args().iter().rev());
                continue;
            }
            let start = self.text.len();
            match last {
                None if leads_with_negative_number(factor) => self.magnitude(factor),
                _ if factor.is(Head::Float) => self.operand(factor, Precedence::Product),
                _ => self.operand(factor, Precedence::Power),
            }
            if let Some(last) = last.replace(factor) {
                let sign = self.times(last, start);
                self.text.insert_str(start, sign);
            }
        }
    }

    /// What goes between `last` and the factor that is printed from `start`.
    fn times(&self, last: Expr<'_>, start: usize) -> &'static str {
        let (before, after) = self.text.split_at(start);
        let callee = if last.is(Head::Pow) { last.arg(0) } else { last };
        let may_call = last.list_sources().is_none()
            || (callee.is(Head::Symbol)
                && (self.has_calls || !callee.name().is_some_and(multiplies_by_default)));
        let is_needed = after.starts_with(|c: char| c.is_ascii_digit())
            || (after.starts_with(r"\frac") && before.ends_with(|c: char| c.is_ascii_digit()))
            || (after.starts_with(ROUND[0]) && may_call)
            // `\frac{d y}{d x}` is a derivative.
            || callee.name() == Some("d")
            // `\Delta x` is one symbol.
            || last.name() == Some("Δ");
        match self.style.times {
            _ if last.is_constant() && (after.starts_with(r"\,") || after.starts_with("{}")) => "",
            Some(Times::Cross) => r" \times ",
            Some(Times::Star) => r" \ast ",
            Some(Times::Dot) => r" \cdot ",
            _ if is_needed => r" \cdot ",
            _ => " ",
        }
    }

    fn atom(&mut self, expr: Expr<'_>) {
        match (expr.head(), expr.args()) {
            (head @ (Head::IsInteger | Head::IsReal), &[element]) => {
                self.operand(element, Precedence::Sum);
                self.put(if head == Head::IsReal {
                    r" \in \mathbb{R}"
                } else {
                    r" \in \mathbb{Z}"
                });
            }
            (head @ (Head::RangeSum | Head::RangeProduct), [body, range @ ..])
                if range.len() == 3 =>
            {
                self.put(if head == Head::RangeSum { r"\sum" } else { r"\prod" });
                self.fill("_{#0=#1}^{#2} ", range);
                self.operand(*body, Precedence::Product);
            }
            (head, &[body, variable, low, high]) if head == Head::INTEGRAL => {
                self.fill(r"\int_{#0}^{#1} ", &[low, high]);
                self.operand(body, Precedence::Product);
                self.fill(r" \,d#0", &[variable]);
            }
            (Head::Diff, &[body, variable, ref rest @ ..]) => {
                self.put(if is_prefix(expr) { "" } else { r"\left. " });
                match rest.get(1).filter(|order| !order.is_one()) {
                    Some(&order) => {
                        self.fill(r"\frac{d^{#0}}{d#1^{#2}} ", &[order, variable, order])
                    }
                    None => self.fill(r"\frac{d}{d#0} ", &[variable]),
                }
                self.operand(body, Precedence::Product);
                if let Some(&at) = rest.first().filter(|_| !is_prefix(expr)) {
                    self.fill(r" \right|_{#0=#1}", &[variable, at]);
                }
            }
            (Head::Piecewise, args) => self.cases(args),
            (Head::Words, [words]) => {
                self.word("text", &format!(" {}", words.name().unwrap_or_default()))
            }
            (_, args) if let Some(pattern) = sets::latex(expr, false) => self.fill(pattern, args),
            (_, args) if let Some(sign) = sets::latex_sign(expr) => {
                for (index, &set) in args.iter().enumerate() {
                    self.put(if index == 0 { "" } else { sign });
                    self.operand_of_sets(set, Precedence::Sum);
                }
            }
            (Head::Matrix, rows) => {
                for (index, row) in rows.iter().enumerate() {
                    self.put(if index == 0 { r"\begin{pmatrix} " } else { r" \\ " });
                    self.joined(row.args(), " & ", Precedence::Where);
                }
                self.put(r" \end{pmatrix}");
            }
            (Head::List, args) => self.enclosed(r"\left\{", args, r"\right\}"),
            (Head::Element | Head::Entry, [list, places @ ..]) => {
                self.operand(*list, Precedence::Atom);
                self.enclosed(ROUND[0], places, ROUND[1]);
            }
            (head, args)
                if let Some(pattern) = for_operands(head.definition().latex, args.len())
                    && pattern.contains('#') =>
            {
                self.fill(pattern, args);
            }
            (head, args) => {
                self.function_name(expr);
                if !head.is_constant() {
                    self.enclosed(ROUND[0], args, ROUND[1]);
                }
            }
        }
    }

    fn operand_of_sets(&mut self, set: Expr<'_>, least: Precedence) {
        match sets::latex(set, true) {
            Some(pattern) => self.fill(pattern, set.args()),
            None => self.operand(set, least),
        }
    }

    fn cases(&mut self, operands: &[Expr<'_>]) {
        self.put(r"\begin{cases} ");
        for (index, case) in operands.chunks(2).enumerate() {
            self.put(if index == 0 { "" } else { r" \\ " });
            self.joined(case, r" & \text{if } ", Precedence::Or);
            self.put(if case.len() == 1 { r" & \text{otherwise}" } else { "" });
        }
        self.put(r" \end{cases}");
    }

    fn function_name(&mut self, expr: Expr<'_>) {
        let head = expr.head();
        let spelled =
            Some(head.definition().latex).filter(|name| !name.is_empty() && !name.contains('#'));
        let is_hidden = self.style.has_name_clash && matches!(head, Head::Library(_));
        match (expr.name(), spelled.or(command(head)).filter(|_| !is_hidden)) {
            (Some(name @ ("f" | "g" | "h")), _) if !self.style.has_call_clash => self.put(name),
            (None, Some(name)) => self.put(name),
            (Some(name), _) if name.chars().nth(1).is_none() => self.word("operatorname", name),
            // Upright, it might be another name of a built-in function.
            (Some(name), _) => self.word("mathit", name),
            _ if head.is_constant() => self.word("mathrm", head.name()),
            _ => self.word("operatorname", head.call_name()),
        }
    }
}
