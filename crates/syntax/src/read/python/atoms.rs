//! Python's literals, names, attributes and calls.

use simplify_expr::Head;
use simplify_units::Unit;

use super::lexer::Kind;
use super::structures::elements;
use super::{Parser, library};
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::read::{Content, is_symbol_name, literal, multiplies_by_default, vocabulary};
use crate::spans::Place;

/// What stands before the last dot of `np.linalg.det`.
const MODULES: [&str; 19] = [
    "math",
    "cmath",
    "np",
    "numpy",
    "sp",
    "sym",
    "smp",
    "sy",
    "sympy",
    "mp",
    "mpmath",
    "scipy",
    "special",
    "linalg",
    "random",
    "statistics",
    "fractions",
    "decimal",
    "S",
];

/// Keyword arguments that do not bear on the value.
const IGNORED_KEYWORDS: [&str; 4] = ["evaluate", "real", "exact", "deep"];

impl<'a> Parser<'_, '_, 'a> {
    /// An atom and its methods: `u.diff(x)` is `diff(u, x)`.
    pub(super) fn attributes(&mut self) -> Step<Node<'a>> {
        let depth = self.tree.depth;
        let mut value = self.atom()?;
        while let Some(dot) = self.take(".") {
            self.tree.deepen(dot)?;
            if self.next.kind != Kind::Name {
                return Err(self.misplaced());
            }
            let name = self.advance();
            let (mut arguments, last) = match self.next.text {
                "(" => self.arguments()?,
                _ => (Vec::new(), name.place),
            };
            arguments.insert(0, value);
            if let Some(set) = self.method_of_sets(name.text, &arguments, value.place.to(last)) {
                value = set;
                continue;
            }
            if let (Some(formula), 2) = (library::part_from_zero(name.text), arguments.len()) {
                value = self.tree.formula(formula, &arguments, value.place.to(last))?;
                continue;
            }
            value = (self.built_in("", name.text, &arguments, value.place.to(last))?)
                .ok_or_else(|| self.tree.error(name.place, "the attribute `{}` is not read"))?;
        }
        self.tree.depth = depth;
        Ok(value)
    }

    fn atom(&mut self) -> Step<Node<'a>> {
        self.tree.check_fuel(self.next.place)?;
        match (self.next.kind, self.next.text) {
            (Kind::Number | Kind::Imaginary, text) => {
                let token = self.advance();
                let expr = literal::value(text.trim_end_matches(['j', 'J']), self.tree.arena)
                    .ok_or_else(|| self.tree.error(token.place, "malformed number"))?;
                let number = Node { expr, place: token.place };
                Ok(match token.kind {
                    Kind::Number => number,
                    _ => self.tree.binary(
                        Head::Mul,
                        number,
                        self.tree.constant(Head::I, token.place),
                    ),
                })
            }
            // `Rational('1/3')` and `sympify("x + 1")`
            (Kind::String, _) => {
                let place = self.advance().place;
                let inside = place.span().start + 1..place.span().end - 1;
                Ok(self.nested(|parser| super::read(parser.tree, inside))?.at(place))
            }
            (Kind::Name, _) => self.name(),
            (_, "(") => self.sequence(")"),
            (_, "[") => self.sequence("]"),
            (_, "{") => self.sequence("}"),
            _ => Err(self.misplaced()),
        }
    }

    fn name(&mut self) -> Step<Node<'a>> {
        let (start, mut name, mut module) = (self.next.place, self.advance(), "");
        while MODULES.contains(&name.text)
            && self.next.text == "."
            && self.second().kind == Kind::Name
        {
            module = if module.is_empty() { name.text } else { module };
            self.advance();
            name = self.advance();
        }
        let (place, name) = (start.to(name.place), name.text);
        if self.next.text == "(" {
            return self.call(module, name, place);
        }
        if let Some(formula) = library::constant(module, name) {
            return self.tree.formula(formula, &[], place);
        }
        match name {
            "Integers" | "Reals" | "EmptySet" => Ok(self.named_set(name, place)),
            // Its methods follow.
            "Interval" if self.next.text == "." => Ok(self.tree.symbol(name, place)),
            _ if !module.is_empty() || library::is_unread_object(name) => {
                Err(self.tree.error(place, "`{}` is not read"))
            }
            "e" => {
                self.tree.warn(place, "`e` is read as `E`, not as `Symbol('e')`");
                Ok(self.tree.constant(Head::E, place))
            }
            // SymPy writes its dummy symbols so, and `_k` is the most common of them.
            _ if Unit::named(name).is_some_and(Unit::is_constant) => self.no_unit(name, place),
            _ => self.symbol(name, place),
        }
    }

    fn symbol(&mut self, name: &str, place: Place) -> Step<Node<'a>> {
        if let Some(unit) = name.starts_with('_').then(|| Unit::named(name)).flatten() {
            Unit::doubt(name).inspect(|doubt| self.tree.warn(place, doubt));
            return Ok(Node { expr: self.tree.arena.unit(&unit.name()), place });
        }
        self.no_unit(name, place)
    }

    /// A name that the plain notation reserves gets an underscore, so that it stays a symbol.
    fn no_unit(&mut self, name: &str, place: Place) -> Step<Node<'a>> {
        if is_symbol_name(name) {
            return Ok(self.tree.symbol(name, place));
        }
        let renamed = format!("{}_", name.trim_start_matches('_'));
        if !is_symbol_name(&renamed) {
            return Err(self.tree.error(place, "`{}` cannot name a symbol"));
        }
        let other = if name == "i" { "`I`" } else { "anything built in" };
        self.tree.warn(place, &format!("`{{}}` is read as the symbol `{renamed}`, not as {other}"));
        Ok(self.tree.symbol(&renamed, place))
    }

    fn call(&mut self, module: &str, name: &str, place: Place) -> Step<Node<'a>> {
        if matches!(name, "Symbol" | "symbols" | "Function") && self.second().kind == Kind::String {
            return self.declared(name == "Function", place);
        }
        let (arguments, brackets) = self.arguments()?;
        let whole = place.to(brackets);
        if module.is_empty() && self.tree.names.is_function(name) {
            return self.unknown_call(name, &arguments, whole);
        }
        let content = self.tree.names.indexed(name, || arguments.len() > 1);
        if module.is_empty() && content != Content::Scalar {
            let head = if content == Content::List { Head::Element } else { Head::Entry };
            let operands = [vec![self.tree.symbol(name, place)], arguments].concat();
            return Ok(self.tree.node(head, &operands, whole));
        }
        if let Some(value) = self.function_of_sets(name, &arguments, whole) {
            return Ok(value);
        }
        if let Some(value) = self.built_in(module, name, &arguments, whole)? {
            return Ok(value);
        }
        if !module.is_empty()
            || library::is_unsupported(name)
            || vocabulary::reserved(name).is_some_and(Head::is_function)
        {
            return Err(self.tree.error(place, "`{}` with these arguments is not read"));
        }
        if multiplies_by_default(name) && arguments.len() == 1 {
            let is_parameter = self.tree.names.parameters.contains(&name);
            self.tree.note_factor(name, is_parameter.then(|| arguments[0].expr));
            self.tree.warn(place, "`{}` is read as an unknown function, not as a factor");
        } else if let Some(known) = vocabulary::near_miss(name) {
            let message = format!("`{{}}` is read as an unknown function; did you mean `{known}`?");
            self.tree.warn(place, &message);
        }
        self.unknown_call(name, &arguments, whole)
    }

    fn unknown_call(&mut self, name: &str, arguments: &[Node<'a>], place: Place) -> Step<Node<'a>> {
        // What SymPy lacks is printed as `Function('gcd')`.
        let added = self.tree.arena.library().added.iter().find(|added| added.name == name);
        let added =
            added.filter(|_| !self.tree.names.declare(name)).map(|added| Head::Library(added));
        if let Some(head) = vocabulary::reserved(name).filter(|head| head.is_function()).or(added) {
            return Ok(self.tree.node(head, arguments, place));
        }
        if !is_symbol_name(name) || vocabulary::function(name).is_some() {
            return Err(self.tree.error(place, "this name cannot be that of an unknown function"));
        }
        Ok(self.tree.call(name, arguments, place))
    }

    /// `Symbol('x')` or `Function('f')(x)`, from the first bracket.
    fn declared(&mut self, is_function: bool, start: Place) -> Step<Node<'a>> {
        let (opener, quoted) = (self.advance().place, self.advance().text);
        let name = &quoted[1..quoted.len() - 1];
        while self.take(",").is_some() && self.keyword_argument()? {}
        let place = start.to(self.close(opener, ")")?);
        match self.next.text {
            _ if !is_function => self.symbol(name, place),
            "(" => {
                let (arguments, brackets) = self.arguments()?;
                self.unknown_call(name, &arguments, place.to(brackets))
            }
            _ => Err(self.tree.error(place, "`{}` needs arguments")),
        }
    }

    fn arguments(&mut self) -> Step<(Vec<Node<'a>>, Place)> {
        self.calls += 1;
        let items = self.items(")");
        self.calls -= 1;
        items.map(|(items, _, place)| (items, place))
    }

    /// What the bracket that comes next holds, whether it has a comma, and its place.
    pub(super) fn items(&mut self, closer: &str) -> Step<(Vec<Node<'a>>, bool, Place)> {
        let (opener, mut items, mut has_comma) = (self.advance().place, Vec::new(), false);
        while self.next.text != closer {
            if let Some(star) = self.take("*") {
                let list = elements(self.nested(Self::expression)?);
                items.extend(list.ok_or_else(|| {
                    self.tree.error(star, "only a list that is written out is unpacked")
                })?);
            } else if !self.keyword_argument()? {
                items.push(self.nested(|parser| parser.item(closer))?);
            }
            if self.take(",").is_none() {
                break;
            }
            has_comma = true;
        }
        Ok((items, has_comma, self.close(opener, closer)?))
    }

    /// Passes over one, and tells whether there was one.
    fn keyword_argument(&mut self) -> Step<bool> {
        if self.next.kind != Kind::Name || self.second().text != "=" {
            return Ok(false);
        }
        let (keyword, _, value) = (self.advance(), self.advance(), self.advance());
        if !IGNORED_KEYWORDS.contains(&keyword.text) || !matches!(value.text, "True" | "False") {
            return Err(self.tree.error(keyword.place, "the keyword argument `{}` is not read"));
        }
        Ok(true)
    }
}
