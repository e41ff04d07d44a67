//! The flags of `stream`.

use std::path::PathBuf;

use clap::Args;

use crate::input::STANDARD_INPUT;

#[derive(Args, Debug)]
pub struct StreamFlags {
    /// What to make of each `term`, such as 'diff(term, x)'
    #[arg(long, value_name = "EXPR", default_value = "term", allow_hyphen_values = true)]
    pub map: String,

    /// Keep so much of the result in memory, and the rest in temporary files
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = size)]
    pub memory: usize,

    /// The file that holds the sum; `-` is standard input
    #[arg(value_name = "FILE", default_value = STANDARD_INPUT)]
    pub file: PathBuf,
}

/// Bytes, or powers of 1,024 of them: `4096`, `64K`, `256MiB`, `1.5G`.
fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let number = text.trim_end_matches(char::is_alphabetic);
    let power = match &text[number.len()..] {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(1),
        "M" | "MB" | "MIB" => Some(2),
        "G" | "GB" | "GIB" => Some(3),
        "T" | "TB" | "TIB" => Some(4),
        _ => None,
    };
    let amount = number.trim_end().parse::<f64>().ok().filter(|amount| *amount >= 0.0);
    let (amount, power) = amount.zip(power).ok_or("expected a size such as 64K, 256M or 1.5G")?;
    Ok((amount * 1024_f64.powi(power)) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_count_in_powers_of_1024() {
        let sizes = ["0", "4096", "64k", "256M", "256 MiB", "1.5GB"].map(size);
        assert_eq!(sizes, [0, 4096, 64 << 10, 256 << 20, 256 << 20, 3 << 29].map(Ok));
        for bad in ["", "M", "-1M", "12Q", "inf", "nan", "1,5G"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
