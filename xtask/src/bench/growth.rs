//! How time and memory grow when an input gets ten times as large.

use super::shared::SHAPES;
use super::table::{Table, memory, ratio};
use super::{Bench, Outcome, requests, streaming};

const ROUNDS: usize = 3;

struct Dimension {
    name: &'static str,
    size: usize,
    flags: &'static [&'static str],
    input: fn(usize) -> String,
}

fn each(count: usize, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect()
}

const DIMENSIONS: [Dimension; 7] = [
    Dimension {
        name: "Terms of a polynomial",
        size: 20_000,
        flags: &[],
        input: |n| each(n, |k| format!(" + {}*x^{}*y^{}", k % 89 + 1, k % 300, k / 300)),
    },
    Dimension {
        name: "Depth of calls",
        size: 400,
        flags: &[],
        input: |n| "sin(1 + ".repeat(n) + "x" + &")".repeat(n),
    },
    Dimension {
        name: "Depth of products",
        size: 400,
        flags: &[],
        input: |n| each(n, |k| format!("({k} + x*")) + "y" + &")".repeat(n),
    },
    Dimension {
        name: "Symbols",
        size: 10_000,
        flags: &[],
        input: |n| each(n, |k| format!(" + {}*a{k}*a{}", k % 7 + 1, k + 1)),
    },
    Dimension {
        name: "Elements of a list",
        size: 1000,
        flags: &[],
        input: |n| format!("2*{{{}x}} + 1", each(n, |k| format!("x/{k} + {k}, "))),
    },
    Dimension {
        name: "Lines of a file",
        size: 10_000,
        flags: &[],
        input: |n| requests::lines(n).collect(),
    },
    Dimension {
        name: "Terms of a stream, in 4M",
        size: 100_000,
        flags: &["stream", "--memory", "4M"],
        input: |n| streaming::sum(n as u64).collect(),
    },
];

pub fn run(bench: &Bench) -> Outcome {
    let meter = &bench.meter;
    let mut table = Table::new([
        "What grows",
        "n",
        "At n",
        "At 10 n",
        "Growth",
        "n log n",
        "Peak at n",
        "Peak at 10 n",
    ]);
    let mut row = |name: String, size: usize, flags: &[&str], input: &dyn Fn(usize) -> String| {
        let measure = |size| {
            meter.write_input([input(size)])?;
            meter.best(ROUNDS, &[flags, &["--jobs", "1", "input"]].concat())
        };
        let (small, large) = (measure(size)?, measure(10 * size)?);
        table.row([
            name,
            size.to_string(),
            meter.show(small.amount),
            meter.show(large.amount),
            ratio(large.amount / small.amount),
            ratio(10.0 * (10.0 * size as f64).log(size as f64)),
            memory(small.peak_bytes),
            memory(large.peak_bytes),
        ]);
        Outcome::Ok(())
    };
    for Dimension { name, size, flags, input } in DIMENSIONS {
        row(name.into(), size, flags, &input)?;
    }
    for (effort, remark) in [("0", "no search"), ("1", "searched")] {
        for shape in SHAPES {
            let (name, flags) =
                (format!("{}; {remark}", shape.name), ["--cse", "--effort", effort]);
            row(name, shape.size, &flags, &|size| (shape.lines)(size).join("\n"))?;
        }
    }
    table.print();
    Ok(())
}
