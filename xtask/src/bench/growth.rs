//! How work, time and memory grow when an input gets ten and a hundred times as large.

use super::shared::SHAPES;
use super::table::{Table, figure, memory};
use super::{Bench, Outcome, requests, streaming};

/// In a virtual machine, fresh memory can take three times as long in one run as in the next.
const ROUNDS: usize = 3;

struct Dimension {
    name: &'static str,
    /// The middle one of the three sizes.
    size: usize,
    flags: &'static [&'static str],
    input: fn(usize) -> String,
}

fn each(count: usize, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect()
}

const DIMENSIONS: &[Dimension] = &[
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
        name: "Conditions",
        size: 3000,
        flags: &[],
        input: |n| format!("x where x != 0{}", each(n, |k| format!(" and x{k} != 0"))),
    },
    Dimension {
        name: "Divisors that cancel",
        size: 8000,
        flags: &[],
        input: |n| each(n, |k| format!(" + x{k}/x{k}")),
    },
    Dimension {
        name: "Factors and divisors in turn",
        size: 400,
        flags: &[],
        input: |n| format!("y{}", each(n, |k| format!("*(x + {k})/(x + {})", k + 1))),
    },
    Dimension {
        name: "Branches of a `piecewise`",
        size: 1000,
        flags: &[],
        input: |n| format!("piecewise({}0)", each(n, |k| format!("{k}*y, x < {k}, "))),
    },
    Dimension {
        name: "Definitions",
        size: 40_000,
        flags: &[],
        input: |n| each(n, |k| format!("a{k} := x + {k}\n")) + "a1",
    },
    Dimension {
        name: "Elements taken in a sum",
        size: 3000,
        flags: &[],
        input: |n| format!("L := {{{}x}}\nsum(L(k)^2, k, 1, {n})", each(n, |k| format!("{k}*x, "))),
    },
    Dimension {
        name: "Symbols to sort",
        size: 3000,
        flags: &[],
        input: |n| format!("2*sort({{{}x}})", each(n, |k| format!("x{k}, "))),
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
    let headings = ["What grows", "n", "Millions of units of work", "Time", "Peak memory"];
    let mut table = Table::new(headings);
    let mut row = |name: String, size: usize, flags: &[&str], input: &dyn Fn(usize) -> String| {
        let (arguments, mut cells) = ([flags, &["--jobs", "1", "input"]].concat(), Vec::new());
        for size in [size / 10, size, 10 * size] {
            meter.write_input([input(size)])?;
            let measure = meter.best(ROUNDS, &arguments)?;
            let work = figure(meter.work(&arguments)? / 1e6, "");
            cells.push([work, meter.show(measure.amount), memory(measure.peak_bytes)]);
        }
        let column = |at: usize| cells.iter().map(|cell| &*cell[at]).collect::<Vec<_>>().join(", ");
        table.row([name, (size / 10).to_string(), column(0), column(1), column(2)]);
        Outcome::Ok(())
    };
    for &Dimension { name, size, flags, input } in DIMENSIONS {
        row(name.into(), size, flags, &input)?;
    }
    for shape in SHAPES {
        row(shape.name.into(), shape.size, &["--cse"], &|size| (shape.lines)(size).join("\n"))?;
    }
    table.print();
    Ok(())
}
