//! Requests from a tree to a tree, for the Python module.
//!
//! Internal to simplify-pipeline: nothing here is promised to stay.
//!
//! Such a request takes principal values and the standard cost. What only explains its answer,
//! such as a step, is text as in any other request, and [`Tree::read`] takes that.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use simplify_beautification::Beautification;
use simplify_code::Program;
use simplify_expr::{Arena, Expr, Exprs, Head, Leaf, Storage};
use simplify_number::{Decimal, Rational, Sorting};
use simplify_pass::{ComplexFormat, Context, Observer, Settings};
use simplify_syntax::{Notation, print};
use simplify_systematic::Systematic;

use crate::code::Forms;
use crate::guard::guarded;
use crate::reading::with_letters;
use crate::request::{answer, stop_of};
use crate::watch::Watcher;
use crate::{
    Answer, Comparison, Error, ErrorKind, Formula, Options, Simplifier, Step, Stop, Watch, code,
};

/// One node of a [`Tree`]. An operand is the place of an earlier node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// An exact number.
    Number(Rational),
    /// A rounded number, which only answers hold.
    Float(Decimal),
    /// A symbol.
    Symbol(String),
    /// A unit.
    Unit(String),
    /// A function that is not built in.
    Call(String, Vec<usize>),
    /// A constant, a built-in function or an operator.
    Operation(Head, Vec<usize>),
}

impl Node {
    /// The places of its operands.
    pub fn operands(&self) -> &[usize] {
        match self {
            Self::Call(_, operands) | Self::Operation(_, operands) => operands,
            _ => &[],
        }
    }
}

/// A written expression that owns its nodes. They are in a list, so no depth needs recursion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree(Vec<Node>);

impl Tree {
    /// The tree whose root is the last node, if there is one and each comes after its operands.
    pub fn new(nodes: Vec<Node>) -> Option<Self> {
        let follows_operands =
            |(place, node): (usize, &Node)| node.operands().iter().all(|&operand| operand < place);
        (!nodes.is_empty() && nodes.iter().enumerate().all(follows_operands)).then_some(Self(nodes))
    }

    /// The nodes, with the root last.
    pub fn nodes(&self) -> &[Node] {
        &self.0
    }

    /// Reads a text, without its assumptions or definitions.
    pub fn read(text: &str, options: &Options) -> Result<Self, Error> {
        let storage = Storage::default();
        guarded(options, text.len(), |fuel| {
            let arena = Arena::within(options.limits, fuel, &storage);
            Ok(Self::of(with_letters(options, &arena, |reader| reader.expression(text))?.input))
        })
    }

    /// A copy of a formula, which outlives its request.
    pub fn of_formula(formula: Formula<'_>) -> Self {
        Self::of(formula.0)
    }

    /// The part whose root is at `place`, in the plain notation.
    pub fn text_at(&self, place: usize) -> String {
        let storage = Storage::default();
        print(self.build(place, &Arena::new(&storage)), Notation::Plain)
    }

    fn of(root: Expr<'_>) -> Self {
        let mut parts: Vec<_> = root.subtrees().collect();
        // An arena numbers a node after its operands.
        parts.order_by_key(|part| part.id());
        let places: FxHashMap<_, _> = parts.iter().copied().zip(0..).collect();
        let node = |part: &Expr<'_>| {
            let operands = part.args().iter().map(|operand| places[operand]).collect();
            match (part.head(), part.leaf()) {
                (_, Leaf::Number(value)) => Node::Number(value.clone()),
                (_, Leaf::Float(value)) => Node::Float(value.clone()),
                (Head::Symbol, Leaf::Name(name)) => Node::Symbol(name.into()),
                (Head::Unit, Leaf::Name(name)) => Node::Unit(name.into()),
                (_, Leaf::Name(name)) => Node::Call(name.into(), operands),
                (head, _) => Node::Operation(head, operands),
            }
        };
        Self(parts.iter().map(node).collect())
    }

    fn build<'a>(&self, root: usize, arena: &Arena<'a>) -> Expr<'a> {
        let mut built = Vec::with_capacity(root + 1);
        for node in &self.0[..=root] {
            let operands: Exprs = node.operands().iter().map(|&place| built[place]).collect();
            built.push(match node {
                Node::Number(value) => arena.number(value.clone()),
                Node::Float(value) => arena.float(value),
                Node::Symbol(name) => arena.symbol(name),
                Node::Unit(name) => arena.unit(name),
                Node::Call(name, _) => arena.call(name, &operands),
                Node::Operation(head, _) => arena.node(*head, &operands),
            });
        }
        built[root]
    }
}

/// The names that the rules of a pipeline are about, which are therefore no special functions.
pub fn claimed_names(simplifier: &Simplifier) -> &[String] {
    &simplifier.library.claimed
}

/// What is asked about.
#[derive(Clone, Debug)]
pub struct Request {
    /// The expression, with its assumptions in a `where` at the root.
    pub tree: Tree,
    /// The symbols that may be complex.
    pub complex_symbols: Vec<String>,
}

/// The answer to a [`Request`].
#[derive(Clone, Debug)]
pub struct Reply {
    /// Under the option `cse`, the symbols that the trees use for shared parts, and those parts.
    pub lets: Vec<(String, Tree)>,
    /// The expression without its conditions.
    pub result: Tree,
    /// What must hold, beside the result having a value, for the input to have one.
    pub conditions: Vec<Tree>,
    /// Why the work ended.
    pub stop: Stop,
    /// What the passes had to say.
    pub warnings: Vec<String>,
}

/// A node counts towards the limit of work as so many bytes of a text would.
const BYTES_OF_A_NODE: usize = 4;

impl Request {
    /// Like [`Simplifier::run`].
    pub fn run(&self, simplifier: &Simplifier, options: &Options) -> Result<Reply, Error> {
        let mut watcher = Watcher::new(Watch::default(), options);
        self.observe(simplifier, options, &mut watcher, reply)
    }

    /// The same answer as text, which is how to get code: set `to`, and perhaps `emit-function`.
    pub fn print(&self, simplifier: &Simplifier, options: &Options) -> Result<Answer, Error> {
        let mut watcher = Watcher::new(Watch::default(), options);
        self.observe(simplifier, options, &mut watcher, |forms, input, options, cx| {
            answer(forms, input, Vec::new(), options, cx)
        })?
    }

    /// The input, and then each step on the way to the answer.
    pub fn steps(&self, simplifier: &Simplifier, options: &Options) -> Result<Vec<Step>, Error> {
        let mut watcher = Watcher::new(Watch { steps: true, ..Watch::default() }, options);
        self.observe(simplifier, options, &mut watcher, |_, _, _, _| ())?;
        Ok(watcher.trace.steps)
    }

    /// Like [`Simplifier::equal`], for an expression that is a list of the two sides.
    pub fn equal(&self, simplifier: &Simplifier, options: &Options) -> Result<Comparison, Error> {
        let (storage, nodes) = (Storage::default(), self.tree.nodes().len());
        guarded(options, nodes * BYTES_OF_A_NODE, |fuel| {
            let names = OnceCell::new();
            let arena =
                Arena::within(options.limits, fuel, &storage).with_library(&simplifier.library);
            let question =
                simplify_checking::Question::of(self.tree.build(nodes - 1, &arena), &names);
            let (complex, complex_symbols) = (ComplexFormat::Cartesian, &self.complex_symbols[..]);
            let settings = Settings { complex, complex_symbols, ..options.settings() };
            let blame = |failure, _: &Arena| Error::from_failure(failure);
            simplifier.compare(question, settings, options, arena, blame)
        })
    }

    fn observe<R>(
        &self,
        simplifier: &Simplifier,
        options: &Options,
        observer: &mut dyn Observer,
        finish: for<'a> fn(Forms<'a>, Expr<'a>, &'a Options, &Context<'a>) -> R,
    ) -> Result<R, Error> {
        let (storage, nodes) = (Storage::default(), self.tree.nodes().len());
        guarded(options, nodes * BYTES_OF_A_NODE, |fuel| {
            let selection = (simplifier.selection(options))
                .map_err(|error| Error::new(ErrorKind::Syntax, error.0))?;
            let arena =
                Arena::within(options.limits, fuel, &storage).with_library(&simplifier.library);
            let whole = self.tree.build(nodes - 1, &arena);
            let (value, assumptions) = whole.scope();
            // The question is a list of sides, of which only `equal` has a second.
            let first = value.operands(Head::List).first().copied();
            let input = arena.scoped(first.unwrap_or(value), assumptions);
            // Code is real, so there the format is the option's.
            let complex = options
                .code
                .language
                .map_or(ComplexFormat::Cartesian, |_| options.settings().complex);
            let settings =
                Settings { complex, complex_symbols: &self.complex_symbols, ..options.settings() };
            let cx = Context::new(arena, whole, settings, &Systematic, &Beautification);
            // In a tree, a number that is not whole is a fraction.
            cx.set_spelling(simplify_pass::Spelling { has_decimals: false, ..cx.spelling() });
            let forms = simplifier.forms(input, selection.as_ref(), options, &cx, observer);
            Ok(finish(forms.map_err(Error::from_failure)?, whole, options, &cx))
        })
    }
}

fn reply<'a>(forms: Forms<'a>, input: Expr<'a>, options: &Options, cx: &Context<'a>) -> Reply {
    let Program { lets, result } = code::program(forms, input, options, cx);
    let (value, conditions) = result.scope();
    let lets = lets.into_iter().map(|(name, part)| (print(name, Notation::Plain), Tree::of(part)));
    Reply {
        lets: lets.collect(),
        result: Tree::of(value),
        conditions: conditions.iter().map(|&condition| Tree::of(condition)).collect(),
        stop: stop_of(cx),
        warnings: cx.take_warnings(),
    }
}
