//! Proven enclosures of the special functions, with mpmath's values and branch cuts.
//!
//! The precision is that of the operands. Floats only plan the work: how many terms to take, and
//! with how many guard bits. Every truncation is then bounded in interval arithmetic, so a poor
//! plan gives a wide result, never a wrong one. "DLMF" is NIST's Digital Library of Mathematical
//! Functions.

mod bernoulli;
mod bessel;
mod bessel_expansions;
mod cost;
mod counts;
mod elementary;
mod erf;
mod euler_maclaurin;
mod gamma;
mod lambert;
mod measures;
mod normal;
mod polygamma;
mod precision;
mod quantile;
mod rectangle;
mod series;
mod student;
mod terms;
mod zeta;

pub use bernoulli::bernoulli;
pub use bessel::{bessel_i, bessel_j, bessel_k, bessel_y};
pub use counts::{Binomial, Geometric, Poisson};
pub use erf::{erf, erfc};
pub use gamma::{beta, gamma, ln_abs_gamma, rising};
pub use lambert::lambert_w;
pub use normal::Normal;
pub use polygamma::{harmonic, harmonic_number, polygamma};
pub use student::Student;
pub use zeta::zeta;
