//! The arguments of `equal`.

use clap::Args;

#[derive(Args, Debug)]
pub struct EqualFlags {
    /// Count a point where only one has a value as a difference
    #[arg(long)]
    strict: bool,

    /// Let numbers be off by a share of the reference (0.001, 2%) or by a distance (+-0.05)
    #[arg(long, value_name = "T")]
    tolerance: Option<String>,

    /// Compare antiderivatives, which may differ by a constant
    #[arg(long)]
    up_to_constant: bool,

    /// Require a form of B: expanded, factored, lowest-terms, single-fraction,
    /// rational-denominator, number or same-form
    #[arg(long, value_name = "FORM")]
    require: Vec<String>,

    /// The reference
    #[arg(value_name = "A", allow_hyphen_values = true)]
    pub first: String,

    /// The answer
    #[arg(value_name = "B", allow_hyphen_values = true)]
    pub second: String,
}

impl EqualFlags {
    /// The names and values of the options that these set.
    pub fn settings(&self) -> Vec<(&'static str, String)> {
        let switches = [("strict", self.strict), ("up-to-constant", self.up_to_constant)];
        let switches = switches.into_iter().filter(|own| own.1).map(|own| (own.0, "true".into()));
        let tolerance = self.tolerance.iter().map(|value| ("tolerance", value.clone()));
        let forms = self.require.iter().map(|form| ("require", form.clone()));
        switches.chain(tolerance).chain(forms).collect()
    }
}
