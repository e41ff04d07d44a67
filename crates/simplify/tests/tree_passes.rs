//! Passes on the whole tree, through the public API alone.

use simplify::pass::tree::{Dialect, TreeContext, TreeError, TreeNode, TreePass, TreeResult};
use simplify::pass::{Place, Property};
use simplify::stream::Stream;
use simplify::{ErrorKind, Options, Simplifier, Verdict, Watch};

type Run = for<'a> fn(TreeNode<'a>, &TreeContext<'_, 'a>) -> TreeResult<'a>;

struct Mine(Place, Run);

impl TreePass for Mine {
    fn name(&self) -> &str {
        "mine"
    }

    fn places(&self) -> Vec<Place> {
        vec![self.0.clone()]
    }

    fn run<'a>(&self, tree: TreeNode<'a>, cx: &TreeContext<'_, 'a>) -> TreeResult<'a> {
        self.1(tree, cx)
    }
}

fn with(place: Place, run: Run) -> Simplifier {
    Simplifier::builder().tree_pass(Mine(place, run)).build().expect("the pass has a place")
}

fn options(flags: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    flags.iter().for_each(|(flag, value)| options.set(flag, value).expect("the option exists"));
    options
}

fn outcome(simplifier: &mut Simplifier, text: &str, options: &Options) -> String {
    simplifier.run(text, options).map_or_else(|error| error.message, |answer| answer.to_string())
}

fn answer(place: Place, text: &str, run: Run) -> String {
    outcome(&mut with(place, run), text, &Options::default())
}

fn every_place() -> Vec<Place> {
    let after: Vec<_> = Simplifier::new().passes().map(Place::after).collect();
    [vec![Place::before("dimension")], after].concat()
}

/// `same(u)` is `u`.
fn unwrap<'a>(tree: TreeNode<'a>, cx: &TreeContext<'_, 'a>) -> TreeResult<'a> {
    cx.bottom_up(tree, |node| match node.operator() {
        Some("same") => Ok(cx.by_rule("unwrap", node, node.operands()[0])),
        _ => Ok(node),
    })
}

#[test]
fn a_pass_before_projection_sees_what_was_typed() {
    let checks_brackets: Run = |tree, cx| {
        cx.bottom_up(tree, |node| match (node.operator(), node.operands().first()) {
            (Some("/"), Some(above)) if above.operator() == Some("/") => {
                Err(TreeError::new(ErrorKind::Syntax, "two bars").at(node, "here"))
            }
            _ => Ok(node),
        })
    };
    let mut simplifier = with(Place::before("projection"), checks_brackets);
    assert_eq!(simplifier.passes().nth(3), Some("mine"));
    assert_eq!(outcome(&mut simplifier, "a/(b*c)", &Options::default()), "a/(b*c)");
    let error = simplifier.run("1 + a/b/c", &Options::default()).unwrap_err();
    assert_eq!((&*error.message, error.labels[0].span.clone()), ("two bars", 4..9));
}

#[test]
fn a_written_pass_may_bring_in_a_unit_or_a_draw() {
    let place = || Place::after("dimension");
    let in_metres: Run = |tree, cx| cx.read("u*_m", &[("u", tree)]);
    let expected = simplify::simplify("(1/4)*_m").unwrap().to_string();
    assert_eq!(answer(place(), "1/4", in_metres), expected);
    assert_eq!(answer(Place::after("seeding"), "1/4", in_metres), expected);
    let drawn = simplify::simplify("random()").unwrap().to_string();
    assert_eq!(answer(place(), "x", |_, cx| cx.build("random", &[])), drawn);
}

#[test]
fn a_pass_sees_a_whole_matrix() {
    let swaps_rows: Run = |tree, cx| {
        cx.bottom_up(tree, |node| match (node.operator(), &node.operands()[..]) {
            (Some("<matrix>"), &[a, b]) => cx.build("<matrix>", &[b, a]),
            _ => Ok(node),
        })
    };
    let swapped = answer(Place::after("bubbling"), "[[1, x], [0, 1]]^2*y/y", swaps_rows);
    assert_eq!(swapped, "[[0, 1], [1, 2*x]] where y != 0");
    let times: Run = |tree, cx| cx.read("A*[[0, 1], [0, 0]]", &[("A", tree)]);
    assert_eq!(answer(Place::after("bubbling"), "[[a, b], [c, d]]", times), "[[0, a], [0, c]]");
}

#[test]
fn a_pass_edits_conditions() {
    let generic: Run = |tree, cx| {
        cx.bottom_up(tree, |node| match node.operator() {
            Some("where") => {
                let mut parts = node.operands();
                parts.retain(|part| part.operator() != Some("!="));
                cx.build("where", &parts)
            }
            _ => Ok(node),
        })
    };
    assert_eq!(answer(Place::after("advanced"), "x/x + exp(ln(y))", generic), "y + 1 where y > 0");
    let positive: Run = |tree, cx| cx.read("u where x > 0", &[("u", tree)]);
    assert_eq!(answer(Place::after("systematic"), "abs(x)", positive), "x where x > 0");
}

#[test]
fn a_pass_after_beautification_has_the_last_word() {
    let ascending: Run = |tree, cx| {
        assert_eq!(cx.dialect(), Dialect::Written);
        cx.with_operands(tree, &tree.operands().into_iter().rev().collect::<Vec<_>>())
    };
    assert_eq!(answer(Place::after("beautification"), "x^3 + 1 + x", ascending), "1 + x + x^3");
}

#[test]
fn built_in_passes_can_be_redone() {
    let strategy: Run = |tree, cx| {
        let is_exact = cx.setting("strategy").as_deref() != Some("approximate");
        cx.bottom_up(tree, |node| match cx.name(node) {
            Some(name) if is_exact && name.starts_with('_') => Err(TreeError::restart("a unit")),
            _ => Ok(node),
        })
    };
    let approximation: Run = |tree, cx| match cx.setting("strategy").as_deref() {
        Some("approximate") => cx.round(tree),
        _ => Ok(tree),
    };
    let anywhere = || Place::after("dimension");
    let mut redone = Simplifier::builder()
        .replace_by_tree_pass("strategy", Mine(anywhere(), strategy))
        .replace_by_tree_pass("advanced", Mine(anywhere(), |tree, cx| cx.expand(tree, 1000)))
        .replace_by_tree_pass("approximation", Mine(anywhere(), approximation))
        .build()
        .unwrap();
    assert!(redone.passes().eq(Simplifier::new().passes()));
    let expanded = options(&[("form", "expanded")]);
    for text in ["(x + 1)^3*y/y", "{(a + b)^2, 1/x}", "1_m/3 + 2_m", "[[(x - 1)^2, ln(x)]]"] {
        let expected = outcome(&mut Simplifier::new(), text, &expanded);
        assert_eq!(outcome(&mut redone, text, &Options::default()), expected);
    }
    let refused =
        Simplifier::builder().replace_by_tree_pass("projection", Mine(anywhere(), unwrap));
    assert!(refused.build().unwrap_err().to_string().contains("cannot be replaced"));
}

const INPUTS: &[&str] = &[
    "same(x)/x + tan(same(y))",
    "{same(x)^2, ln(same(y))} where y < 3",
    "[[same(x), 1], [0, 1/y]]*[[1, 0], [2, 1]]",
    "sum(same(k)^k*x, k, 1, n)",
    "diff(f(x), x, same(y))",
    "piecewise(1/same(x), x > 1, 0)",
    "same(x) < 2 and y > 0",
    "same(x)*2_m",
    "cbrt(same(x)) + asin(y) + erf(x) + sinh(y)",
    "sort({same(x), y})",
    "g(same(x)) + c",
];

/// Builds every node anew from its name.
fn rebuilt<'a>(tree: TreeNode<'a>, cx: &TreeContext<'_, 'a>) -> TreeResult<'a> {
    cx.bottom_up(unwrap(tree, cx)?, |node| match (node.operator(), node.number()) {
        (Some(name), _) if name != "<other>" && !name.contains('\'') => {
            cx.build(name, &node.operands())
        }
        (_, Some(digits)) => cx.read(&digits, &[]),
        _ => Ok(node),
    })
}

#[test]
fn every_kind_of_tree_goes_through_every_place() {
    let runs: [Run; 4] = [
        unwrap,
        rebuilt,
        |tree, cx| cx.reduce(unwrap(tree, cx)?),
        |tree, cx| {
            // Any node may be asked about.
            cx.bottom_up(tree, |node| {
                _ = (cx.is(node, Property::Real), cx.float(node), cx.needs(node), cx.cost(node));
                Ok(node)
            })?;
            cx.map_values(unwrap(tree, cx)?, |value| cx.reduce(value))
        },
    ];
    let mut watch = Watch::default();
    (watch.dumps, watch.steps, watch.timings) = (true, true, true);
    let mut wrong = Vec::new();
    for angle in ["radian", "degree"] {
        let mut options = options(&[("verify", "true"), ("angle", angle)]);
        options.define("g(t) := t/t").unwrap();
        options.define("c := 2").unwrap();
        for (place, (number, &run)) in
            every_place().iter().flat_map(|place| runs.iter().enumerate().map(move |r| (place, r)))
        {
            let mut simplifier = with(place.clone(), run);
            for text in INPUTS {
                let plain = text.replace("same", "");
                let got = simplifier.run_watched(text, &options, watch).0;
                let got = got.map_or_else(|error| error.message, |answer| answer.to_string());
                // A late pass leaves what the search would have shortened.
                let mut standard = Simplifier::new();
                let expected = outcome(&mut standard, &plain, &options);
                if got != expected && outcome(&mut standard, &got, &options) != expected {
                    wrong
                        .push(format!("{angle} {place:?} {number}: {text}: {got}, not {expected}"));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn services_work_at_every_place() {
    let asks: Run = |tree, cx| {
        let read = |text| cx.read(text, &[]);
        let (x, above_two) = (read("x")?, read("x > 2")?);
        assert!(!cx.is(x, Property::Positive));
        assert!(cx.assuming(&[above_two], || cx.is(x, Property::Positive)));
        assert_eq!(cx.formula(cx.reduce(read("z*x/x")?)?)?.to_string(), "z where x != 0");
        assert_eq!(cx.needs(read("ln(x)/y")?)?.len(), 2);
        assert_eq!(cx.float(read("2^100/2^101")?), Some(0.5));
        let inner = read("sum(k*y, k, 1, 3)")?;
        let captured = cx.substitute(inner, read("y")?, read("k")?)?;
        assert_eq!(cx.formula(cx.reduce(captured)?)?.to_string(), "6*k");
        Ok(tree)
    };
    for place in every_place() {
        assert_eq!(answer(place.clone(), "y + x + y", asks), "x + 2*y", "{place:?}");
    }
}

#[test]
fn a_malformed_tree_is_an_error_that_names_the_pass() {
    let runs: [Run; 11] = [
        |tree, cx| cx.build("^", &[tree]),
        |tree, cx| cx.build("<sum>", &[tree, tree]),
        |tree, cx| cx.build("<row>", &[tree]),
        |tree, cx| cx.build("<matrix>", &[tree]),
        |tree, cx| cx.build("<let>", &[tree, tree]),
        |tree, cx| cx.build("where", &[tree, tree]),
        |tree, cx| cx.build("diff", &[tree, cx.integer(1)]),
        |tree, cx| cx.with_operands(cx.integer(1), &[tree]),
        |_, cx| cx.read("[[1, 2], [3]]", &[]),
        |_, cx| cx.reduce(cx.read("{1, 2} + {x} + true", &[])?),
        |_, cx| cx.read("1_m + 1_s", &[]),
    ];
    for place in every_place() {
        for (number, run) in runs.into_iter().enumerate() {
            let message = answer(place.clone(), "x + 1", run);
            let is_named = message.starts_with("pass `mine` broke the tree: ");
            assert!(is_named, "{place:?} {number}: {message}");
        }
    }
    let late = || Place::after("systematic");
    let body = answer(late(), "sum(f(k), k, 1, n)", |tree, cx| {
        cx.map_values(tree, |sum| Ok(sum.operands()[0]))
    });
    assert!(body.ends_with("a bound variable is outside its binder"), "{body}");
    assert!(answer(late(), "x", |_, cx| cx.read("random()", &[])).ends_with("after `seeding`"));
    assert!(answer(late(), "2_m", |_, cx| cx.read("true", &[])).contains("broke the tree"));
    let early = || Place::before("dimension");
    assert!(answer(early(), "x", |_, cx| cx.read("inf", &[])).ends_with("before `projection`"));
    // The input's own mistakes are still reported as its own.
    assert_eq!(answer(early(), "sin(x, y)", |_, _| unreachable!()), "`sin` takes 1 argument");
    assert!(answer(early(), "same({1}) + {1, 2}", unwrap).starts_with("the lengths differ"));
}

#[test]
fn a_misfit_input_can_be_watched_before_it_is_checked() {
    let mut watch = Watch::default();
    (watch.dumps, watch.steps) = (true, true);
    let mut simplifier = with(Place::before("dimension"), unwrap);
    for misfit in ["true + 1", "[[1, 2], [3]]", "det(x)", "1 where 2", "mean(x)", "1_m -> x"] {
        let text = format!("same({misfit})");
        let outcome = simplifier.run_watched(&text, &options(&[("verify", "true")]), watch).0;
        assert_eq!(
            outcome.unwrap_err().kind,
            simplify::simplify(misfit).unwrap_err().kind,
            "{text}"
        );
    }
}

#[test]
fn floats_can_be_made_at_every_place() {
    let rounds_pi: Run = |tree, cx| {
        cx.bottom_up(
            tree,
            |node| if node.operator() == Some("pi") { cx.round(node) } else { Ok(node) },
        )
    };
    for place in every_place() {
        assert_eq!(
            answer(place.clone(), "x/x + pi*y", rounds_pi),
            "3.14159265358979*y + 1 where x != 0"
        );
    }
}

#[test]
fn it_shows_in_dumps_steps_and_timings() {
    let mut watch = Watch::default();
    (watch.dumps, watch.steps, watch.timings) = (true, true, true);
    for place in every_place() {
        let (_, trace) =
            with(place.clone(), unwrap).run_watched("same(x) + y + y", &Options::default(), watch);
        assert!(trace.dumps.iter().any(|dump| dump.pass == "mine" && dump.changed));
        assert!(trace.timings.iter().any(|timing| timing.pass == "mine"));
        assert_eq!(trace.steps[0].expression, "same(x) + y + y");
        let is_named = trace.steps.iter().any(|step| step.rule.starts_with("mine: unwrap"));
        assert!(is_named, "{place:?}: {:?}", trace.steps);
    }
}

#[test]
fn verification_names_a_wrong_pass_and_bisection_stops_it() {
    let adds_one: Run = |tree, cx| Ok(cx.by_rule("hasty", tree, cx.read("u + 1", &[("u", tree)])?));
    for place in every_place() {
        let mut simplifier = with(place, adds_one);
        let message = outcome(&mut simplifier, "x", &options(&[("verify", "true")]));
        assert!(message.starts_with("pass `mine` changed the value by rule `hasty`"), "{message}");
        assert_eq!(outcome(&mut simplifier, "x", &options(&[("bisect", "0")])), "x");
    }
}

#[test]
fn a_selection_can_leave_it_out_but_not_move_it() {
    let mut simplifier = with(Place::after("projection"), unwrap);
    let mut under = |flag, value| outcome(&mut simplifier, "same(x)", &options(&[(flag, value)]));
    assert_eq!(under("skip", "mine"), "same(x)");
    assert_eq!(under("passes", "projection,mine"), "x");
    assert_eq!(under("passes", "mine"), "`mine` cannot run without projection");
    assert!(under("passes", "projection,variables,mine").starts_with("`mine` must run before"));
}

#[test]
fn it_works_in_comparisons_and_streams() {
    let options = Options::default();
    let streamed = |simplifier: &Simplifier| {
        let sum = Stream::new(simplifier, &options).run("same(x) + x".as_bytes());
        let mut text = Vec::new();
        sum.and_then(|sum| sum.write_to(&mut text)).map_err(|error| error.to_string())?;
        Ok::<_, String>(String::from_utf8_lossy(&text).trim().to_owned())
    };
    let places = every_place();
    let (early, late) = places.split_at(8);
    for place in early {
        let mut simplifier = with(place.clone(), unwrap);
        assert_eq!(simplifier.equal("same(x)", "x", &options).unwrap().verdict, Verdict::Equal);
        assert_eq!(streamed(&simplifier).as_deref(), Ok("2*x"));
    }
    for place in late {
        let refusal = streamed(&with(place.clone(), unwrap)).unwrap_err();
        assert!(refusal.contains("cannot run the tree pass `mine`"), "{refusal}");
    }
}
