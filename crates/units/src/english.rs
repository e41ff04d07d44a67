//! What people call units in English.

use crate::Unit;

#[rustfmt::skip]
const PREFIXES: [(&str, i8); 11] = [
    ("pico", -12), ("nano", -9), ("micro", -6), ("milli", -3), ("centi", -2), ("deci", -1),
    ("hecto", 2), ("kilo", 3), ("mega", 6), ("giga", 9), ("tera", 12),
];

/// The symbol for a lower-case name in the singular.
fn symbol(name: &str) -> Option<&'static str> {
    Some(match name {
        "meter" | "metre" => "m",
        "gram" | "gramme" => "g",
        "second" | "sec" => "s",
        "ampere" | "amp" => "A",
        "kelvin" => "K",
        "mole" => "mol",
        "radian" | "rad" => "rad",
        "hertz" | "hz" => "Hz",
        "newton" => "N",
        "pascal" => "Pa",
        "joule" => "J",
        "watt" => "W",
        "coulomb" => "C",
        "volt" => "V",
        "farad" => "F",
        "ohm" => "ohm",
        "tesla" => "T",
        "tonne" => "t",
        "liter" | "litre" | "l" => "L",
        "ml" => "mL",
        "km" => "km",
        "cm" => "cm",
        "kg" | "kilo" => "kg",
        "kwh" => "kWh",
        "hectare" => "ha",
        "atmosphere" => "atm",
        "calorie" => "cal",
        "minute" | "min" => "min",
        "hour" | "hr" => "h",
        "day" => "day",
        "week" | "wk" => "week",
        "month" => "month",
        "year" | "yr" => "year",
        "inch" | "inches" => "in",
        "foot" | "feet" | "ft" => "ft",
        "yard" | "yd" => "yd",
        "mile" => "mi",
        "acre" => "acre",
        "ounce" => "oz",
        "pound" | "lb" => "lb",
        "ton" => "shtn",
        "teaspoon" => "tsp",
        "tablespoon" => "tbsp",
        "cup" => "cup",
        "pint" => "pt",
        "quart" => "qt",
        "gallon" => "gal",
        "celsius" | "centigrade" => "degC",
        "fahrenheit" => "degF",
        "degree" | "deg" => "deg",
        _ => return None,
    })
}

fn singular(name: &str) -> Option<Unit> {
    let prefixed = |&(letters, prefix): &(&str, i8)| {
        let unit = Unit::named(symbol(name.strip_prefix(letters)?)?)?;
        (unit.takes_prefixes() && unit.prefix == 0).then_some(Unit { prefix, ..unit })
    };
    symbol(name).and_then(Unit::named).or_else(|| PREFIXES.iter().find_map(prefixed))
}

/// The units, each with its exponent, that one word names, in any letter case and either number.
pub fn in_english(word: &str) -> Option<Vec<(Unit, i64)>> {
    let word = word.to_ascii_lowercase();
    let symbols: &[(&str, i64)] = match word.as_str() {
        "mph" => &[("mi", 1), ("h", -1)],
        "kph" | "kmph" | "kmh" => &[("km", 1), ("h", -1)],
        "mpg" => &[("mi", 1), ("gal", -1)],
        "cc" => &[("cm", 3)],
        "sqft" => &[("ft", 2)],
        _ => {
            let plural = || singular(word.strip_suffix('s').filter(|name| name.len() > 1)?);
            return Some(vec![(singular(&word).or_else(plural)?, 1)]);
        }
    };
    symbols.iter().map(|&(symbol, exponent)| Some((Unit::named(symbol)?, exponent))).collect()
}
