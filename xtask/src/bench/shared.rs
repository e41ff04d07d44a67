//! Inputs that share their parts, as the lines of a file. The tests count their work too.

pub struct Shape {
    pub name: &'static str,
    /// The middle size of the benchmark. Ten times that has up to a million distinct nodes.
    pub size: usize,
    pub lines: fn(usize) -> Vec<String>,
}

/// `first`, then `step` with `#` for each of 1 to `count` and `@` for the number before, and then
/// `last` with `#` for the count.
pub fn chain(count: usize, [first, step, last]: [&str; 3]) -> Vec<String> {
    let line = |text: &str, k: usize| {
        text.replace('#', &k.to_string()).replace('@', &k.saturating_sub(1).to_string())
    };
    let steps = (1..=count).map(|k| line(step, k));
    [first.into()].into_iter().chain(steps).chain([line(last, count)]).collect()
}

fn joined(
    places: impl Iterator<Item = usize>,
    joint: &str,
    piece: impl Fn(usize) -> String,
) -> String {
    places.map(piece).collect::<Vec<_>>().join(joint)
}

/// A matrix of so many entries, in ten columns.
fn matrix(count: usize, entry: fn(usize) -> String) -> String {
    let row = |row| format!("[{}]", joined(10 * row..10 * row + 10, ", ", entry));
    format!("[{}]", joined(0..count / 10, ", ", row))
}

pub const STEP: &str = "t# := sin(t@) + t@*x";
const STEP_WITH_PARAMETER: &str = "t#(u) := sin(t@(u)) + t@(u)*u";

pub const SHAPES: [Shape; 19] = [
    Shape {
        name: "Terms of a sum",
        size: 25_000,
        lines: |n| {
            vec![joined(0..n, " + ", |k| format!("{}*sin(a{k})*cos(a{})", k % 7 + 1, k + 1))]
        },
    },
    Shape {
        name: "Pairs of squared sines",
        size: 20_000,
        lines: |n| vec![joined(0..n, " + ", |k| format!("sin(a{k})^2 + cos(a{k})^2"))],
    },
    Shape {
        name: "Entries of a matrix",
        size: 20_000,
        lines: |n| vec![matrix(n, |k| format!("x*sin(a{k}) + y/a{k}"))],
    },
    Shape { name: "Chain", size: 33_000, lines: |n| chain(n, ["t0 := y", STEP, "t#"]) },
    Shape {
        name: "Chain, differentiated",
        size: 14_000,
        lines: |n| chain(n, ["t0 := y", STEP, "diff(t#, x)"]),
    },
    Shape {
        name: "Chain of functions",
        size: 33_000,
        lines: |n| chain(n, ["t0(u) := y", STEP_WITH_PARAMETER, "t#(x)"]),
    },
    Shape {
        name: "Chain of functions, differentiated",
        size: 14_000,
        lines: |n| chain(n, ["t0(u) := y", STEP_WITH_PARAMETER, "diff(t#(x), x)"]),
    },
    Shape {
        name: "Chain with fractions and conditions",
        size: 14_000,
        lines: |n| chain(n, ["t0 := y", "t# := x/t@ + y*sin(t@)/3", "t#"]),
    },
    Shape {
        name: "Newton's iteration",
        size: 14_000,
        lines: |n| chain(n, ["t0 := y", "t# := (t@ + x/t@)/2", "t#"]),
    },
    Shape {
        name: "Euler steps of a vector",
        size: 8000,
        lines: |n| chain(n, ["t0 := [[x/m], [y]]", "t# := t@ + h*[[0, 1], [-k, -c]]*t@", "t#"]),
    },
    Shape {
        name: "Chain of `piecewise`",
        size: 4000,
        lines: |n| chain(n, ["t0 := y", "t# := piecewise(t@/2, t@ > a#, t@ + 1)", "t#"]),
    },
    Shape {
        name: "Chain of `piecewise` with divisors",
        size: 4000,
        lines: |n| chain(n, ["t0 := y", "t# := piecewise(1/t@, t@ > a#, t@ + 1)", "t#"]),
    },
    Shape {
        name: "Chain of `piecewise`, differentiated",
        size: 4000,
        lines: |n| {
            chain(n, ["t0 := x", "t# := piecewise(t@/2, a# > 0, sin(t@) + x)", "diff(t#, x)"])
        },
    },
    Shape {
        name: "Chain of corners, differentiated",
        size: 6000,
        lines: |n| chain(n, ["t0 := x", "t# := abs(t@ - a#)/2 + x", "diff(t#, x)"]),
    },
    Shape {
        name: "Chain of partial sums",
        size: 50_000,
        lines: |n| chain(n, ["t0 := y", "t# := t@ + a#^2", "t#"]),
    },
    Shape {
        name: "Chain of matrices",
        size: 5000,
        lines: |n| chain(n, ["t0 := identity(2)", "t# := t@*[[a#, -b#], [b#, a#]]", "t#"]),
    },
    Shape {
        name: "Chain of matrices with divisors",
        size: 5000,
        lines: |n| chain(n, ["t0 := identity(2)", "t# := t@*[[1, 1/a#], [b#, 1]]", "t#"]),
    },
    Shape {
        name: "Chain of entries with divisors",
        size: 5000,
        lines: |n| chain(n, ["t0 := [[x], [y]]", "t# := t@ + [[t@(2, 1)/a#], [1]]", "t#"]),
    },
    Shape {
        name: "Matrix of a chain, differentiated",
        size: 10_000,
        lines: |n| {
            let last = format!("diff({}, x)", matrix(n, |k| format!("t{k}")));
            chain(n, ["t0 := y", STEP, &last])
        },
    },
];
