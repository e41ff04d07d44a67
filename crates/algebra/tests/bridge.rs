//! The bridge's options, on reduced expressions.

use simplify_algebra::{Basis, Pythagoras, Ring, divides_a_power, forms, has_no_real_root};
use simplify_beautification::Beautification;
use simplify_expr::{Arena, Expr, Head, Storage};
use simplify_pass::{Context, Pass, Settings};
use simplify_syntax::{Names, Notation, print, read};
use simplify_systematic::Systematic;

/// Prints what `work` makes of the reduced values of these texts.
fn outcome(
    texts: &str,
    work: impl for<'a> FnOnce(&[Expr<'a>], &Context<'a>) -> Expr<'a>,
) -> String {
    let storage = Storage::default();
    let arena = Arena::new(&storage);
    let mut expr = read(&format!("{{{texts}}}"), &arena, &Names::default()).expect("it reads").expr;
    let cx = Context::new(arena, expr, Settings::default(), &Systematic, &Beautification);
    for pass in
        [&simplify_projection::Projection as &dyn Pass, &simplify_variables::Variables, &Systematic]
    {
        expr = pass.run(expr, &cx).expect("it reduces");
    }
    let values: Vec<_> =
        expr.operands(Head::List).iter().map(|element| element.scope().0).collect();
    print(cx.present(work(&values, &cx)), Notation::Plain)
}

fn normal_form(text: &str, basis: Basis) -> String {
    outcome(text, |values, cx| {
        let form = Ring::new(values, basis, cx.budget(), cx)
            .and_then(|ring| ring.expanded(&ring.reduced(&ring.convert(values[0])?)?));
        form.expect("the budget suffices")
    })
}

#[test]
fn products_and_powers_can_be_left_unopened() {
    let text = "(x + 1)^2 + y*(y + 3)";
    assert_eq!(normal_form(text, Basis::OPAQUE), "x^2 + y^2 + 2*x + 3*y + 1");
    assert_eq!(
        normal_form(text, Basis { opens_powers: false, ..Basis::OPAQUE }),
        "y^2 + 3*y + (x + 1)^2"
    );
    assert_eq!(
        normal_form(text, Basis { opens_products: false, ..Basis::OPAQUE }),
        "x^2 + 2*x + y*(y + 3) + 1"
    );
}

#[test]
fn kernels_are_opaque_unless_a_form_is_taken_inside_them() {
    let text = "cos(x*(y + 2))*(x + 1)";
    assert_eq!(normal_form(text, Basis::OPAQUE), "x*cos(x*(y + 2)) + cos(x*(y + 2))");
    let inside = outcome(text, |values, cx| {
        forms::inside_kernels(values[0], &|u| forms::expanded(u, 100, cx.budget(), cx), cx)
            .expect("it is small")
    });
    assert_eq!(inside, "x*cos(x*y + 2*x) + cos(x*y + 2*x)");
}

#[test]
fn each_basis_knows_its_relations() {
    assert_eq!(normal_form("(x - 4)/(sqrt(x) - 2)", Basis::POWERS), "sqrt(x) + 2");
    assert_eq!(normal_form("(exp(3*x) - exp(x))/(exp(x) + 1)", Basis::POWERS), "exp(2*x) - exp(x)");
    assert_eq!(
        normal_form(
            "sin(x)^2 + 3*cos(x)^2",
            Basis { pythagoras: Some(Pythagoras::DropSines), ..Basis::POWERS }
        ),
        "2*cos(x)^2 + 1"
    );
    assert_eq!(normal_form("cos(2*x) + 2*sin(x)^2", Basis::TRIGONOMETRIC), "1");
}

#[test]
fn nonzero_factors_are_proved() {
    let divides =
        |texts| outcome(texts, |values, cx| cx.truth(divides_a_power(values[0], &values[1..], cx)));
    assert_eq!(divides("(x + 2)^3, x^2 - 4"), "true");
    assert_eq!(divides("cos(x/2), sin(x)"), "true");
    assert_eq!(divides("sin(x), cos(x/2)"), "false");
    let is_rootless = |text| outcome(text, |values, cx| cx.truth(has_no_real_root(values[0], cx)));
    assert_eq!(is_rootless("x^4 - 3*x + 3"), "true");
    assert_eq!(is_rootless("x^4 - 3*x + 2"), "false");
    assert_eq!(is_rootless("x^6 - x^5 - 1"), "false");
}
