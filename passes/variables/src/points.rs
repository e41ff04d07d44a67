//! `diff` and `subs`, and the matrices of derivatives: whose variable each has, and what it becomes.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_pass::{Failure, FailureKind};

use crate::coordinates::{self, Choice};
use crate::inline::{Inlined, Inliner, Scope};
use crate::jets;

impl<'a> Inliner<'_, 'a> {
    /// A `diff` with all four operands, a Taylor polynomial, an integral or a `subs`.
    #[inline(never)] // As `over_range`.
    pub fn at_point(&mut self, binder: Expr<'a>, scope: &mut Scope<'a>) -> Inlined<'a> {
        let (head, written) = (binder.head(), binder.arg(1));
        let is_at_itself = head.is_taken_at_a_point() && binder.arg(2) == written;
        // A parameter that is no bound of an integral can only be meant as its variable.
        let has_own_name = match head == Head::INTEGRAL {
            true => binder.args()[2..].iter().any(|bound| bound.mentions(written)),
            false => head != Head::Subs && !is_at_itself,
        };
        let Some(choice) = self.choice(written, has_own_name, scope)? else {
            return self.by_name(binder, scope);
        };
        let body = self.within(binder.arg(0), scope)?;
        self.warn_of_parameter(written, &choice, body, scope);
        let mut rest = self.each(&binder.args()[2..], scope)?;
        let mut cases = Exprs::new();
        for &variable in &choice.variables {
            rest[0] = if is_at_itself { variable } else { rest[0] };
            cases.push(self.carried_out(head, body, variable, &rest)?);
        }
        Ok(choice.among(&cases, self.cx))
    }

    /// The caller's variable that `written` stands for. `None` if it is the binder's own name.
    fn choice(
        &mut self,
        written: Expr<'a>,
        has_own_name: bool,
        scope: &mut Scope<'a>,
    ) -> Inlined<'a, Option<Choice<'a>>> {
        if !written.is(Head::Symbol) {
            let choice = coordinates::choice(self.within(written, scope)?, self.cx);
            return choice.map(Some).ok_or_else(|| no_variable("the variable", scope));
        }
        let (choice, takes_symbols) = match scope.image_of(written) {
            Some(image) if image == written || scope.is_index(image) => return Ok(None),
            Some(image) => (coordinates::choice(image, self.cx), !has_own_name),
            None if self.definitions.of_use(written).is_none() => return Ok(None),
            None if self.are_open.contains(&written) => return Ok(None),
            // After `v := diff(q(t), t)`, `v` is another name of that derivative.
            None => (coordinates::choice(self.within(written, scope)?, self.cx), false),
        };
        Ok(choice
            .filter(|choice| takes_symbols || choice.variables.iter().all(|u| u.is(Head::Call))))
    }

    /// The variable is the symbol as it is written, in definitions too. That of an integral or of
    /// a derivative at a point, or one that hides a parameter or an index, captures nothing in the
    /// arguments.
    fn by_name(&mut self, binder: Expr<'a>, scope: &mut Scope<'a>) -> Inlined<'a> {
        let (cx, head, name) = (self.cx, binder.head(), binder.arg(1));
        let rest = self.each(&binder.args()[2..], scope)?;
        let hidden = scope.image_of(name).filter(|image| *image != name);
        let is_own_point =
            head == Head::Subs || head.is_taken_at_a_point() && binder.arg(2) == name;
        let is_private = hidden.is_some() || !is_own_point;
        if !is_private && !self.are_open.contains(&name) {
            let body = self.within(binder.arg(0), scope)?;
            return self.carried_out(head, body, name, &rest);
        }
        let stand_in = self.fresh(name);
        let mut inner = scope.with((name, name), |image| cx.renamed(image, name, stand_in));
        let body = self.within(binder.arg(0), &mut inner)?;
        if let Some(target) = scope.target.filter(|_| !body.mentions(name)) {
            let function = target.name().unwrap_or_default();
            let variable = name.name().unwrap_or_default();
            if is_own_point && hidden.is_some_and(|image| !scope.is_index(image)) {
                if body.has(Kinds::SYMBOL) {
                    return Err(no_variable(&format!("the argument for `{variable}`"), scope));
                }
            } else if head == Head::INTEGRAL && body.mentions(stand_in) {
                cx.warn(&format!(
                    "the `{variable}` of the integral in `{function}` is not the one in its arguments"
                ));
            } else if !is_own_point && body.mentions(stand_in) {
                cx.warn(&format!(
                    "the `{variable}` of the derivative at a point in `{function}` is not the one \
                     in its arguments; `subs(diff(u, {variable}), {variable}, a)` takes theirs"
                ));
            }
        }
        Ok(cx.renamed(self.carried_out(head, body, name, &rest)?, stand_in, name))
    }

    /// After `area := pi*r^2` and `slope(r) := diff(area, r)`, `slope(s)` is 0.
    fn warn_of_parameter(
        &self,
        written: Expr<'a>,
        choice: &Choice<'a>,
        body: Expr<'a>,
        scope: &Scope<'a>,
    ) {
        if let (Some(name), &[variable]) = (written.name(), &choice.variables[..])
            && scope.image_of(written).is_some()
            && variable.is(Head::Symbol)
            && !body.mentions(variable)
            && body.mentions(written)
            && !scope.names.iter().any(|pair| pair.1.mentions(written))
        {
            self.cx.warn(&format!(
                "the parameter `{name}` stands for its argument, and not for the symbol `{name}` \
                 of another definition"
            ));
        }
    }

    /// `rest` has the value of a `subs`, or the point and the order of a `diff`.
    fn carried_out(
        &mut self,
        head: Head,
        body: Expr<'a>,
        variable: Expr<'a>,
        rest: &[Expr<'a>],
    ) -> Inlined<'a> {
        let cx = self.cx;
        let image = if head == Head::Subs { rest[0] } else { self.fresh(variable) };
        let body = match variable.is(Head::Symbol) {
            true => cx.replace(body, Kinds::SYMBOL, |node| {
                let is_unfolded = node.is(Head::Definition) && node.arg(0) == variable;
                (node == variable || is_unfolded).then_some(image)
            }),
            false => jets::replaced(body, variable, image, cx)?,
        };
        Ok(match head {
            Head::Subs => self.requiring(body, rest),
            _ => cx.node(head, &[&[body, image], rest].concat()),
        })
    }

    /// A `jacobian`, `hessian` or `gradient` of inlined operands.
    #[inline(never)] // As `over_range`.
    pub fn derivatives(&mut self, head: Head, function: Expr<'a>, list: Expr<'a>) -> Inlined<'a> {
        let cx = self.cx;
        let variables = coordinates::variables(list, cx).filter(|all| !all.is_empty());
        let variables = variables.ok_or_else(|| {
            let message = format!("`{}` needs a list of variables, written out", head.name());
            Failure::new(FailureKind::Dimension, message)
        })?;
        let count = variables.len().saturating_pow(if head == Head::HESSIAN { 2 } else { 1 });
        cx.fuel().limit("elements", count, cx.limits().elements)?;
        let mut by_each = |function: Expr<'a>| {
            let by = |&variable: &Expr<'a>| {
                let rest = [variable, cx.int(1)];
                Ok(cx.with_needs(self.carried_out(Head::Diff, function, variable, &rest)?))
            };
            variables.iter().map(by).collect::<Inlined<Exprs>>()
        };
        let first = by_each(function)?;
        let row = |&slope: &Expr<'a>| match head == Head::HESSIAN {
            true => Ok(cx.node(Head::Row, &by_each(slope)?)),
            false => Ok(cx.node(Head::Row, &[slope])),
        };
        Ok(match head == Head::JACOBIAN {
            true => cx.node(Head::Columns, &first),
            false => cx.node(Head::Matrix, &first.iter().map(row).collect::<Inlined<Exprs>>()?),
        })
    }
}

fn no_variable<'a>(what: &str, scope: &Scope<'a>) -> Failure<'a> {
    let name = scope.target.and_then(Expr::name);
    let place = name.map(|name| format!(", in the definition of `{name}`")).unwrap_or_default();
    let message = format!(
        "{what} must be a symbol, a call of an unknown function, a derivative of such a call, or \
         an element of a list of these{place}"
    );
    Failure::new(FailureKind::Dimension, message)
}
