//! The unit that a person would choose for an answer.

use simplify_number::Rational;

use crate::{Dimension, Measure, Unit};

/// The derived units that may stand for base units. Of two that fit alike, the earlier wins.
const DERIVED: [&str; 13] = ["W", "J", "N", "Pa", "C", "V", "ohm", "F", "H", "T", "S", "Wb", "kat"];

/// Units that people count in one another, from the smallest.
const LADDERS: [&[&str]; 8] = [
    &["s", "min", "h", "day"],
    &["day", "week"],
    &["day", "month", "year"],
    &["in", "ft", "yd", "mi"],
    &["oz", "lb", "shtn"],
    &["tsp", "tbsp", "floz", "cup", "pt", "qt", "gal"],
    &["mm", "cm", "m"],
    &["kg", "t"],
];

impl Measure {
    /// The words that it takes to write.
    fn length(&self) -> usize {
        self.0.iter().map(|(_, n)| if n.abs().is_one() { 1 } else { 2 }).sum()
    }

    /// The length first, then whether it lacks a numerator.
    fn awkwardness(&self) -> (usize, bool) {
        (self.length(), self.0.iter().all(|(_, n)| n.is_negative()))
    }

    /// A measure of the same dimension: this one with like units merged, unless SI units are
    /// shorter.
    pub fn tidied(&self) -> Self {
        if self.only().is_some() {
            return self.clone();
        }
        let merged = self.0.iter().fold(Self::default(), |all, (unit, n)| {
            let alike = self.0.iter().find(|first| first.0.entry.powers == unit.entry.powers);
            all.times(&Self(vec![(alike.map_or(*unit, |first| first.0), n.clone())]))
        });
        if merged.only().is_some() {
            return merged;
        }
        let coherent = self.dimension().in_si_units();
        let is_mixed = merged != *self;
        if coherent.length() < merged.length() + usize::from(is_mixed) { coherent } else { merged }
    }

    /// A unit in which `amount` of this one reads better, and what to multiply the amount by.
    pub fn fitted_to(&self, amount: &Rational) -> Option<(Self, Rational)> {
        let (unit, amount) = (self.only().filter(|_| !amount.is_zero())?, amount.abs());
        let better = unit.up_its_ladder(&amount).or_else(|| unit.with_fitting_prefix(&amount));
        let better = better.filter(|better| *better != unit)?;
        Some((better.into(), unit.rational_size() / better.rational_size()))
    }
}

impl Dimension {
    /// Base units, beside at most one derived unit where that is shorter.
    fn in_si_units(&self) -> Measure {
        let plain = self.in_base_units();
        // Every derived unit has a mass, a current or an amount in it, and takes a word of its own.
        if plain.length() < 2 || [1, 3, 5].iter().all(|&k| self.0[k].is_zero()) {
            return plain;
        }
        let candidates = DERIVED.into_iter().filter_map(Unit::named).flat_map(|unit| {
            [1, -1, 2, -2].into_iter().filter_map(move |n: i64| {
                let rest = self.clone().times(unit.entry.powers, &(-n).into());
                // An acceleration is not `_N/_kg`: the rest brings in no mass, current or amount.
                let is_natural =
                    [1, 3, 5].iter().all(|&k| rest.0[k].is_zero() || !self.0[k].is_zero());
                is_natural.then(|| Measure(vec![(unit, n.into())]).times(&rest.in_base_units()))
            })
        });
        let shortest = candidates.min_by_key(Measure::awkwardness);
        shortest.filter(|derived| derived.length() < plain.length()).unwrap_or(plain)
    }
}

impl Unit {
    /// The largest unit of which the amount is exactly one, or whole minutes, hours or days.
    fn up_its_ladder(self, amount: &Rational) -> Option<Self> {
        let size = amount * &self.rational_size();
        let own = self.to_string();
        let ladders = LADDERS.iter().filter(|ladder| ladder.contains(&&own[1..]));
        let fitting = ladders.flat_map(|ladder| {
            let rungs = ladder.iter().filter_map(|name| Self::named(name));
            rungs.filter(|rung| match &size / &rung.rational_size() {
                count if ladder[0] == "s" => count.is_integer() && count <= *amount,
                count => count.is_one(),
            })
        });
        let best = fitting.max_by_key(|rung| rung.rational_size()).filter(|rung| *rung != self)?;
        best.up_its_ladder(&(size / best.rational_size())).or(Some(best))
    }

    /// An amount from 0.1 to 1000 keeps its prefix. Any other gets one that leaves from 1 to 1000.
    fn with_fitting_prefix(self, amount: &Rational) -> Option<Self> {
        let (least, greatest) = self.entry.prefixes.filter(|range| range.0 < range.1)?;
        if (Rational::ratio(1, 10)..Rational::from(1000)).contains(amount) {
            return None;
        }
        let size = amount * &self.rational_size();
        let mut usual = (least..=greatest).rev().step_by(3).map(|prefix| Self { prefix, ..self });
        let fitting = usual.find(|unit| unit.rational_size() <= size)?;
        let count = size / fitting.rational_size();
        // Far beyond the last prefix, the amount needs an exponent anyway.
        (count < Rational::from(1_000_000))
            .then(|| fitting.up_its_ladder(&count).unwrap_or(fitting))
    }
}
