//! Where expressions live, and the constructors that keep them unique. None of these simplifies.

use std::cell::{Cell, RefCell};

use simplify_number::{Decimal, Fuel, Rational, Sorting, portable_hash};

use crate::index::{self, Index};
use crate::node::Node;
use crate::parents::Parents;
use crate::storage::Storage;
use crate::{Expr, Exprs, Head, Kinds, Leaf, Library, Limits, append, common};

/// Beyond so many bytes, memory is outside the processor's caches and each byte takes longer.
const CACHED_BYTES: usize = 4 << 20;
/// Bytes are counted as on 64 bits everywhere, since they are paid for in work.
const NODE_BYTES: usize = 80;
const OPERAND_BYTES: usize = 8;
const _: () = assert!(size_of::<Node>() <= NODE_BYTES && size_of::<Expr>() <= OPERAND_BYTES);

/// Builds expressions, each distinct one once.
///
/// No constructor fails. One that passes a limit halts the [`Fuel`] and still builds its node, so
/// whoever builds in a long loop must check the fuel. After a halt, nothing is flattened: a sum or a
/// product is `undef`.
pub struct Arena<'a> {
    storage: &'a Storage,
    limits: Limits,
    fuel: &'a Fuel,
    library: &'a Library,
    bytes: Cell<usize>,
    next_id: Cell<u32>,
    parents: RefCell<Parents<'a>>,
    /// Each node that is neither common nor among the parents.
    index: Index<'a>,
}

impl<'a> Arena<'a> {
    /// An empty arena, with the default limits and unlimited fuel.
    pub fn new(storage: &'a Storage) -> Self {
        Self::within(Limits::default(), storage.bump.alloc(Fuel::unlimited()), storage)
    }

    /// An empty arena, for a request with these limits and this fuel.
    pub fn within(limits: Limits, fuel: &'a Fuel, storage: &'a Storage) -> Self {
        Self {
            storage,
            limits,
            fuel,
            library: Library::STANDARD,
            bytes: Cell::new(0),
            next_id: Cell::new(common::COUNT as u32),
            parents: RefCell::default(),
            index: Index::new(&storage.bump),
        }
    }

    /// An empty arena for the same request. The two must not be given each other's expressions.
    pub fn empty(&self) -> Self {
        Self::within(self.limits, self.fuel, self.storage).with_library(self.library)
    }

    /// The same arena, for a pipeline with these functions.
    pub fn with_library(self, library: &'a Library) -> Self {
        Self { library, ..self }
    }

    /// The functions that are known beside the reserved ones.
    pub fn library(&self) -> &'a Library {
        self.library
    }

    /// A copy of a text that lasts as long as the expressions do.
    pub fn keep_text(&self, text: &str) -> &'a str {
        self.storage.bump.alloc_str(text)
    }

    /// How large the request may be.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The work that the request may do, and whether it is halted.
    pub fn fuel(&self) -> &'a Fuel {
        self.fuel
    }

    /// What `build` gives, or `undef` if the request is halted before or during it. A recursion
    /// through here ends at once, and leaves its open levels nothing large to work on.
    pub fn unless_halted(&self, build: impl FnOnce() -> Expr<'a>) -> Expr<'a> {
        let built = self.fuel.check().ok().map(|()| build()).filter(|_| !self.fuel.is_halted());
        built.unwrap_or_else(|| self.constant(Head::Undef))
    }

    /// The bits that an exact number may have.
    pub fn most_bits(&self) -> u64 {
        (self.limits.digits as u64).saturating_mul(3322) / 1000 + 1
    }

    fn check_width(&self, head: Head, args: &[Expr<'a>]) {
        let (count, most, name) = match head {
            Head::Matrix => {
                (args.iter().map(|row| row.args().len()).sum(), self.limits.elements, "elements")
            }
            Head::List => (args.len(), self.limits.elements, "elements"),
            _ => (args.len(), self.limits.terms, "terms"),
        };
        let _ = self.fuel.limit(name, count, most);
    }

    fn take(&self, bytes: usize) {
        self.bytes.set(self.bytes().saturating_add(bytes));
        // The rest is kept for finishing the answer.
        if self.bytes() > self.limits.arena_bytes / 3 * 2 {
            self.fuel.end_optional_work();
            let _ = self.fuel.limit("arena-bytes", self.bytes(), self.limits.arena_bytes);
        }
        self.fuel.charge(bytes as u64 * if self.bytes() > CACHED_BYTES { 8 } else { 1 });
    }

    /// Finds the node with these parts whose leaf `is_same`, or stores it with the leaf that `keep`
    /// gives.
    fn intern(
        &self,
        head: Head,
        leaf_hash: u64,
        args: &[Expr<'a>],
        is_same: impl Fn(Leaf<'a>) -> bool,
        keep: impl FnOnce() -> Leaf<'a>,
    ) -> Expr<'a> {
        self.fuel.charge(work_of_finding(args));
        let hash = index::hash(head, leaf_hash, args);
        let is_it = |old: Expr<'a>| old.is(head) && old.args() == args && is_same(old.leaf());
        self.index.find(hash, is_it).unwrap_or_else(|slot| {
            let new = self.store(hash, head, keep(), args);
            self.index.fill(slot, new, &self.storage.bump);
            new
        })
    }

    fn leaf(&self, head: Head, leaf: Leaf<'_>, keep: impl FnOnce() -> Leaf<'a>) -> Expr<'a> {
        self.intern(head, portable_hash(leaf), &[], |old| old == leaf, keep)
    }

    fn among_parents(&self, head: Head, args: &[Expr<'a>]) -> Option<Expr<'a>> {
        let mut parents = self.parents.borrow_mut();
        let slot = parents.slot(head, args)?;
        self.fuel.charge(work_of_finding(args));
        let hash = index::hash(head, 0, args);
        Some(*slot.get_or_insert_with(|| self.store(hash, head, Leaf::None, args)))
    }

    fn store(&self, hash: u64, head: Head, leaf: Leaf<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        self.take(NODE_BYTES + OPERAND_BYTES * args.len());
        let (mut kinds, mut size, mut height) = (own_kinds(head, leaf, args), 1_u32, 0);
        for arg in args {
            (kinds, size) = (kinds | arg.kinds(), size.saturating_add(arg.size()));
            height = height.max(arg.height() + 1);
        }
        self.check_width(head, args);
        if head == Head::Held {
            kinds -= Kinds::LIST | Kinds::MATRIX;
        }
        let (bump, id) = (&self.storage.bump, self.next_id.replace(self.next_id.get() + 1));
        let args = bump.alloc_slice_copy(args);
        Expr(bump.alloc(Node { hash, id, size, height, kinds, head, leaf, args }))
    }

    /// The number of distinct expressions built so far.
    pub fn node_count(&self) -> usize {
        self.next_id.get() as usize - common::COUNT
    }

    /// The bytes that the expressions and their numbers take.
    pub fn bytes(&self) -> usize {
        self.bytes.get()
    }

    /// An exact number.
    pub fn number(&self, value: Rational) -> Expr<'a> {
        match value.to_small() {
            Some((p, q)) => self.small_number(p, q),
            None => self.big_number(value),
        }
    }

    /// An integer.
    pub fn int(&self, n: i64) -> Expr<'a> {
        self.number(n.into())
    }

    /// The fraction `p/q`, for a nonzero `q`.
    pub fn ratio(&self, p: i64, q: i64) -> Expr<'a> {
        self.number(Rational::ratio(p, q))
    }

    fn small_number(&self, p: i64, q: i64) -> Expr<'a> {
        let keep = || Leaf::Number(self.storage.bump.alloc(Rational::from_small(p, q)));
        let is_same = |old| matches!(old, Leaf::Number(old) if old.to_small() == Some((p, q)));
        let hash = || portable_hash((p, q));
        common::number(p, q)
            .unwrap_or_else(|| self.intern(Head::Number, hash(), &[], is_same, keep))
    }

    fn big_number(&self, value: Rational) -> Expr<'a> {
        // Hashing and comparing read every word, in memory that is seldom cached.
        self.fuel.charge(200 + value.bits() / 8);
        self.leaf(Head::Number, Leaf::Number(&value), || {
            let _ = self.fuel.limit("digits", value.bits(), self.most_bits());
            self.take(value.bits() as usize / 8);
            Leaf::Number(self.storage.keep_big(&value))
        })
    }

    /// A rounded number.
    pub fn float(&self, value: &Decimal) -> Expr<'a> {
        let keep = || Leaf::Float(self.storage.keep_float(value));
        self.leaf(Head::Float, Leaf::Float(value), keep)
    }

    /// A named symbol.
    pub fn symbol(&self, name: &str) -> Expr<'a> {
        self.named(Head::Symbol, name, &[])
    }

    /// A unit, by its name with the underscore.
    pub fn unit(&self, name: &str) -> Expr<'a> {
        self.named(Head::Unit, name, &[])
    }

    /// A call of a function that is not built in.
    pub fn call(&self, name: &str, args: &[Expr<'a>]) -> Expr<'a> {
        self.named(Head::Call, name, args)
    }

    pub(crate) fn named(&self, head: Head, name: &str, args: &[Expr<'a>]) -> Expr<'a> {
        let keep = || Leaf::Name(self.storage.bump.alloc_str(name));
        self.intern(head, portable_hash(name), args, |old| old == Leaf::Name(name), keep)
    }

    /// A numbered variable.
    pub fn variable(&self, index: u32, is_complex: bool) -> Expr<'a> {
        let leaf = Leaf::Variable { index, is_complex };
        self.intern(Head::Variable, index.into(), &[], |old| old == leaf, || leaf)
    }

    /// A seeded `random()`.
    pub fn draw(&self, id: u32) -> Expr<'a> {
        self.leaf(Head::Draw, Leaf::Draw(id), || Leaf::Draw(id))
    }

    /// A named constant, such as [`Head::Pi`].
    pub fn constant(&self, head: Head) -> Expr<'a> {
        self.operation(head, &[])
    }

    /// `true` or `false`.
    pub fn truth(&self, holds: bool) -> Expr<'a> {
        self.constant(if holds { Head::True } else { Head::False })
    }

    /// An operation on operands. A [`Head::Sum`] or [`Head::Product`] is flattened and sorted.
    pub fn node(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        match head {
            Head::Sum | Head::Product => self.flat_and_sorted(head, args),
            _ => self.operation(head, args),
        }
    }

    fn flat_and_sorted(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        // Flattening is the one way in which a node can be far wider than what its builder holds.
        let width: usize = args.iter().map(|arg| arg.operands(head).len()).sum();
        if self.fuel.limit("terms", width, self.limits.terms).is_err() {
            return self.constant(Head::Undef);
        }
        let mut flat = Exprs::new();
        args.iter().for_each(|arg| append(&mut flat, arg.operands(head)));
        match head {
            Head::Sum => crate::sort_terms(&mut flat),
            _ => flat.order_by(|a, b| a.cmp_as_factor(*b)),
        }
        self.sorted(head, &flat)
    }

    /// A sum or product of operands that are flat and in order already. It may have none, or one.
    pub fn sorted(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        match args {
            [] => self.int(i64::from(matches!(head, Head::Product | Head::Mul))),
            [only] => *only,
            _ => self.operation(head, args),
        }
    }

    fn operation(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        let known = match args {
            [] => common::constant(head),
            _ if Parents::are_used_below(self.next_id.get()) => self.among_parents(head, args),
            _ => None,
        };
        known.unwrap_or_else(|| self.intern(head, 0, args, |_| true, || Leaf::None))
    }

    /// `value where conditions`, or the value alone if there are none.
    pub fn scoped(&self, value: Expr<'a>, conditions: &[Expr<'a>]) -> Expr<'a> {
        let mut args = Exprs::new();
        args.push(value);
        append(&mut args, conditions);
        self.sorted(Head::Where, &args)
    }
}

fn work_of_finding(args: &[Expr<'_>]) -> u64 {
    30 + 15 * args.len() as u64
}

fn own_kinds(head: Head, leaf: Leaf<'_>, args: &[Expr<'_>]) -> Kinds {
    let kinds = match (head, leaf, args) {
        (_, Leaf::Variable { is_complex: true, .. }, _) => return Kinds::SYMBOL | Kinds::COMPLEX,
        (Head::Pow, _, [_, exponent]) => match exponent.number() {
            Some(n) if n.is_integer() && n.is_positive() => return Kinds::empty(),
            Some(n) if n.is_integer() => Kinds::DIVISION | Kinds::PARTIAL,
            _ => Kinds::ROOT | Kinds::PARTIAL,
        },
        (Head::PowReal | Head::Ln | Head::LnReal, _, [_, ..]) => head.kinds(),
        _ => return head.kinds(),
    };
    // A positive number has a logarithm, and every power.
    if args[0].number().is_some_and(Rational::is_positive) { kinds - Kinds::PARTIAL } else { kinds }
}
