//! Large polynomials: products, factors, GCDs and determinants.

use std::process::Command;

use super::meter::Meter;
use super::table::{Table, ratio, time};
use super::{Bench, Outcome};

const ROUNDS: usize = 3;

/// A product multiplied out, so that no system can see its factors.
fn expanded(product: &str, meter: &Meter) -> Outcome<String> {
    meter.timed(Command::new(&meter.binary).args(["--form", "expanded", "-e", product]))?;
    Ok(meter.read("stdout")?.trim().into())
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (1..=count).map(item).collect::<Vec<_>>().join(separator)
}

fn jobs(meter: &Meter) -> Outcome<Vec<(&'static str, String)>> {
    let flat = |product: &str| expanded(product, meter);
    let common = "(x + 2*y - z + 3)^6";
    let [above, below] =
        ["(x*y - z + 2)^5", "(x - y*z + 5)^5"].map(|own| format!("{common}*{own}"));
    let vandermonde =
        joined(6, ", ", |i| format!("[{}]", joined(6, ", ", |j| format!("x{i}^{j}"))));
    Ok(vec![
        ("A power with 5,456 terms", "expand((x + 2*y + 3*z + 1)^30)".into()),
        ("A power with long coefficients", "expand((3*x + 7)^2000)".into()),
        (
            "A dense product in 4 symbols",
            "expand((a + b + c + d + 1)^8*((a - b + c - d + 2)^8 + 1))".into(),
        ),
        (
            "A sparse product",
            "expand((x^7 + y^5*z + z^11 + x*y + 1)^7*(x^3*z + y^13 + z^2 + 2)^7)".into(),
        ),
        (
            "Cancelling a GCD in 3 symbols",
            format!("cancel(({})/({}))", flat(&above)?, flat(&below)?),
        ),
        ("Factoring x^360 - 1", "factor(x^360 - 1)".into()),
        (
            "Factoring 20 cubics",
            format!(
                "factor({})",
                flat(&joined(20, "*", |k| format!("(x^3 + {k}*x + {})", 2 * k + 3)))?
            ),
        ),
        (
            "Factoring in 3 symbols",
            format!(
                "factor({})",
                flat("((x + y + z)^5 + 2)*((x - y*z)^3 + y + 7)*(x*y + z^4 - 1)")?
            ),
        ),
        (
            "Adding 60 fractions",
            format!("together({})", joined(60, " + ", |k| format!("{k}/(x + {k})"))),
        ),
        (
            "Partial fractions with 20 poles",
            format!("apart(1/({}), x)", flat(&joined(20, "*", |k| format!("(x - {k})")))?),
        ),
        ("A 6 by 6 determinant", format!("expand(det([{vandermonde}]))")),
    ])
}

pub fn run(bench: &Bench) -> Outcome {
    let meter = &bench.meter;
    let peers =
        bench.peers.iter().flat_map(|peer| [peer.name().into(), format!("{} / ours", peer.name())]);
    let mut table = Table::new(["Job", "Ours"].map(String::from).into_iter().chain(peers));
    for (name, input) in jobs(meter)? {
        let input = [input];
        let ours = match meter.counts_instructions {
            true => meter.write_input(&input).and_then(|()| meter.best(1, &["input"]))?.amount,
            false => meter.seconds_of_each(&input, ROUNDS)?[0],
        };
        let mut row = vec![name.into(), meter.show(ours)];
        for peer in &bench.peers {
            let theirs = peer.seconds_of_each(&input, ROUNDS, meter)?[0];
            row.extend([time(theirs), ratio(theirs / ours)]);
        }
        table.row(row);
    }
    table.print();
    if !bench.peers.is_empty() {
        println!("A dash is a failure, or more than 30 seconds of SymPy.\n");
    }
    Ok(())
}
