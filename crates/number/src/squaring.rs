//! Powers of anything that multiplies.

/// The `exponent`-th power of `base`, in a number of products that grows with its bits. `None` for
/// the exponent 0.
pub fn by_squaring<T: Clone>(
    base: &T,
    exponent: u64,
    square: impl Fn(&T) -> T,
    times: impl Fn(&T, &T) -> T,
) -> Option<T> {
    let step = |power, bit: u32| match exponent >> bit & 1 {
        0 => square(&power),
        _ => times(&square(&power), base),
    };
    Some((0..exponent.checked_ilog2()?).rev().fold(base.clone(), step))
}
