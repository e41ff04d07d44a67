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

/// The places of mass, current and amount. Every derived unit has one of them in it.
const OF_DERIVED_UNITS: [usize; 3] = [1, 3, 5];

/// The words that units with these exponents take to write, then whether they lack a numerator.
fn awkwardness<'n>(exponents: impl Iterator<Item = &'n Rational>) -> (usize, bool) {
    exponents.filter(|n| !n.is_zero()).fold((0, true), |(words, are_all_below), n| {
        let own = if matches!(n.to_i64(), Some(1 | -1)) { 1 } else { 2 };
        (words + own, are_all_below && n.is_negative())
    })
}

impl Measure {
    /// The words that it takes to write.
    fn length(&self) -> usize {
        awkwardness(self.0.iter().map(|(_, n)| n)).0
    }

    /// A measure of the same dimension: this one with like units merged, unless SI units are
    /// shorter. It has no physical constant, and a lone degree of difference is the kelvin.
    pub fn tidied(&self) -> Self {
        let tidy = self.shortest();
        let has_constant = self.0.iter().any(|(unit, _)| unit.is_constant());
        match has_constant || tidy.only().is_some_and(|unit| unit.shown() != unit) {
            true => self.dimension().in_si_units(),
            false => tidy,
        }
    }

    fn shortest(&self) -> Self {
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
        let mut of_light = ["lm", "lx"].into_iter().filter_map(Unit::named);
        if let Some(unit) = of_light.find(|unit| self.is(&unit.entry.powers)) {
            return unit.into();
        }
        let plain_length = awkwardness(self.0.iter()).0;
        if plain_length < 2 || OF_DERIVED_UNITS.iter().all(|&k| self.0[k].is_zero()) {
            return self.in_base_units();
        }
        // An acceleration is not `_N/_kg`: the rest brings in no mass, current or amount.
        let is_natural = |unit: &Unit| {
            OF_DERIVED_UNITS.iter().all(|&k| unit.entry.powers[k] == 0 || !self.0[k].is_zero())
        };
        let rest = |unit: Unit, n: i64| self.clone().times(unit.entry.powers, &(-n).into());
        let rated =
            |unit: Unit, n: i64| (awkwardness(rest(unit, n).0.iter().chain([&n.into()])), unit, n);
        let units = DERIVED.into_iter().filter_map(Unit::named).filter(is_natural);
        let candidates = units.flat_map(|unit| [1, -1, 2, -2].map(|n| rated(unit, n)));
        match candidates.min_by_key(|candidate| candidate.0) {
            Some(((length, _), unit, n)) if length < plain_length => {
                Measure(vec![(unit, n.into())]).times(&rest(unit, n).in_base_units())
            }
            _ => self.in_base_units(),
        }
    }
}

impl Unit {
    /// The largest unit of which the amount is exactly one, or whole minutes, hours or days.
    fn up_its_ladder(self, amount: &Rational) -> Option<Self> {
        let size = amount * &self.rational_size();
        let own = self.name();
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
