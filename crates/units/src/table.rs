//! Every unit, with its exact size.

use std::hash::{Hash, Hasher};

/// The exponents of the metre, kilogram, second, ampere, kelvin, mole, candela and radian.
pub(crate) type Powers = [i8; 8];

/// One unit without a prefix.
#[derive(Debug)]
pub(crate) struct Entry {
    /// The printed one first, without the underscore.
    pub names: &'static [&'static str],
    pub powers: Powers,
    /// `p`, `q` and `n`, for a size of `p/q * 10^n` coherent SI units.
    pub size: (i64, i64, i64),
    /// The power of `pi` that multiplies the size.
    pub pi: i64,
    /// If it takes prefixes, the least and the greatest that an answer is given unasked.
    pub prefixes: Option<(i8, i8)>,
    /// For a thermometer: how many hundredths of a degree its zero is above absolute zero.
    pub zero: Option<i64>,
}

/// Entries live in the tables of this file alone, each once.
impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Entry {}

impl Hash for Entry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.names[0].hash(state);
    }
}

const fn unit(names: &'static [&'static str], powers: Powers, size: (i64, i64, i64)) -> Entry {
    Entry { names, powers, size, pi: 0, prefixes: None, zero: None }
}

const fn coherent(names: &'static [&'static str], powers: Powers) -> Entry {
    unit(names, powers, ONE).prefixed(-12, 12)
}

impl Entry {
    const fn prefixed(self, least: i8, greatest: i8) -> Self {
        Self { prefixes: Some((least, greatest)), ..self }
    }

    const fn times_pi(self, pi: i64) -> Self {
        Self { pi, ..self }
    }

    const fn with_zero(self, hundredths: i64) -> Self {
        Self { zero: Some(hundredths), ..self }
    }
}

const ONE: (i64, i64, i64) = (1, 1, 0);

const fn mksa(m: i8, kg: i8, s: i8, a: i8) -> Powers {
    [m, kg, s, a, 0, 0, 0, 0]
}

const LENGTH: Powers = mksa(1, 0, 0, 0);
const AREA: Powers = mksa(2, 0, 0, 0);
const VOLUME: Powers = mksa(3, 0, 0, 0);
const MASS: Powers = mksa(0, 1, 0, 0);
const TIME: Powers = mksa(0, 0, 1, 0);
const FORCE: Powers = mksa(1, 1, -2, 0);
const PRESSURE: Powers = mksa(-1, 1, -2, 0);
const ENERGY: Powers = mksa(2, 1, -2, 0);
const ACTION: Powers = mksa(2, 1, -1, 0);
const TEMPERATURE: Powers = [0, 0, 0, 0, 1, 0, 0, 0];
const ANGLE: Powers = [0, 0, 0, 0, 0, 0, 0, 1];

/// The avoirdupois pound, in units of 10^-8 kg.
const POUND: i64 = 45_359_237;
/// The US gallon of 231 cubic inches, in units of 10^-12 m^3.
const GALLON: i64 = 231 * 254 * 254 * 254;
/// The Julian year, in seconds.
const YEAR: i64 = 31_557_600;
/// The astronomical unit, in metres.
const AU: i64 = 149_597_870_700;
/// The digits of three constants that define the SI.
const PLANCK: i64 = 662_607_015;
const BOLTZMANN: i64 = 1_380_649;
const AVOGADRO: i64 = 602_214_076;

pub(crate) static UNITS: &[Entry] = &[
    unit(&["m"], LENGTH, ONE).prefixed(-12, 3),
    unit(&["g"], MASS, (1, 1, -3)).prefixed(-12, 3),
    unit(&["s"], TIME, ONE).prefixed(-12, 0),
    coherent(&["A"], mksa(0, 0, 0, 1)),
    unit(&["K"], TEMPERATURE, ONE).prefixed(0, 0),
    unit(&["mol"], [0, 0, 0, 0, 0, 1, 0, 0], ONE).prefixed(-12, 0),
    unit(&["cd"], [0, 0, 0, 0, 0, 0, 1, 0], ONE).prefixed(0, 0),
    unit(&["rad"], ANGLE, ONE).prefixed(0, 0),
    // Derived.
    coherent(&["Hz"], mksa(0, 0, -1, 0)),
    coherent(&["N"], FORCE),
    coherent(&["Pa"], PRESSURE),
    coherent(&["J"], ENERGY),
    coherent(&["W"], mksa(2, 1, -3, 0)),
    coherent(&["C"], mksa(0, 0, 1, 1)),
    coherent(&["V"], mksa(2, 1, -3, -1)),
    coherent(&["F"], mksa(-2, -1, 4, 2)),
    coherent(&["ohm", "\u{3a9}", "\u{2126}"], mksa(2, 1, -3, -2)),
    coherent(&["S"], mksa(-2, -1, 3, 2)),
    coherent(&["Wb"], mksa(2, 1, -2, -1)),
    coherent(&["T"], mksa(0, 1, -2, -1)),
    coherent(&["H"], mksa(2, 1, -2, -2)),
    coherent(&["kat"], [0, 0, -1, 0, 0, 1, 0, 0]),
    unit(&["sr"], [0, 0, 0, 0, 0, 0, 0, 2], ONE).prefixed(0, 0),
    unit(&["lm"], [0, 0, 0, 0, 0, 0, 1, 2], ONE).prefixed(0, 0),
    unit(&["lx"], [-2, 0, 0, 0, 0, 0, 1, 2], ONE).prefixed(0, 0),
    coherent(&["Bq"], mksa(0, 0, -1, 0)),
    unit(&["Gy"], mksa(2, 0, -2, 0), ONE).prefixed(-9, 3),
    unit(&["Sv"], mksa(2, 0, -2, 0), ONE).prefixed(-9, 0),
    // In use beside the SI.
    unit(&["t"], MASS, (1, 1, 3)).prefixed(0, 0),
    unit(&["L", "l"], VOLUME, (1, 1, -3)).prefixed(-9, 0),
    unit(&["ha"], AREA, (1, 1, 4)),
    unit(&["bar"], PRESSURE, (1, 1, 5)).prefixed(-3, 0),
    unit(&["atm"], PRESSURE, (101_325, 1, 0)),
    unit(&["eV"], ENERGY, (1_602_176_634, 1, -28)).prefixed(-3, 12),
    unit(&["Wh"], ENERGY, (3600, 1, 0)).prefixed(-3, 12),
    unit(&["cal"], ENERGY, (4184, 1, -3)).prefixed(0, 3),
    unit(&["au"], LENGTH, (AU, 1, 0)),
    unit(&["ly"], LENGTH, (299_792_458 * YEAR, 1, 0)),
    unit(&["pc"], LENGTH, (648_000 * AU, 1, 0)).times_pi(-1).prefixed(0, 0),
    // Time.
    unit(&["min"], TIME, (60, 1, 0)),
    unit(&["h"], TIME, (3600, 1, 0)),
    unit(&["day"], TIME, (86_400, 1, 0)),
    unit(&["week"], TIME, (7 * 86_400, 1, 0)),
    unit(&["month"], TIME, (YEAR, 12, 0)),
    unit(&["year"], TIME, (YEAR, 1, 0)),
    // Imperial and US.
    unit(&["in"], LENGTH, (254, 1, -4)),
    unit(&["ft"], LENGTH, (12 * 254, 1, -4)),
    unit(&["yd"], LENGTH, (36 * 254, 1, -4)),
    unit(&["mi"], LENGTH, (63_360 * 254, 1, -4)),
    unit(&["acre"], AREA, (43_560 * 144 * 254 * 254, 1, -8)),
    unit(&["oz"], MASS, (POUND, 16, -8)),
    unit(&["lb"], MASS, (POUND, 1, -8)),
    unit(&["shtn"], MASS, (2000 * POUND, 1, -8)),
    unit(&["lgtn"], MASS, (2240 * POUND, 1, -8)),
    unit(&["tsp"], VOLUME, (GALLON, 768, -12)),
    unit(&["tbsp"], VOLUME, (GALLON, 256, -12)),
    unit(&["floz"], VOLUME, (GALLON, 128, -12)),
    unit(&["cup"], VOLUME, (GALLON, 16, -12)),
    unit(&["pt"], VOLUME, (GALLON, 8, -12)),
    unit(&["qt"], VOLUME, (GALLON, 4, -12)),
    unit(&["gal"], VOLUME, (GALLON, 1, -12)),
    // Thermometers and angles.
    unit(&["degC", "°C"], TEMPERATURE, ONE).with_zero(27_315),
    unit(&["degF", "°F"], TEMPERATURE, (5, 9, 0)).with_zero(45_967),
    unit(&["deg", "°"], ANGLE, (1, 180, 0)).times_pi(1),
    unit(&["gon"], ANGLE, (1, 200, 0)).times_pi(1),
];

/// One degree of each thermometer, as a difference. No name that is read has the mark.
pub(crate) static DEGREES: &[Entry] =
    &[unit(&["degC'"], TEMPERATURE, ONE), unit(&["degF'"], TEMPERATURE, (5, 9, 0))];

/// The physical constants of CODATA 2022, each with its name in Mathematica last.
pub(crate) static CONSTANTS: &[Entry] = &[
    unit(&["c", "SpeedOfLight"], mksa(1, 0, -1, 0), (299_792_458, 1, 0)),
    unit(&["G", "GravitationalConstant"], mksa(3, -1, -2, 0), (667_430, 1, -16)),
    unit(&["hplanck", "PlanckConstant"], ACTION, (PLANCK, 1, -42)),
    unit(&["hbar", "ReducedPlanckConstant"], ACTION, (PLANCK, 2, -42)).times_pi(-1),
    unit(&["k", "BoltzmannConstant"], [2, 1, -2, 0, -1, 0, 0, 0], (BOLTZMANN, 1, -29)),
    unit(&["Na", "AvogadroConstant"], [0, 0, 0, 0, 0, -1, 0, 0], (AVOGADRO, 1, 15)),
    unit(&["R", "MolarGasConstant"], [2, 1, -2, 0, -1, -1, 0, 0], (BOLTZMANN * AVOGADRO, 1, -14)),
    unit(&["e", "ElementaryCharge"], mksa(0, 0, 1, 1), (1_602_176_634, 1, -28)),
    unit(&["me", "ElectronMass"], MASS, (91_093_837_139, 1, -41)),
    unit(&["mp", "ProtonMass"], MASS, (167_262_192_595, 1, -38)),
    unit(&["mn", "NeutronMass"], MASS, (167_492_750_056, 1, -38)),
    unit(&["g0", "StandardAccelerationOfGravity"], mksa(1, 0, -2, 0), (980_665, 1, -5)),
    unit(&["eps0", "ElectricConstant"], mksa(-3, -1, 4, 2), (88_541_878_188, 1, -22)),
    unit(&["mu0", "MagneticConstant"], mksa(1, 1, -2, -2), (125_663_706_127, 1, -17)),
];

/// The names that read as a unit with a prefix, and are better known as something else: what each
/// is read as, and what it is not.
pub(crate) const LOOKALIKES: &[(&str, &str, &str)] = &[
    ("at", "an attotonne", "the technical atmosphere, `98066.5_Pa`"),
    ("ct", "a centitonne", "the carat, `200_mg`"),
    ("kt", "a kilotonne", "the knot, `1852_m/_h`"),
    ("mt", "a millitonne", "the metric ton, `_t`"),
    ("nt", "a nanotonne", "the nit, `_cd/_m^2`"),
    ("rt", "a rontotonne", "the register ton, `100_ft^3`"),
    ("MT", "a megatesla", "the metric ton, `_t`"),
    ("RT", "a ronnatesla", "the ton of refrigeration"),
    ("PS", "a petasiemens", "the metric horsepower, `735.49875_W`"),
    ("Gs", "a gigasecond", "the gauss, `100_uT`"),
    ("krad", "a kiloradian", "the kilorad of a dose, `10_Gy`"),
    ("Mrad", "a megaradian", "the megarad of a dose, `10_kGy`"),
    ("fl", "a femtolitre", "the fluid ounce, `_floz`"),
    ("ql", "a quectolitre", "the quintal, `100_kg`"),
    ("EV", "an exavolt", "the electronvolt, `_eV`"),
    ("PA", "a petaampere", "the pascal, `_Pa`"),
];

/// Each prefix with its power of ten. The first for a power is the printed one.
#[rustfmt::skip]
pub(crate) const PREFIXES: &[(&str, i8)] = &[
    ("a", -18), ("f", -15), ("p", -12), ("n", -9), ("u", -6), ("\u{b5}", -6),
    ("\u{3bc}", -6), ("m", -3), ("c", -2), ("d", -1), ("da", 1), ("h", 2), ("k", 3), ("M", 6),
    ("G", 9), ("T", 12), ("P", 15), ("E", 18),
    ("q", -30), ("r", -27), ("y", -24), ("z", -21), ("Z", 21), ("Y", 24), ("R", 27), ("Q", 30),
];
