//! The exact values of the sine and the tangent in the first quadrant.

use std::sync::OnceLock;

use simplify_expr::{Expr, Head};
use simplify_number::Rational;
use simplify_pass::Context;
use simplify_pass::rules::Templates;

/// Every angle of the table is a multiple of `pi` over this.
pub(crate) const PARTS: i64 = 120;

/// The angle in [`PARTS`], its sine, and its tangent.
const VALUES: [(i64, &str, &str); 13] = [
    (0, "0", "0"),
    (10, "(sqrt(6) - sqrt(2))/4", "2 - sqrt(3)"),
    (12, "(sqrt(5) - 1)/4", "sqrt(1 - 2*sqrt(5)/5)"),
    (15, "sqrt(2 - sqrt(2))/2", "sqrt(2) - 1"),
    (20, "1/2", "sqrt(3)/3"),
    (24, "sqrt(10 - 2*sqrt(5))/4", "sqrt(5 - 2*sqrt(5))"),
    (30, "sqrt(2)/2", "1"),
    (36, "(sqrt(5) + 1)/4", "sqrt(1 + 2*sqrt(5)/5)"),
    (40, "sqrt(3)/2", "sqrt(3)"),
    (45, "sqrt(2 + sqrt(2))/2", "sqrt(2) + 1"),
    (48, "sqrt(10 + 2*sqrt(5))/4", "sqrt(5 + 2*sqrt(5))"),
    (50, "(sqrt(6) + sqrt(2))/4", "2 + sqrt(3)"),
    (60, "1", "undef"),
];

/// The sine or the tangent of `turn*pi`, for `turn` from 0 to 1/2, if the table has it.
pub(crate) fn value<'a>(head: Head, turn: &Rational, cx: &Context<'a>) -> Option<Expr<'a>> {
    static TEMPLATES: OnceLock<Templates> = OnceLock::new();
    let parts = (turn * &Rational::from(PARTS)).to_i64()?;
    let row = VALUES.iter().position(|row| row.0 == parts)?;
    let texts = || VALUES.map(|(_, sine, tangent)| [sine, tangent]);
    let templates = TEMPLATES.get_or_init(|| Templates::new(texts().as_flattened(), cx));
    templates.build(2 * row + usize::from(head == Head::TanRad), cx)
}
