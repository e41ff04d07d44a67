//! Where expressions live, and the constructors that keep them unique. None of these simplifies.

use std::cell::{Cell, RefCell};
use std::hash::{Hash, Hasher};

use bumpalo::Bump;
use hashbrown::HashTable;
use rustc_hash::FxHasher;
use simplify_number::meter::{self, Halt};
use simplify_number::{Decimal, Rational};

use crate::node::Node;
use crate::parents::Parents;
use crate::{Expr, Exprs, Head, Kinds, Leaf, Limits, Memo, append, images};

/// The memory of one request. It outlives the [`Arena`] that fills it, and can then be reset.
#[derive(Default)]
pub struct Storage {
    bump: Bump,
    // bumpalo runs no destructors, so numbers that own heap memory live beside it.
    big_numbers: typed_arena::Arena<Rational>,
    floats: typed_arena::Arena<Decimal>,
}

impl Storage {
    /// Frees every expression, keeping the largest block for the next request.
    pub fn reset(&mut self) {
        self.bump.reset();
        if self.big_numbers.len() + self.floats.len() > 0 {
            (self.big_numbers, self.floats) = Default::default();
        }
    }
}

/// The integers from `-COMMON` to `COMMON` are found without hashing.
const COMMON: i64 = 8;
const CACHED_BYTES: usize = 4 << 20;

/// Builds expressions, each distinct one once.
pub struct Arena<'a> {
    storage: &'a Storage,
    limits: Limits,
    bytes: Cell<usize>,
    count: Cell<u32>,
    parents: RefCell<Parents<'a>>,
    /// Each node that is not among the parents, beside its hash, so that growing the table reads none.
    nodes: RefCell<HashTable<(u64, Expr<'a>), &'a Bump>>,
    common: [Cell<Option<Expr<'a>>>; 2 * COMMON as usize + 1],
}

impl<'a> Arena<'a> {
    /// An empty arena, with the default limits.
    pub fn new(storage: &'a Storage) -> Self {
        Self::within(Limits::default(), storage)
    }

    /// An empty arena, which halts the request rather than pass a limit.
    pub fn within(limits: Limits, storage: &'a Storage) -> Self {
        let nodes = RefCell::new(HashTable::with_capacity_in(224, &storage.bump));
        let (bytes, count, parents, common) = Default::default();
        Self { storage, limits, bytes, count, parents, nodes, common }
    }

    /// How large the request may be.
    #[inline]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The bits that an exact number may have.
    pub fn most_bits(&self) -> u64 {
        (self.limits.digits as u64).saturating_mul(3322) / 1000 + 1
    }

    /// Pays for memory that is about to be taken.
    #[inline]
    fn take(&self, bytes: usize) {
        self.bytes.set(self.bytes.get() + bytes);
        if self.bytes.get() > self.limits.arena_bytes {
            meter::halt(Halt::Limit("arena-bytes"));
        }
        // Beyond the processor's caches, each byte takes longer.
        let rate = if self.bytes.get() > CACHED_BYTES { 8 } else { 1 };
        meter::charge_estimate(rate * bytes as u64);
    }

    #[cold]
    fn check_width(&self, head: Head, args: &[Expr<'a>]) {
        let (count, most, name) = match head {
            Head::Matrix => {
                (args.iter().map(|row| row.args().len()).sum(), self.limits.elements, "elements")
            }
            Head::List => (args.len(), self.limits.elements, "elements"),
            _ => (args.len(), self.limits.terms, "terms"),
        };
        if count > most {
            meter::halt(Halt::Limit(name));
        }
    }

    /// Finds the node with these parts, or stores it with the leaf that `keep` gives.
    #[inline]
    fn intern(
        &self,
        head: Head,
        leaf: Leaf<'_>,
        args: &[Expr<'a>],
        keep: impl FnOnce() -> Leaf<'a>,
    ) -> Expr<'a> {
        meter::charge_estimate(30 + 15 * args.len() as u64);
        let mut hasher = FxHasher::default();
        hasher.write_u64(head as u64);
        match leaf {
            Leaf::None => {}
            Leaf::Number(value) if let Some((p, q)) = value.to_small() => (p, q).hash(&mut hasher),
            Leaf::Number(value) => {
                // Hashing and comparing read every word, in memory that is seldom cached.
                meter::charge_estimate(200 + value.bits() / 8);
                leaf.hash(&mut hasher);
            }
            _ => leaf.hash(&mut hasher),
        }
        args.iter().for_each(|arg| arg.hash(&mut hasher));
        let hash = hasher.finish();
        if matches!(leaf, Leaf::None)
            && Parents::are_used_among(self.node_count())
            && let Some(node) = self.among_parents(hash, head, args)
        {
            return node;
        }
        let mut nodes = self.nodes.borrow_mut();
        let is_same = |(own, old): &(u64, Expr<'a>)| {
            *own == hash
                && old.is(head)
                && old.args() == args
                && (matches!(leaf, Leaf::None) || old.leaf() == leaf)
        };
        match nodes.find(hash, is_same) {
            Some(old) => old.1,
            None => {
                let new = self.store(hash, head, keep(), args);
                nodes.insert_unique(hash, (hash, new), |old| old.0);
                new
            }
        }
    }

    #[inline(never)]
    fn among_parents(&self, hash: u64, head: Head, args: &[Expr<'a>]) -> Option<Expr<'a>> {
        let mut parents = self.parents.borrow_mut();
        let slot = parents.slot(head, args)?;
        Some(*slot.get_or_insert_with(|| self.store(hash, head, Leaf::None, args)))
    }

    fn store(&self, hash: u64, head: Head, leaf: Leaf<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        if args.len() > self.limits.terms.min(self.limits.elements) || head == Head::Matrix {
            self.check_width(head, args);
        }
        self.take(size_of::<Node>() + size_of_val(args));

        let (mut kinds, mut size) = (own_kinds(head, leaf, args), 1_u32);
        let args: &[_] = if args.is_empty() {
            &[]
        } else {
            self.storage.bump.alloc_slice_fill_with(args.len(), |place| {
                (kinds, size) =
                    (kinds | args[place].kinds(), size.saturating_add(args[place].size()));
                args[place]
            })
        };
        if head == Head::Held {
            kinds -= Kinds::LIST | Kinds::MATRIX;
        }
        let id = self.count.replace(self.count.get() + 1);
        Expr(self.storage.bump.alloc(Node { hash, id, size, kinds, head, leaf, args }))
    }

    /// The number of distinct expressions built so far.
    pub fn node_count(&self) -> usize {
        self.count.get() as usize
    }

    /// The bytes that the expressions and their numbers take.
    pub fn bytes(&self) -> usize {
        self.bytes.get()
    }

    /// An exact number.
    #[inline]
    pub fn number(&self, value: Rational) -> Expr<'a> {
        match value.to_i64() {
            Some(n) => self.int(n),
            None => self.intern_number(&value),
        }
    }

    /// An integer.
    #[inline]
    pub fn int(&self, n: i64) -> Expr<'a> {
        if !(-COMMON..=COMMON).contains(&n) {
            return self.intern_number(&n.into());
        }
        let slot = &self.common[(n + COMMON) as usize];
        slot.get().unwrap_or_else(|| {
            let node = self.intern_number(&n.into());
            slot.set(Some(node));
            node
        })
    }

    /// The fraction `p/q`, for a nonzero `q`.
    pub fn ratio(&self, p: i64, q: i64) -> Expr<'a> {
        self.number(Rational::ratio(p, q))
    }

    fn intern_number(&self, value: &Rational) -> Expr<'a> {
        self.intern(Head::Number, Leaf::Number(value), &[], || match value.to_small() {
            Some(_) => Leaf::Number(self.storage.bump.alloc(value.clone())),
            None if value.bits() > self.most_bits() => meter::halt(Halt::Limit("digits")),
            None => {
                self.take(value.bits() as usize / 8);

                Leaf::Number(self.storage.big_numbers.alloc(value.clone()))
            }
        })
    }

    /// A rounded number.
    pub fn float(&self, value: &Decimal) -> Expr<'a> {
        let keep = || Leaf::Float(self.storage.floats.alloc(value.clone()));
        self.intern(Head::Float, Leaf::Float(value), &[], keep)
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

    fn named(&self, head: Head, name: &str, args: &[Expr<'a>]) -> Expr<'a> {
        self.intern(head, Leaf::Name(name), args, || Leaf::Name(self.storage.bump.alloc_str(name)))
    }

    /// A numbered variable.
    pub fn variable(&self, index: u32, is_complex: bool) -> Expr<'a> {
        let leaf = Leaf::Variable { index, is_complex };
        self.intern(Head::Variable, leaf, &[], || leaf)
    }

    /// A seeded `random()`.
    pub fn draw(&self, id: u32) -> Expr<'a> {
        self.intern(Head::Draw, Leaf::Draw(id), &[], || Leaf::Draw(id))
    }

    /// A named constant, such as [`Head::Pi`].
    pub fn constant(&self, head: Head) -> Expr<'a> {
        self.node(head, &[])
    }

    /// `true` or `false`.
    pub fn truth(&self, holds: bool) -> Expr<'a> {
        self.constant(if holds { Head::True } else { Head::False })
    }

    /// An operation on operands. A [`Head::Sum`] or [`Head::Product`] is flattened and sorted.
    pub fn node(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        if !matches!(head, Head::Sum | Head::Product) {
            return self.operation(head, args);
        }
        if head == Head::Product
            && !args.iter().any(|arg| arg.is(head))
            && args.is_sorted_by(|a, b| a.cmp_as_factor(*b).is_le())
        {
            return self.sorted(head, args);
        }
        self.flat_and_sorted(head, args)
    }

    fn flat_and_sorted(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        let mut flat = Exprs::with_capacity(args.len());
        args.iter().for_each(|arg| append(&mut flat, arg.operands(head)));
        match head {
            Head::Sum => crate::sort_terms(&mut flat),
            _ => flat.sort_by(|a, b| a.cmp_as_factor(*b)),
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

    /// One copy of the hottest path, shared by all its callers.
    #[inline(never)]
    fn operation(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        self.intern(head, Leaf::None, args, || Leaf::None)
    }

    /// `value where conditions`, or the value alone if there are none.
    pub fn scoped(&self, value: Expr<'a>, conditions: &[Expr<'a>]) -> Expr<'a> {
        if conditions.is_empty() {
            return value;
        }
        let mut args = Exprs::from_slice(&[value]);
        append(&mut args, conditions);
        self.sorted(Head::Where, &args)
    }

    /// The same operation on other operands.
    pub fn with_args(&self, expr: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        match expr.leaf() {
            _ if args == expr.args() => expr,
            Leaf::None => self.node(expr.head(), args),
            leaf => self.intern(expr.head(), leaf, args, || leaf),
        }
    }

    /// The same operation on the images of its operands.
    pub fn map_args(&self, expr: Expr<'a>, image: impl FnMut(Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        self.with_args(expr, &images(expr.args(), image))
    }

    /// Replaces each outermost subtree for which `image` gives something, looking only into
    /// subtrees that have one of `kinds`. It may be asked twice about a small one.
    pub fn replace(
        &self,
        expr: Expr<'a>,
        kinds: Kinds,
        mut image: impl FnMut(Expr<'a>) -> Option<Expr<'a>>,
    ) -> Expr<'a> {
        self.replace_once(expr, kinds, &mut image, &Memo::default())
    }

    fn replace_once(
        &self,
        expr: Expr<'a>,
        kinds: Kinds,
        image: &mut impl FnMut(Expr<'a>) -> Option<Expr<'a>>,
        done: &Memo<Expr<'a>>,
    ) -> Expr<'a> {
        if !expr.has(kinds) {
            return expr;
        }
        done.get_or_if_large(expr, || {
            image(expr).unwrap_or_else(|| {
                self.map_args(expr, |arg| self.replace_once(arg, kinds, image, done))
            })
        })
    }
}

#[inline]
fn own_kinds(head: Head, leaf: Leaf<'_>, args: &[Expr<'_>]) -> Kinds {
    match (head, leaf, args) {
        (_, Leaf::Variable { is_complex: true, .. }, _) => Kinds::SYMBOL | Kinds::COMPLEX,
        (Head::Pow, _, [_, exponent]) => match exponent.number() {
            Some(n) if n.is_integer() && n.is_positive() => Kinds::empty(),
            Some(n) if n.is_integer() => Kinds::DIVISION,
            _ => Kinds::ROOT,
        },
        _ => head.kinds(),
    }
}
