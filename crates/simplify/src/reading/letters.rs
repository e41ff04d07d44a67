//! A letter that is applied to the variable of its derivative is a function: `diff(x(t), t)`.
//!
//! Elsewhere `x(t)` is a product, and the derivative may be in another text: a definition may hold
//! either. So a request with both is read again with all such letters as functions. That tree shows
//! which of them are, and those are functions in the last reading, in all its texts.

use rustc_hash::FxHashSet;
use simplify_expr::{Arena, Definitions, Expr, Exprs, Head, Kinds, Memo};
use simplify_syntax::{Content, Factor, Glossary, NameRole};

use super::{Definition, Reader};
use crate::guard::halted;
use crate::{Error, ErrorKind, Options};

pub(crate) type Letters<'a> = FxHashSet<&'a str>;

/// A new definition is looked at together with so many of those that it uses.
const MOST_CONSULTED: usize = 32;
/// A generated text can repeat one doubtful form many thousand times.
const MOST_REMARKS: usize = 4;

/// The outcome of the reading that stands.
pub(crate) struct Reading<'a> {
    pub input: Expr<'a>,
    pub letters: Letters<'a>,
    pub doubts: Vec<simplify_syntax::Warning>,
    /// Doubts that are about no one text.
    pub remarks: Vec<String>,
}

/// What `read` gives once the letters that are functions are known.
pub(crate) fn with_letters<'a>(
    options: &Options,
    arena: &Arena<'a>,
    mut read: impl FnMut(&mut Reader<'_, 'a>) -> Result<Expr<'a>, Error>,
) -> Result<Reading<'a>, Error> {
    let (none, mut letters) = (Letters::default(), Letters::default());
    let mut reader = Reader::new(options, &none, arena);
    let mut input = read(&mut reader)?;
    if input.has(Kinds::BINDER) && !reader.factors.is_empty() {
        let candidates = candidates(&reader.factors);
        if let Ok(tentative) = read(&mut Reader::new(options, &candidates, arena)) {
            letters = applied(tentative, &candidates, arena)?;
        }
    }
    if !letters.is_empty() {
        refuse_defined(&letters, &reader)?;
        reader = Reader::new(options, &letters, arena);
        input = read(&mut reader)?;
    }
    let (remarks, doubts) = (remarks(input, &reader), reader.doubts);
    Ok(Reading { input, letters, doubts, remarks })
}

/// Checks a new definition, and gives the letters that it makes functions.
pub(crate) fn applied_in_definition<'a>(
    definition: &Definition,
    options: &Options,
    arena: &Arena<'a>,
) -> Result<Letters<'a>, Error> {
    let none = Letters::default();
    let parsed = Reader::new(options, &none, arena).shallow().definition(definition);
    let mut candidates = candidates(&parsed.map_err(Error::from_reader)?.factors);
    candidates.retain(|name| options.names.get(name).is_none());
    if candidates.is_empty() {
        return Ok(none);
    }
    let mut reader = Reader::new(options, &candidates, arena).shallow();
    let tentative = reader.definition(definition).ok();
    match tentative.and_then(|parsed| reader.with_definitions(parsed.expr, MOST_CONSULTED).ok()) {
        Some(tentative) => applied(tentative, &candidates, arena),
        None => Ok(none),
    }
}

fn candidates<'a>(factors: &[Factor<'a>]) -> Letters<'a> {
    factors.iter().filter_map(|factor| factor.letter.name()).collect()
}

fn refuse_defined(letters: &Letters<'_>, reader: &Reader<'_, '_>) -> Result<(), Error> {
    let Some(name) = letters.iter().filter(|name| reader.role(name).is_some()).min() else {
        return Ok(());
    };
    let message = format!("`{name}` is used as a function, but is defined without parameters");
    let help = format!("define `{name}(t) := ...`, or write `{name}` alone, or multiply with `*`");
    Err(Error { help: Some(help), ..Error::new(ErrorKind::Syntax, message) })
}

/// Tells of each letter that is a product where it looks like a call, or is read in both ways.
fn remarks<'a>(input: Expr<'a>, reader: &Reader<'_, 'a>) -> Vec<String> {
    let mut remarks = Vec::new();
    let mut add = |remark: String| {
        if remarks.len() < MOST_REMARKS && !remarks.contains(&remark) {
            remarks.push(remark);
        }
    };
    for factor in &reader.factors {
        let (Some(name), Some(argument)) = (factor.letter.name(), factor.argument) else {
            continue;
        };
        let inside = simplify_syntax::print(argument, simplify_syntax::Notation::Plain);
        let reading = || format!("`{name}({inside})` is read as `{name}*{inside}`");
        match reader.role(name) {
            _ if factor.is_parameter => {
                add(format!("{}, as a parameter is not known to be a list", reading()));
            }
            None if argument.is(Head::Symbol) => {
                add(format!("{}; `--function {name}` makes it a call", reading()));
            }
            Some(NameRole::Symbol)
                if matches!(reader.content(name), Content::Matrix | Content::Array) =>
            {
                add(format!("{}; an entry is `{name}(i, j)`", reading()));
            }
            _ => {}
        }
    }
    let table = &reader.options.names;
    let is_applied = |name| {
        reader.letters.contains(name)
            || table.get(name).is_some_and(|entry| entry.is_applied && entry.definition.is_none())
    };
    if input.has(Kinds::CALL) && !(reader.letters.is_empty() && table.is_empty()) {
        let (asked, definitions) = input.with_definitions();
        let bodies = definitions.iter().map(|part| (part.arg(0).args(), part.arg(1)));
        for (parameters, body) in [(&[][..], asked)].into_iter().chain(bodies) {
            body.walk(|node| {
                let is_free = node.is(Head::Symbol) && !parameters.contains(&node);
                if let Some(name) = node.name().filter(|name| is_free && is_applied(name)) {
                    add(format!("`{name}` without a bracket is a symbol, and not the function"));
                }
                node.has(Kinds::SYMBOL)
            });
        }
    }
    remarks
}

/// Those of the `candidates` that `input` applies to the variable of a derivative around them, or
/// has in the place of a variable.
fn applied<'a>(
    input: Expr<'a>,
    candidates: &Letters<'a>,
    arena: &Arena<'a>,
) -> Result<Letters<'a>, Error> {
    let mut survey = Survey {
        definitions: Definitions::of(input),
        arena,
        found: Letters::default(),
        pending: Vec::new(),
        of_definitions: Memo::default(),
    };
    input.walk(|node| {
        survey.note(node);
        node.has(Kinds::BINDER | Kinds::CALL)
    });
    let mut seen = FxHashSet::default();
    while let Some((variable, part)) = survey.pending.pop() {
        arena.fuel().burn(50).map_err(halted)?;
        if seen.insert((variable, part)) {
            survey.descend(variable, part);
        }
    }
    survey.found.retain(|name| candidates.contains(name));
    Ok(survey.found)
}

struct Survey<'s, 'a> {
    definitions: Definitions<'a>,
    arena: &'s Arena<'a>,
    found: Letters<'a>,
    /// A variable, and a part that is differentiated by it.
    pending: Vec<(Expr<'a>, Expr<'a>)>,
    /// For each defined function, a list of the variables of its `diff` and `subs`.
    of_definitions: Memo<Expr<'a>>,
}

impl<'a> Survey<'_, 'a> {
    /// The variables of the `diff` or `subs` that the root of `node` may apply to its operands.
    fn variables(&self, node: Expr<'a>) -> Exprs<'a> {
        match (node.head(), node.args()) {
            (Head::Diff, &[_, variable, ..]) => Exprs::from_slice(&[variable]),
            (head, &[_, variable, ..]) if [Head::INTEGRAL, Head::SERIES].contains(&head) => {
                Exprs::from_slice(&[variable])
            }
            // Only a call is of interest here: `subs(a(x), x, 2)` is a product.
            (Head::Subs, &[_, variable, ..]) if !variable.is(Head::Symbol) => {
                Exprs::from_slice(&[variable])
            }
            (head, &[_, list]) if head.is_matrix_of_derivatives() => Exprs::from_slice(&[list]),
            (Head::Call, arguments) if let Some(definition) = self.definitions.of_use(node) => {
                let parameters = definition.arg(0).args();
                let passed = |&variable: &Expr<'a>| {
                    let place = parameters.iter().position(|own| *own == variable);
                    place.and_then(|place| arguments.get(place).copied()).unwrap_or(variable)
                };
                self.variables_within(definition).args().iter().map(passed).collect()
            }
            _ => Exprs::new(),
        }
    }

    fn variables_within(&self, definition: Expr<'a>) -> Expr<'a> {
        /// More than any operator that people write has.
        const MOST_VARIABLES: usize = 32;
        self.of_definitions.get_or(definition, || {
            // This ends the search of a circular definition.
            self.of_definitions.insert(definition, self.arena.node(Head::Row, &[]));
            let mut all = Exprs::new();
            definition.arg(1).walk(|node| {
                for variable in self.variables(node) {
                    all.extend((!all.contains(&variable)).then_some(variable));
                }
                all.len() < MOST_VARIABLES
            });
            self.arena.node(Head::Row, &all)
        })
    }

    fn note(&mut self, node: Expr<'a>) {
        let (mut variables, mut seen) = (self.variables(node), FxHashSet::default());
        let operands = if node.is(Head::Call) { node.args().len() } else { 1 };
        while let Some(variable) = variables.pop() {
            if !seen.insert(variable) || self.arena.fuel().burn(50).is_err() {
                continue;
            }
            let body = self.definitions.of_use(variable).map(|definition| definition.arg(1));
            variables.extend(body);
            match (variable.head(), variable.args()) {
                (Head::Symbol, _) => {
                    self.pending.extend(node.args()[..operands].iter().map(|&u| (variable, u)));
                }
                // `f(a(2))` may ask for a derivative at the product.
                (Head::Call, arguments) => {
                    let is_variable = !node.is(Head::Call) || arguments.iter().any(is_symbol);
                    self.found.extend(variable.name().filter(|_| is_variable));
                }
                (Head::List | Head::Matrix | Head::Row, parts) => {
                    variables.extend_from_slice(parts)
                }
                (Head::Diff | Head::Element | Head::Entry | Head::Sequence, &[first, ..]) => {
                    variables.push(first);
                }
                _ => {}
            }
        }
    }

    fn descend(&mut self, variable: Expr<'a>, part: Expr<'a>) {
        let definition = self.definitions.of_use(part);
        if part.is(Head::Call) && part.args() == [variable] && part.name() != variable.name() {
            self.found.extend(part.name());
        }
        let varying = part.args().iter().filter(|arg| arg.has(Kinds::SYMBOL | Kinds::CALL));
        self.pending.extend(varying.map(|&arg| (variable, arg)));
        if let Some(&[target, body]) = definition.map(Expr::args) {
            let passed = target.args().iter().zip(part.args()).filter(|pair| *pair.1 == variable);
            self.pending.extend(passed.map(|(&parameter, _)| (parameter, body)));
            self.pending.extend((!target.args().contains(&variable)).then_some((variable, body)));
        }
    }
}

fn is_symbol(expr: &Expr<'_>) -> bool {
    expr.is(Head::Symbol)
}
