//! Streams distinct monomials in a scrambled order, and checks every term of their derivative.

use std::fs::File;
use std::io::{BufRead, BufReader};

use super::meter::Meter;
use super::table::{Table, memory, time};
use super::{Bench, Outcome};

/// The powers of `x` go from 1 to this.
const WIDTH: u64 = 4000;
/// A prime above any count of terms, so that stepping by it visits each once.
const STRIDE: u128 = (1 << 61) - 1;
/// The other maps, and callgrind, get so many times fewer terms.
const FEWER: u64 = 20;

/// The coefficient and the powers of `x` and `y` of the term with this number.
fn term(number: u64) -> (i64, u64, u64) {
    let size = (number % 97 + 1) as i64;
    (if number.is_multiple_of(3) { -size } else { size }, number % WIDTH + 1, number / WIDTH + 1)
}

pub fn sum(count: u64) -> impl Iterator<Item = String> {
    (0..count).map(move |step| {
        let (coefficient, a, b) = term((u128::from(step) * STRIDE % u128::from(count)) as u64);
        format!(" {} {}*x^{a}*y^{b}", if coefficient < 0 { '-' } else { '+' }, coefficient.abs())
    })
}

pub fn run(bench: &Bench) -> Outcome {
    let meter = &bench.meter;
    let most = bench.streamed_terms / if meter.counts_instructions { FEWER } else { 1 };
    let mut table = Table::new(["Map", "Terms", "Memory", "Whole", "Processor", "A term", "Peak"]);
    let jobs = [
        ("diff(term, x)", most, "256M"),
        ("diff(term, x)", most.div_ceil(FEWER), "256K"),
        ("expand(term*(x + y)^2)", most.div_ceil(FEWER), "256M"),
        ("diff(term*sin(x), x)", most.div_ceil(FEWER * FEWER), "256M"),
    ];
    for (map, count, limit) in jobs {
        meter.write_input(sum(count))?;
        let measure = meter.best(1, &["stream", "--memory", limit, "--map", map, "input"])?;
        if map == jobs[0].0 {
            check_derivative(count, meter)?;
        }
        let work = if measure.processor_seconds.is_nan() {
            measure.amount
        } else {
            measure.processor_seconds
        };
        table.row([
            format!("`{map}`"),
            count.to_string(),
            limit.into(),
            meter.show(measure.amount),
            time(measure.processor_seconds),
            meter.show(work / count as f64),
            memory(measure.peak_bytes),
        ]);
    }
    table.print();
    println!("Each term of `{}` was checked, and so was their order.\n", jobs[0].0);
    Ok(())
}

/// Each printed term must be the derivative of one of the input, and come strictly after the last.
fn check_derivative(count: u64, meter: &Meter) -> Outcome {
    let words = BufReader::new(File::open(meter.folder().join("stdout"))?).split(b' ');
    let (mut sign, mut seen, mut last_rank) = (1, 0, (u64::MAX, 0));
    for word in words {
        let word = String::from_utf8(word?)?;
        if let "+" | "-" = word.as_str() {
            sign = if word == "-" { -1 } else { 1 };
            continue;
        }
        let wrong = || format!("the term `{word}` of the derivative is wrong or out of order");
        let (coefficient, a, b) =
            parse(word.trim_end()).filter(|term| term.2 > 0).ok_or_else(wrong)?;
        let (number, rank) = ((b - 1) * WIDTH + a, (a + b, a));
        let is_right =
            a < WIDTH && number < count && sign * coefficient == term(number).0 * (a + 1) as i64;
        if !is_right || rank >= last_rank {
            return Err(wrong().into());
        }
        (seen, last_rank) = (seen + 1, rank);
    }
    if seen == count { Ok(()) } else { Err(format!("{seen} of {count} terms came out").into()) }
}

fn parse(term: &str) -> Option<(i64, u64, u64)> {
    let (mut coefficient, size) = term.strip_prefix('-').map_or((1, term), |size| (-1, size));
    let (mut a, mut b) = (0, 0);
    for factor in size.split('*') {
        match factor.split_once('^').unwrap_or((factor, "1")) {
            ("x", power) => a += power.parse::<u64>().ok()?,
            ("y", power) => b += power.parse::<u64>().ok()?,
            _ => coefficient *= factor.parse::<i64>().ok()?,
        }
    }
    Some((coefficient, a, b))
}
