//! The options of a request, set by the names of the command's flags.

use std::time::Duration;

use simplify_checking::Demands;
use simplify_expr::{AngleUnit, Arena, Expr, Head, Meaning, Storage};
use simplify_number::Fuel;
use simplify_pass::{ComplexFormat, Form, Settings, Strategy};
use simplify_syntax::{Names, Source, Style, choice, switch};

use crate::code::CodeOptions;
use crate::guard::{guarded, named_limits};
use crate::reading::{Definition, Letters, NameTable, Reader, applied_in_definition};
use crate::{Cancel, Error, Limits};

const MOST_DIGITS: u32 = 10_000;

/// An option that does not exist, or a value that it does not take.
///
/// ```
/// let error = simplify::Options::default().set("colour", "red").unwrap_err();
/// assert_eq!(error.to_string(), "there is no option `colour`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct OptionError(String);

/// What an expression means and how its answer is printed.
///
/// ```
/// let mut options = simplify::Options::default();
/// options.set("angle", "degree")?;
/// options.define("f(x) := x^2 + 1")?;
/// let answer = simplify::Simplifier::new().run("f(2) + sin(30)", &options)?;
/// assert_eq!(answer.result(), "11/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which of the seed's independent streams `random()` draws from. Give each expression of a
    /// batch its own.
    pub draw_stream: u64,
    /// How large a request may be.
    pub limits: Limits,
    /// What stops a request from outside.
    pub cancel: Option<Cancel>,
    settings: Settings<'static>,
    complex_symbols: Vec<String>,
    symmetric: Vec<String>,
    pub(crate) names: NameTable,
    pub(crate) source: Source,
    pub(crate) style: Style,
    pub(crate) omits_conditions: bool,
    pub(crate) code: CodeOptions,
    pub(crate) demands: Demands,
    pub(crate) explains: bool,
    pub(crate) verifies: bool,
    pub(crate) listed_passes: Option<Vec<String>>,
    pub(crate) skipped_passes: Vec<String>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) assumptions: Vec<String>,
}

fn pass_names(list: &str) -> Vec<String> {
    list.split([',', '\n'])
        .map(str::trim)
        .filter(|name| !name.is_empty())
        .map(String::from)
        .collect()
}

/// The name, if the reader takes it for a symbol.
fn free_name(name: &str) -> Result<&str, String> {
    let storage = Storage::default();
    let parsed = simplify_syntax::read(name, &Arena::new(&storage), &Names::default());
    if !parsed.is_ok_and(|parsed| parsed.expr.is(Head::Symbol) && parsed.expr.name() == Some(name))
    {
        return Err("expected a name that is not built in".into());
    }
    Ok(name)
}

impl Options {
    /// Sets an option by the name of its flag, without the dashes.
    ///
    /// | Flag | Values |
    /// |---|---|
    /// | `complex` | `auto`, `real`, `cartesian`, `polar` |
    /// | `angle` | `radian`, `degree`, `gradian` |
    /// | `strategy` | `exact`, `numbers-to-float`, `approximate` |
    /// | `digits`, `seed` | a number |
    /// | `form` | `simplest`, `expanded`, `factored`, `school` |
    /// | `from` | `plain`, `python`, `latex` |
    /// | `to` | `plain`, `compact`, `unicode`, `latex`, `python`, `mathematica`, `c`, `rust`, `numpy`, `javascript` |
    /// | `emit-function` | the name of a function in that language, or `false` |
    /// | `parameters` | its parameters, with commas; or `false` for the free symbols |
    /// | `times` | `auto`, `star`, `dot`, `cross`, `space` |
    /// | `group-digits` | `none`, `underscore`, `space` |
    /// | `no-conditions`, `explain`, `cse`, `superscripts`, `strict`, `up-to-constant`, `verify` | `true`, `false` |
    /// | `tolerance` | a share of the reference, as `0.001` or `2%`; a distance, as `+-0.05`; or `false` |
    /// | `require` | `expanded`, `factored`, `lowest-terms`, `single-fraction`, `rational-denominator`, `number`, `same-form`, with commas; adds to those before, and `false` clears them |
    /// | `effort` | a whole number; 1 by default |
    /// | `timeout` | seconds |
    /// | `limit` | `NAME=N`, for a field of [`Limits`] with dashes for underscores |
    /// | `passes` | the passes to run after `dimension`, in order and with commas; or `all` |
    /// | `skip` | passes to leave out; adds to those before |
    /// | `bisect` | how many optional rewrites to apply; a warning names the last |
    /// | `assume` | a condition; adds to those before |
    /// | `function`, `symmetric`, `complex-symbol` | a name; adds to those before |
    ///
    /// ```
    /// # use simplify::*;
    /// let mut options = Options::default();
    /// options.set("assume", "x > 4")?;
    /// assert_eq!(Simplifier::new().run("abs(3 - x)", &options)?.result(), "x - 3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set(&mut self, flag: &str, value: &str) -> Result<(), OptionError> {
        match self.try_set(flag, value.trim()) {
            Ok(true) => Ok(()),
            Ok(false) => Err(OptionError(format!("there is no option `{flag}`"))),
            Err(problem) => {
                Err(OptionError(format!("bad value `{value}` for `{flag}`: {problem}")))
            }
        }
    }

    /// Tells whether there is such a flag.
    fn try_set(&mut self, flag: &str, value: &str) -> Result<bool, String> {
        let settings = &mut self.settings;
        match flag {
            "complex" => {
                use ComplexFormat::*;
                let all =
                    [("auto", Auto), ("real", Real), ("cartesian", Cartesian), ("polar", Polar)];
                settings.complex = choice(value, &all)?;
            }
            "angle" => {
                use AngleUnit::*;
                let all = [("radian", Radian), ("degree", Degree), ("gradian", Gradian)];
                settings.angle = choice(value, &all)?;
            }
            "strategy" => {
                use Strategy::*;
                let all = [
                    ("exact", Exact),
                    ("numbers-to-float", NumbersToFloat),
                    ("approximate", Approximate),
                ];
                settings.strategy = choice(value, &all)?;
            }
            "digits" => {
                let digits = value.parse().ok().filter(|digits| (1..=MOST_DIGITS).contains(digits));
                settings.digits =
                    digits.ok_or(format!("expected a number from 1 to {MOST_DIGITS}"))?;
            }
            "seed" => {
                settings.seed = value.parse().map_err(|_| "expected a whole number below 2^64")?
            }
            "form" => {
                use Form::*;
                let all = [
                    ("simplest", Simplest),
                    ("expanded", Expanded),
                    ("factored", Factored),
                    ("school", School),
                ];
                settings.form = choice(value, &all)?;
            }
            "from" => self.source = value.parse()?,
            "no-conditions" => self.omits_conditions = switch(value)?,
            "explain" => self.explains = switch(value)?,
            "passes" if value == "all" => {
                (self.listed_passes, self.skipped_passes) = (None, Vec::new())
            }
            "passes" => {
                let mut names = pass_names(value);
                if !names.iter().any(|name| name == "dimension") {
                    names.insert(0, "dimension".into());
                }
                self.listed_passes = Some(names);
            }
            "skip" => self.skipped_passes.extend(pass_names(value)),
            "verify" => self.verifies = switch(value)?,
            "bisect" => {
                settings.bisect = Some(value.parse().map_err(|_| "expected a whole number")?)
            }
            "strict" => self.demands.is_strict = switch(value)?,
            "up-to-constant" => self.demands.ignores_constants = switch(value)?,
            "tolerance" if value == "false" => self.demands.tolerance = None,
            "tolerance" => self.demands.tolerance = Some(value.parse()?),
            "require" if value == "false" => self.demands.requirements.clear(),
            "require" => {
                for name in value.split(',') {
                    self.demands.requirements.push(name.trim().parse()?);
                }
            }
            "effort" => settings.effort = value.parse().map_err(|_| "expected a whole number")?,
            "timeout" => {
                let duration = value
                    .parse()
                    .ok()
                    .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
                self.timeout = Some(duration.ok_or("expected a number of seconds")?);
            }
            "limit" => {
                let (name, most) = value.split_once('=').ok_or("expected NAME=N")?;
                let limits = named_limits(&mut self.limits);
                let place = choice(
                    name.trim(),
                    &limits.iter().map(|limit| limit.0).zip(0..).collect::<Vec<_>>(),
                )?;
                *limits[place].2 =
                    most.trim().parse().map_err(|_| "expected a whole number after `=`")?;
            }
            "assume" => {
                let read = |fuel: &Fuel| {
                    let storage = Storage::default();
                    let arena = Arena::within(self.limits, fuel, &storage);
                    let none = Letters::default();
                    let reader = Reader::new(self, &none, &arena).shallow();
                    (self.source.read_assumption(value, &arena, &reader.names()))
                        .map(drop)
                        .map_err(Error::from_reader)
                };
                guarded(self, value.len(), read).map_err(|error| error.message)?;
                self.assumptions.push(value.into());
            }
            "function" | "symmetric" => {
                self.names.update(free_name(value)?, |entry| entry.is_declared = true);
                self.symmetric.extend((flag == "symmetric").then(|| value.into()));
            }
            "complex-symbol" => self.complex_symbols.push(free_name(value)?.into()),
            _ => return self.code.set(flag, value, &mut self.style),
        }
        Ok(true)
    }

    /// Adds a definition, `f(x, y) := body` or `a := body`, in place of any of the same name.
    ///
    /// The body may use names that are defined later. A circular definition is an error of the
    /// expressions that use it.
    ///
    /// ```
    /// # use simplify::*;
    /// let mut options = Options::default();
    /// options.define("area(r) := pi*r^2")?;
    /// assert_eq!(Simplifier::new().run("area(2)", &options)?.result(), "4*pi");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn define(&mut self, text: &str) -> Result<(), Error> {
        let (name, definition, letters) = guarded(self, text.len(), |fuel| {
            let storage = Storage::default();
            let arena = Arena::within(self.limits, fuel, &storage);
            let (name, parameters) = self.source.defined_name(text).map_err(Error::from_reader)?;
            let definition =
                Definition { is_function: parameters > 0, text: text.into(), source: self.source };
            let letters = applied_in_definition(&definition, self, &arena)?;
            Ok((name, definition, Vec::from_iter(letters.into_iter().map(String::from))))
        })?;
        for letter in letters {
            self.names.update(&letter, |entry| entry.is_applied = true);
        }
        self.names.update(&name, |entry| entry.definition = Some(definition));
        Ok(())
    }

    /// Code for other systems spells out the angle unit and the kind of root.
    pub(crate) fn style_for(&self, meaning: Meaning) -> Style {
        self.style.with_meaning(meaning.angle, !meaning.is_real)
    }

    /// A written expression with its conditions, as an answer would display.
    pub(crate) fn print(&self, written: Expr<'_>, meaning: Meaning) -> String {
        let (style, (value, conditions)) =
            (self.style_for(meaning).within(written), written.scope());
        let (value, conditions) =
            (simplify_syntax::print(value, style), style.conditions(conditions));
        std::fmt::from_fn(|f| self.style.notation.join(&value, &conditions, f)).to_string()
    }

    pub(crate) fn settings(&self) -> Settings<'_> {
        Settings {
            draw_stream: self.draw_stream,
            keeps_stable_forms: self.code.is_computed(),
            complex_symbols: &self.complex_symbols,
            symmetric: &self.symmetric,
            declared: &self.names,
            ..self.settings
        }
    }
}
