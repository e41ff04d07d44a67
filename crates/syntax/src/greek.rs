//! LaTeX's names for letters.

#[rustfmt::skip]
const LETTERS: &[(char, &str)] = &[
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ϵ', "epsilon"),
    ('ε', "varepsilon"), ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ϑ', "vartheta"),
    ('ι', "iota"), ('κ', "kappa"), ('ϰ', "varkappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('ϖ', "varpi"), ('ρ', "rho"), ('ϱ', "varrho"),
    ('σ', "sigma"), ('ς', "varsigma"), ('τ', "tau"), ('υ', "upsilon"), ('ϕ', "phi"),
    ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
    ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
    ('ℓ', "ell"), ('ℏ', "hbar"),
];

/// The letter that `\command` prints.
pub(crate) fn letter(command: &str) -> Option<char> {
    LETTERS.iter().find(|pair| pair.1 == command).map(|pair| pair.0)
}

/// The command for a letter that is not ASCII, without its backslash.
pub fn command(letter: char) -> Option<&'static str> {
    LETTERS.iter().find(|pair| pair.0 == letter).map(|pair| pair.1)
}
