//! The order of passes, and the restart.

use simplify_expr::{Arena, Expr, Head, Kinds, Storage};
use simplify_pass::{
    Context, Failure, FailureKind, Interrupt, Manager, Observer, OrderError, Pass, Place,
    Presenter, Reducer, Settings, Strategy,
};

/// Wraps the expression in a call of its own name, once the strategy is weak enough.
struct Wrap {
    name: &'static str,
    places: Vec<Place<'static>>,
    needs: Option<Strategy>,
}

impl Pass for Wrap {
    fn name(&self) -> &str {
        self.name
    }

    fn places(&self) -> Vec<Place<'_>> {
        self.places.clone()
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        match self.needs.is_some_and(|needed| cx.strategy() >= needed) {
            true => Ok(cx.call(self.name, &[expr])),
            false => Err(Interrupt::RelaxContext { reason: "too strict".into() }),
        }
    }
}

fn wrap(name: &'static str, places: &[Place<'static>]) -> Box<dyn Pass> {
    Box::new(Wrap { name, places: places.to_vec(), needs: Some(Strategy::Exact) })
}

/// Concerns itself with lists, and yet leaves a mark on anything.
struct OfLists;

impl Pass for OfLists {
    fn name(&self) -> &str {
        "lists"
    }

    fn places(&self) -> Vec<Place<'_>> {
        Vec::new()
    }

    fn concerns(&self) -> Option<Kinds> {
        Some(Kinds::LIST)
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        Ok(cx.call("ran", &[expr]))
    }
}

struct Unchanged;

impl Reducer for Unchanged {
    fn reduce<'a>(&self, expr: Expr<'a>, _: &Context<'a>) -> Expr<'a> {
        expr
    }

    fn combine<'a>(&self, head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        cx.node(head, args)
    }
}

impl Presenter for Unchanged {
    fn present<'a>(&self, expr: Expr<'a>, _: &Context<'a>) -> Expr<'a> {
        expr
    }
}

#[derive(Default)]
struct Log(Vec<String>);

impl Observer for Log {
    fn after_pass<'a>(
        &mut self,
        _: &str,
        [_, result]: [Expr<'a>; 2],
        _: &Context<'a>,
    ) -> Result<(), Failure<'a>> {
        self.0.push(format!("{result:?}"));
        Ok(())
    }

    fn restart(&mut self, pass: &str, reason: &str, strategy: Strategy) {
        self.0.push(format!("{pass} is {reason}: {strategy}"));
    }
}

/// What the observer saw of a run on `x`, and how the run ended.
fn run(passes: Vec<Box<dyn Pass>>) -> (Vec<String>, Result<(), FailureKind>) {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let input = arena.symbol("x");
    let cx = Context::new(arena, input, Settings::default(), &Unchanged, &Unchanged);
    let mut log = Log::default();
    let outcome =
        Manager::new(passes).expect("the passes have an order").run(input, None, &cx, &mut log);
    (log.0, outcome.map(drop).map_err(|failure| failure.kind))
}

#[test]
fn constraints_order_the_passes_and_ties_keep_the_order_given() {
    let passes = vec![
        wrap("late", &[Place::After("free")]),
        wrap("free", &[]),
        wrap("other", &[]),
        wrap("early", &[Place::Before("late")]),
    ];
    assert_eq!(run(passes).0.last().map(String::as_str), Some("late(early(other(free(x))))"));
}

#[test]
fn a_cycle_is_named() {
    let passes = vec![
        wrap("aside", &[Place::After("a")]),
        wrap("a", &[Place::Before("b")]),
        wrap("b", &[Place::Before("c")]),
        wrap("c", &[Place::Before("a")]),
    ];
    let error = Manager::new(passes).err().map(|error| error.to_string());
    assert_eq!(error.as_deref(), Some("the passes cannot be ordered: a -> b -> c -> a"));
}

#[test]
fn unknown_and_repeated_names_are_refused() {
    let unknown = OrderError::Unknown { pass: "a".into(), missing: "z".into() };
    assert_eq!(Manager::new(vec![wrap("a", &[Place::After("z")])]).err(), Some(unknown));
    assert_eq!(
        Manager::new(vec![wrap("a", &[]), wrap("a", &[])]).err(),
        Some(OrderError::Duplicate("a".into()))
    );
}

#[test]
fn relaxing_starts_again_from_the_input_under_the_weakest_strategy() {
    let picky =
        Box::new(Wrap { name: "picky", places: Vec::new(), needs: Some(Strategy::Approximate) });
    let (log, outcome) = run(vec![wrap("first", &[]), picky]);
    let expected = ["first(x)", "picky is too strict: approximate", "first(x)", "picky(first(x))"];
    assert_eq!((log, outcome), (expected.map(String::from).to_vec(), Ok(())));
}

#[test]
fn relaxing_past_the_weakest_strategy_fails() {
    let (log, outcome) =
        run(vec![Box::new(Wrap { name: "never", places: Vec::new(), needs: None })]);
    assert_eq!((log.len(), outcome), (1, Err(FailureKind::Limit)));
}

#[test]
fn a_pass_is_passed_by_only_if_it_is_not_concerned_and_nobody_watches() {
    let unwatched = |head, strategy| {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let input = arena.node(head, &[arena.int(1)]);
        let settings = Settings { strategy, ..Settings::default() };
        let cx = Context::new(arena, input, settings, &Unchanged, &Unchanged);
        let manager = Manager::new(vec![Box::new(OfLists)]).unwrap();
        format!("{:?}", manager.run(input, None, &cx, &mut ()).unwrap())
    };
    assert_eq!(unwatched(Head::Neg, Strategy::Exact), "Neg(1)");
    assert_eq!(unwatched(Head::Neg, Strategy::Approximate), "ran(Neg(1))");
    assert_eq!(unwatched(Head::List, Strategy::Exact), "ran(List(1))");
    assert_eq!(run(vec![Box::new(OfLists)]).0, ["ran(x)"]);
}
