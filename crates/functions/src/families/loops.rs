//! The spellings in code of the functions that take a loop. See [`crate::Description::code`].
//!
//! A shared part is computed even where its branch is not taken, so each ends on any operands.

/// After 400 factors, the product is 0 or has overflowed.
pub(super) const FALLING: [&str; 4] = [
    "(double x, double n) {
    double p = 1.0;
    for (int k = 0; k < n && k < 400; k++) p *= x - k;
    return p;
}",
    "(|x: f64, n: f64| (0..n.min(400.0) as u32).map(|k| x - f64::from(k)).product::<f64>())(##)",
    "np.vectorize(lambda x, n: np.prod(x - np.arange(np.fmin(np.fmax(n, 0), 400))), otypes=[float])(##)",
    "((x, n) => { let p = 1; for (let k = 0; k < n && k < 400; k++) p *= x - k; return p; })(##)",
];

/// It is NaN where it would take over a million factors.
pub(super) const BINOMIAL: [&str; 4] = [
    "(double n, double k) {
    if (n >= 0.0 && n == floor(n)) k = fmin(k, n - k);
    if (k > 1e6) return NAN;
    double p = k >= 0.0;
    for (int j = 0; j < k; j++) p = p*(n - j)/(j + 1);
    return p;
}",
    "(|n: f64, k: f64| { let k = if n >= 0.0 && n == n.floor() { k.min(n - k) } else { k }; \
        if k > 1e6 { f64::NAN } else { (0..k as u32).map(f64::from).fold(f64::from(k >= 0.0), |p, j| p*(n - j)/(j + 1.0)) } })(##)",
    "np.vectorize(lambda n, k: (lambda k, p: np.nan if not k <= 1e6 else 0.0 if k < 0 else \
        ([p] + [p := p*(n - j)/(j + 1) for j in np.arange(k)])[-1])\
        (np.fmin(k, n - k) if n >= 0 and n == np.floor(n) else k, 1.0), otypes=[float])(##)",
    "((n, k) => { if (n >= 0 && n == Math.floor(n)) k = Math.min(k, n - k); if (k > 1e6) return NaN; \
        let p = k >= 0 ? 1 : 0; for (let j = 0; j < k; j++) p = p*(n - j)/(j + 1); return p; })(##)",
];

/// Euclid's algorithm, on doubles.
pub(super) const GCD: [&str; 4] = [
    "(double a, double b) {
    while (fabs(b) > 0.0) {
        const double r = fmod(a, b);
        a = b;
        b = r;
    }
    return fabs(a);
}",
    "(|mut a: f64, mut b: f64| { while b.abs() > 0.0 { (a, b) = (b, a % b); } a.abs() })(##)",
    "np.vectorize(lambda a, b: (lambda f: f(f, a, b))(lambda f, a, b: f(f, b, np.fmod(a, b)) if np.abs(b) > 0 else np.abs(a)), otypes=[float])(##)",
    "((a, b) => { while (Math.abs(b) > 0) [a, b] = [b, a % b]; return Math.abs(a); })(##)",
];
