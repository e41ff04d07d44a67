//! One named unit, perhaps with a prefix.

use std::fmt;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use simplify_expr::MARK;
use simplify_number::Rational;

use crate::table::{CONSTANTS, DEGREES, Entry, LOOKALIKES, PREFIXES, UNITS};

/// A unit of the table with a prefix, such as `_km`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit {
    pub(crate) entry: &'static Entry,
    /// The prefix, as a power of ten.
    pub(crate) prefix: i8,
}

/// No name of a unit is longer, so nothing longer is near one.
const LONGEST_NAME: usize = 12;

impl Unit {
    /// The unit of this name. `_min` is no milli-inch, and `_hbar` no hundred bar. The underscore
    /// may be left out, unless the unit [needs it](Self::needs_underscore).
    pub fn named(name: &str) -> Option<Self> {
        match name.strip_prefix('_') {
            Some(bare) => Self::spelled(bare),
            None => Self::spelled(name).filter(|unit| !unit.needs_underscore()),
        }
    }

    fn spelled(name: &str) -> Option<Self> {
        static BY_NAME: LazyLock<FxHashMap<&str, &Entry>> = LazyLock::new(|| {
            let entries = [UNITS, DEGREES, CONSTANTS].into_iter().flatten();
            entries.flat_map(|entry| entry.names.iter().map(move |name| (*name, entry))).collect()
        });
        if let Some(entry) = BY_NAME.get(name) {
            return Some(Self { entry, prefix: 0 });
        }
        let mut likely = PREFIXES.iter().filter(|it| it.0.bytes().next() == name.bytes().next());
        likely.find_map(|&(letters, prefix)| {
            let entry = *BY_NAME.get(name.strip_prefix(letters)?)?;
            entry.prefixes.is_some().then_some(Self { entry, prefix })
        })
    }

    /// Whether its bare name is something else, as `c` is a letter and `Rs` are rupees.
    pub fn needs_underscore(self) -> bool {
        self.is_constant() || self.prefix.abs() > 18
    }

    /// Whether it is a physical constant.
    pub fn is_constant(self) -> bool {
        CONSTANTS.as_ptr_range().contains(&std::ptr::from_ref(self.entry))
    }

    /// What Mathematica calls it, if it is a physical constant.
    pub fn long_name(self) -> Option<&'static str> {
        self.entry.names.last().copied().filter(|_| self.is_constant())
    }

    /// The warning for a name that reads as a unit with a prefix, and is better known as another.
    pub fn doubt(name: &str) -> Option<String> {
        let bare = name.trim_start_matches('_');
        let (_, read, meant) = LOOKALIKES.iter().find(|row| row.0 == bare)?;
        Some(format!("`{name}` is read as {read}, not as {meant}"))
    }

    /// For a thermometer, the difference of one degree.
    pub fn degree(self) -> Option<Self> {
        self.entry.zero.and_then(|_| Self::spelled(&format!("{}{MARK}", self.entry.names[0])))
    }

    /// The unit that is printed for it: the thermometer for its degree, and else itself.
    pub fn shown(self) -> Self {
        self.entry.names[0].strip_suffix(MARK).and_then(Self::spelled).unwrap_or(self)
    }

    /// The printed name, with its underscore.
    pub fn name(self) -> String {
        let prefix = PREFIXES.iter().find(|prefix| prefix.1 == self.prefix);
        ["_", prefix.map_or("", |prefix| prefix.0), self.entry.names[0]].concat()
    }

    /// Every unit without a prefix, and every constant.
    pub fn all() -> impl Iterator<Item = Self> {
        UNITS.iter().chain(CONSTANTS).map(|entry| Self { entry, prefix: 0 })
    }

    /// Every unit, with each prefix that an answer may be given.
    pub fn usual() -> impl Iterator<Item = Self> {
        Self::all().flat_map(|unit| {
            let (least, greatest) = unit.entry.prefixes.unwrap_or_default();
            (least..=greatest).step_by(3).map(move |prefix| Self { prefix, ..unit })
        })
    }

    /// Whether people write this prefix before it, as they do not in `at` and `dam`.
    pub fn has_usual_prefix(self) -> bool {
        let (least, greatest) = self.entry.prefixes.unwrap_or_default();
        (least..=greatest).contains(&self.prefix)
            && (self.prefix % 3 == 0 || self.prefix < 0 && matches!(self.entry.names[0], "m" | "L"))
    }

    /// Whether a prefix may stand before it.
    pub fn takes_prefixes(self) -> bool {
        self.entry.prefixes.is_some()
    }

    /// The unit that an unknown name spells out, or else most resembles, if any does.
    pub fn nearest(name: &str) -> Option<Self> {
        let name = name.strip_prefix('_').unwrap_or(name);
        if let Some(&[(unit, 1)]) = crate::in_english(name).as_deref() {
            return Some(unit);
        }
        if name.len() > LONGEST_NAME {
            return None;
        }
        let scored = Self::usual().map(|unit| {
            let own = unit.to_string();
            let shared = own[1..].chars().zip(name.chars()).take_while(|(a, b)| a == b).count();
            let edits = strsim::osa_distance(&own[1..].to_lowercase(), &name.to_lowercase());
            ((edits, LONGEST_NAME - shared, unit.prefix != 0), unit)
        });
        let ((edits, ..), unit) = scored.min_by_key(|(score, _)| *score)?;
        let length = name.chars().count();
        (edits < length && edits <= 1 + length / 4).then_some(unit)
    }

    /// Its size in coherent SI units, but for a power of `pi`.
    pub(crate) fn rational_size(self) -> Rational {
        let (p, q, tens) = self.entry.size;
        let size = Rational::ratio(p, q);
        match tens + i64::from(self.prefix) {
            0 => size,
            tens => size * Rational::from(10).pow(tens),
        }
    }

    /// Its size in coherent SI units, roughly.
    pub(crate) fn rough_size(self) -> f64 {
        self.rational_size().to_f64() * std::f64::consts::PI.powi(self.entry.pi as i32)
    }

    /// For a thermometer, what to add to a reading to count its degrees from absolute zero.
    pub fn zero(self) -> Option<Rational> {
        self.entry.zero.map(|hundredths| Rational::ratio(hundredths, 100))
    }

    /// Whether it measures angles.
    pub fn is_angle(self) -> bool {
        self.entry.powers == [0, 0, 0, 0, 0, 0, 0, 1]
    }
}

/// The name in ASCII, with its underscore.
impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown().name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_prefixed_name_reads_back_as_its_unit() {
        for unit in Unit::all() {
            let prefixes = PREFIXES.iter().map(|prefix| prefix.1).filter(|_| unit.takes_prefixes());
            for prefix in prefixes.chain([0]) {
                let unit = Unit { prefix, ..unit };
                // These belong to the foot, the pint, the quart and a constant.
                let is_hidden =
                    matches!(&*unit.name(), "_ft" | "_pt" | "_qt" | "_hbar") && prefix != 0;
                assert_eq!(Unit::named(&unit.to_string()) == Some(unit), !is_hidden, "{unit}");
            }
        }
    }

    #[test]
    fn each_lookalike_is_a_unit_with_a_prefix() {
        for (name, ..) in LOOKALIKES {
            assert!(Unit::spelled(name).is_some_and(|unit| unit.prefix != 0), "{name}");
        }
    }

    #[test]
    fn a_typo_suggests_the_nearest_unit() {
        let nearest = |name| Unit::nearest(name).map(|unit| unit.to_string());
        assert_eq!(nearest("_KM").as_deref(), Some("_km"));
        assert_eq!(nearest("_yaer").as_deref(), Some("_year"));
        assert_eq!(nearest("_lbs").as_deref(), Some("_lb"));
        assert_eq!(nearest("_kilometers").as_deref(), Some("_km"));
        assert_eq!(nearest("_xxxxxx"), None);
    }
}
