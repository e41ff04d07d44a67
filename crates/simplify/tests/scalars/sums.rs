//! Closed forms of sums agree with their terms added up, in value and in domain, at small bounds.

const KERNELS: [&str; 8] = [
    "binomial(n, k)",
    "(-1)^k*binomial(n, k)",
    "binomial(n, k)*x^k",
    "binomial(n, k)*binomial(x, k)",
    "binomial(n + 1, 2*k)",
    "(-1)^k*binomial(x, k)",
    "binomial(x + k, k)",
    "binomial(2*k, k)/4^k",
];
const WEIGHTS: [&str; 3] = ["1", "k", "1/(k + 1)"];
const RANGES: [&str; 2] = ["0, n", "1, n - 1"];

fn answer(text: &str) -> String {
    simplify::simplify(text).expect("it has an answer").to_string()
}

#[test]
fn closed_forms_agree_with_their_terms() {
    let terms =
        KERNELS.iter().flat_map(|kernel| WEIGHTS.map(|weight| format!("{weight}*{kernel}")));
    let sums = terms.flat_map(|term| RANGES.map(|range| format!("sum({term}, k, {range})")));
    let solved = sums.map(|sum| (answer(&sum), sum)).filter(|(closed, _)| !closed.contains("sum"));
    let solved: Vec<_> = solved.collect();
    assert!(solved.len() >= 36, "only {} have a closed form", solved.len());
    for (closed, sum) in solved {
        let points: &[i32] = if sum.contains('x') { &[-2, -1, 0, 3] } else { &[0] };
        for (n, x) in
            [-2, -1, 0, 1, 2, 3, 6].iter().flat_map(|n| points.iter().map(move |x| (n, x)))
        {
            let at = |u: &str| answer(&format!("subs(subs(({u}), n, {n}), x, {x})"));
            assert_eq!(at(&closed), at(&sum), "{sum} is not {closed} at n = {n} and x = {x}");
        }
    }
}
