//! Values with labels: `x = 2`, `x = 1 or x = 3`, `x = 2, y = 9`, `(x, y) = (2, 9)`.

use simplify_expr::{Arena, Expr, Exprs, Head, require, with_stack};
use simplify_number::Sorting;

use super::{is_statement, symbols_of};

/// What some labels are said to be.
pub(crate) struct Solutions<'a> {
    /// In the order that a tuple of their values would have.
    pub labels: Exprs<'a>,
    /// For each solution, the value of each label.
    pub rows: Vec<Exprs<'a>>,
}

/// The members of `a = b = c`, of which any link may be `≈`.
pub(crate) fn chain(expr: Expr<'_>) -> Option<Exprs<'_>> {
    let mut members = Exprs::new();
    for link in expr.operands(Head::And) {
        require(matches!(link.head(), Head::Equal | Head::Approximately))?;
        if members.is_empty() {
            members.push(link.arg(0));
        }
        require(members.last() == Some(&link.arg(0)))?;
        members.push(link.arg(1));
    }
    Some(members)
}

/// A name, or the capitals of a segment.
fn is_label(expr: Expr<'_>) -> bool {
    let is_capital = |letter: &Expr<'_>| {
        letter.is(Head::Symbol)
            && letter.name().is_some_and(|name| name.chars().all(char::is_uppercase))
    };
    expr.is(Head::Symbol) || expr.is(Head::Mul) && expr.args().iter().all(is_capital)
}

struct Gathering<'g, 'a, F> {
    rows: Vec<Vec<(Expr<'a>, Expr<'a>)>>,
    /// Whether the next value belongs to another solution than the last.
    starts_row: bool,
    has_tuple_of_labels: bool,
    value_of: &'g F,
}

impl<'a, F: Fn(&[Expr<'a>]) -> Expr<'a>> Gathering<'_, 'a, F> {
    fn gather(&mut self, item: Expr<'a>) -> Option<()> {
        if let Some(members) = chain(item) {
            return self.assignment(&members);
        }
        match (item.head(), item.args()) {
            (Head::In, &[label, set]) if set.is(Head::Set) => self.assignment(&[label, set]),
            (Head::Set | Head::And | Head::Or, items @ [_, ..]) => {
                for (place, &own) in items.iter().enumerate() {
                    self.starts_row |= item.is(Head::Or) && place > 0;
                    with_stack(|| self.gather(own))?;
                }
                Some(())
            }
            _ => None,
        }
    }

    fn assignment(&mut self, members: &[Expr<'a>]) -> Option<()> {
        let is_tuple = |expr: Expr<'a>| matches!(expr.head(), Head::Pair | Head::Tuple);
        // In `x = y = 3` both are labels.
        let count =
            members[..members.len() - 1].iter().take_while(|&&member| is_label(member)).count();
        let (labels, members) = members.split_at(count.max(1));
        let value = (self.value_of)(members);
        require(!is_statement(value))?;
        for (place, &value) in value.operands(Head::Set).iter().enumerate() {
            self.starts_row |= place > 0;
            match *labels {
                [names] if is_tuple(names) => {
                    require(is_tuple(value) && value.args().len() == names.args().len())?;
                    self.has_tuple_of_labels = true;
                    let mut pairs = names.args().iter().zip(value.args());
                    pairs.try_for_each(|(&label, &value)| self.add(label, value))?;
                }
                _ => labels.iter().try_for_each(|&label| self.add(label, value))?,
            }
        }
        // An empty set is a value like any other.
        match (labels, value.is(Head::Set) && value.args().is_empty()) {
            (&[label], true) => self.add(label, value),
            _ => Some(()),
        }
    }

    fn add(&mut self, label: Expr<'a>, value: Expr<'a>) -> Option<()> {
        const MOST_LABELS: usize = 1000;
        require(is_label(label))?;
        let starts_row = std::mem::take(&mut self.starts_row);
        match self.rows.last_mut() {
            Some(row) if !starts_row && row.iter().all(|(other, _)| *other != label) => {
                require(row.len() < MOST_LABELS)?;
                row.push((label, value));
            }
            _ => self.rows.push(vec![(label, value)]),
        }
        Some(())
    }
}

impl<'a> Solutions<'a> {
    /// `value_of` chooses among the members of a chain that follow its label.
    pub fn of(
        expr: Expr<'a>,
        value_of: &impl Fn(&[Expr<'a>]) -> Expr<'a>,
        arena: &Arena<'a>,
    ) -> Option<Self> {
        let mut all =
            Gathering { rows: Vec::new(), starts_row: true, has_tuple_of_labels: false, value_of };
        all.gather(expr)?;
        let mut labels: Exprs = all.rows.first()?.iter().map(|(label, _)| *label).collect();
        if !all.has_tuple_of_labels {
            put_in_customary_order(&mut labels);
        }
        let in_order = |row: &Vec<(Expr<'a>, Expr<'a>)>| {
            require(row.len() == labels.len())?;
            let value = |label: &Expr<'a>| Some(row.iter().find(|(own, _)| own == label)?.1);
            labels.iter().map(value).collect::<Option<Exprs>>()
        };
        let rows = all.rows.iter().map(in_order).collect::<Option<Vec<_>>>()?;
        let mut unknowns: Exprs =
            labels.iter().flat_map(|&label| symbols_of(label, arena)).collect();
        unknowns.order();
        let is_solved = |&value: &Expr<'a>| {
            symbols_of(value, arena).iter().all(|symbol| unknowns.binary_search(symbol).is_err())
        };
        rows.iter().flatten().all(is_solved).then_some(Self { labels, rows })
    }

    /// The solutions without their labels: a value, a tuple, or a set of those.
    pub fn values(&self, arena: &Arena<'a>) -> Expr<'a> {
        let rows = self.rows.iter().map(|row| arena.sorted(Head::Tuple, row));
        arena.sorted(Head::Set, &rows.collect::<Exprs>())
    }

    /// The same, with tuples in the order of other labels, if those are the same ones.
    pub fn values_by(&self, labels: &[Expr<'a>], arena: &Arena<'a>) -> Option<Expr<'a>> {
        require(labels.len() == self.labels.len())?;
        let place_of = |label| self.labels.iter().position(|own| own == label);
        let places = labels.iter().map(place_of).collect::<Option<Vec<_>>>()?;
        let rows = self.rows.iter().map(|row| places.iter().map(|&place| row[place]).collect());
        Some(Self { labels: labels.into(), rows: rows.collect() }.values(arena))
    }

    /// The letter that all labels have: `x` of `x`, of `x_{1,2}`, and of `x_1` and `x_2`.
    pub fn stem(&self) -> Option<&'a str> {
        let mut stems = self.labels.iter().map(|label| Some(stem_and_number(label.name()?).0));
        let first = stems.next()??;
        stems.all(|stem| stem == Some(first)).then_some(first)
    }

    /// `x_1 = 2, x_2 = 5` as two values of one symbol.
    pub fn as_roots(&self, arena: &Arena<'a>) -> Option<Expr<'a>> {
        self.stem()?;
        match &self.rows[..] {
            _ if self.labels.len() == 1 => Some(self.values(arena)),
            [row] => Some(arena.node(Head::Set, row)),
            _ => None,
        }
    }
}

fn stem_and_number(name: &str) -> (&str, Option<u32>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "_,{}".contains(c));
    (stem, name[stem.len()..].trim_start_matches('_').parse().ok())
}

/// `y, x` and `x_2, x_1` are sorted. `m, b` has no order but the one typed.
fn put_in_customary_order(labels: &mut Exprs<'_>) {
    let key = |label: &Expr<'_>| {
        let (stem, number) = stem_and_number(label.name()?);
        Some(u64::from(stem.parse::<char>().ok()?) + u64::from(number.unwrap_or(0)))
    };
    let mut sorted = labels.clone();
    sorted.order_by_key(key);
    let follow = |pair: &[Expr<'_>]| key(&pair[0]).is_some_and(|n| Some(n + 1) == key(&pair[1]));
    if sorted.windows(2).all(follow) {
        *labels = sorted;
    }
}
