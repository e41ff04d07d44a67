//! The parser's state: a cursor over the tokens and a stack of finished operands.
//!
//! Each rule of the grammar, in `operators` and `operands`, leaves one more operand on the stack.
//! An operation is built from a slice of that stack, so a long sum allocates nothing of its own.

use std::mem::take;

use simplify_expr::{Arena, Expr, Head, with_stack};
use smallvec::SmallVec;

use super::calls::CallRule;
use super::fold::Folded;
use super::hints;
use super::lexer::{Bracket, Kind, Lexer, Token};
use super::{Factor, Names, Parsed};
use crate::spans::Place;
use crate::{ReadError, Spans, Warning};

/// A generated text can repeat one doubtful form many thousand times.
pub(super) const MOST_WARNINGS: usize = 8;

/// The error is boxed so that the result of each rule stays small.
pub(super) type Step<T = ()> = Result<T, Box<ReadError>>;

pub(super) struct Parser<'t, 'a> {
    pub typed: &'t Folded<'t>,
    /// The folded text, which all places are in.
    pub text: &'t str,
    pub arena: &'t Arena<'a>,
    lexer: Lexer<'t>,
    next: Token,
    previous: Option<Token>,
    pub calls: CallRule<'t>,
    pub depth: usize,
    /// Whether a space ends an operand, as between the entries of `[1 2; 3 4]`.
    pub spaces_separate: bool,
    /// Whether the text is read as a teacher reads.
    pub is_answer: bool,
    /// How many brackets that may hold commas are open.
    pub brackets: usize,
    /// Where the colon or the bar of `{x : x > 0}` stands.
    pub such_that: Option<u32>,
    pub prose: super::answers::Prose,
    operands: SmallVec<[Expr<'a>; 16]>,
    places: SmallVec<[Place; 16]>,
    spans: Option<&'t mut Spans<'a>>,
    warnings: Vec<Warning>,
    pub factors: Vec<Factor<'a>>,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(
        typed: &'t Folded<'t>,
        arena: &'t Arena<'a>,
        names: Names<'t>,
        spans: Option<&'t mut Spans<'a>>,
    ) -> Self {
        let text = typed.text();
        let mut lexer = Lexer::new(text);
        Self {
            typed,
            text,
            arena,
            next: lexer.next(),
            lexer,
            previous: None,
            calls: CallRule::new(text, names),
            depth: 0,
            spaces_separate: false,
            is_answer: typed.is_answer,
            brackets: 0,
            such_that: None,
            prose: Default::default(),
            operands: SmallVec::new(),
            places: SmallVec::new(),
            spans,
            warnings: Vec::new(),
            factors: Vec::new(),
        }
    }

    /// The one operand on the stack, if the text is used up.
    pub fn finish(&mut self) -> Step<Parsed<'a>> {
        if self.peek().kind != Kind::End {
            return Err(self.misplaced().into());
        }
        let whole = self.top();
        if let Some(spans) = &mut self.spans {
            spans.whole = Some(whole);
        }
        let (warnings, factors) = (take(&mut self.warnings), take(&mut self.factors));
        Ok(Parsed { expr: whole.0, warnings, factors, has_array: false })
    }

    pub fn peek(&self) -> Token {
        self.next
    }

    /// The token after the next. If it is a bar, it is taken for an opener.
    pub fn peek_second(&self) -> Token {
        self.lexer.peek()
    }

    pub fn previous(&self) -> Option<Token> {
        self.previous
    }

    pub fn advance(&mut self) -> Token {
        let token = self.next;
        self.next = self.lexer.next();
        self.previous = Some(token);
        token
    }

    pub fn take(&mut self, kind: Kind) -> Option<Token> {
        (self.peek().kind == kind).then(|| self.advance())
    }

    /// Takes the tokens up to the byte `end`, where one must end, and gives their place.
    pub fn take_until(&mut self, end: usize) -> Step<Place> {
        let mut place = Place { end: self.peek().place.start, ..self.peek().place };
        while self.peek().kind != Kind::End && self.peek().span().start < end {
            place = place.to(self.advance().place);
        }
        if place.span().end > end { Err(self.error(place, "`{}` is not read")) } else { Ok(place) }
    }

    /// In `message`, `{}` stands for what was typed at `place`.
    pub fn error(&self, place: Place, message: &str) -> Box<ReadError> {
        let message = message.replace("{}", &self.typed.quote(place.span()));
        ReadError::syntax(message, place.span(), "here").into()
    }

    /// The height of the stack, from which [`Parser::reduce`] will take the operands.
    pub fn mark(&self) -> usize {
        self.operands.len()
    }

    pub fn push(&mut self, operand: Expr<'a>, place: Place) {
        self.operands.push(operand);
        self.places.push(place);
    }

    /// The operand that the last rule left.
    pub fn top(&self) -> (Expr<'a>, Place) {
        let last = self.mark() - 1;
        (self.operands[last], self.places[last])
    }

    pub fn pop(&mut self) -> (Expr<'a>, Place) {
        let top = self.top();
        self.operands.pop();
        self.places.pop();
        top
    }

    /// The operands from `mark`.
    pub fn operands_from(&self, mark: usize) -> &[Expr<'a>] {
        &self.operands[mark..]
    }

    /// Puts another operand in the place of the one at `mark`.
    pub fn exchange(&mut self, mark: usize, operand: Expr<'a>) {
        self.operands[mark] = operand;
    }

    /// Whether the bracket that comes next directly holds a semicolon.
    pub fn has_semicolon_ahead(&self) -> bool {
        self.calls.holds_semicolon(self.peek())
    }

    /// Whether the bracket that comes next directly holds a comma.
    pub fn has_comma_ahead(&self) -> bool {
        self.calls.holds_comma(self.peek())
    }

    /// Runs a rule with spaces ending operands, or not.
    pub fn with_spacing(&mut self, separates: bool, rule: impl FnOnce(&mut Self) -> Step) -> Step {
        let outer = std::mem::replace(&mut self.spaces_separate, separates);
        self.brackets += 1;
        rule(self)?;
        self.brackets -= 1;
        self.spaces_separate = outer;
        Ok(())
    }

    /// Extends the place of the last operand over the brackets or the sign around it.
    pub fn widen(&mut self, place: Place) {
        let last = self.mark() - 1;
        self.places[last] = place;
    }

    /// Replaces the operands from `mark` by what `build` makes of them.
    pub fn replace(
        &mut self,
        mark: usize,
        place: Place,
        build: impl FnOnce(&Arena<'a>, &[Expr<'a>]) -> Expr<'a>,
    ) {
        let node = build(self.arena, &self.operands[mark..]);
        if let Some(spans) = &mut self.spans {
            spans.record(node, &self.places[mark..]);
        }
        self.operands.truncate(mark);
        self.places.truncate(mark);
        self.push(node, place);
    }

    /// Joins the operands from `mark` by an infix operator. A lone operand stays as it is.
    pub fn reduce(&mut self, head: Head, mark: usize) {
        if self.places.len() > mark + 1 {
            let whole = self.places[mark].to(self.top().1);
            self.replace(mark, whole, |arena, args| arena.node(head, args));
        }
    }

    /// Applies a prefix or postfix operator to the last operand.
    pub fn wrap(&mut self, head: Head, place: Place) {
        self.replace(self.mark() - 1, place, |arena, args| arena.node(head, args));
    }

    /// Counts one more level of the tree. A loop that deepens it restores `depth` at its end.
    pub fn deepen(&mut self, cause: Token) -> Step {
        self.depth += 1;
        ReadError::check_nesting(self.depth, self.arena.limits().nesting, cause.span())
    }

    /// Runs a rule one level deeper. Every cycle of the grammar passes through here.
    pub fn nested(&mut self, cause: Token, rule: impl FnOnce(&mut Self) -> Step) -> Step {
        self.deepen(cause)?;
        with_stack(|| rule(self))?;
        self.depth -= 1;
        Ok(())
    }

    /// Adds a warning, unless there are enough or `message` finds nothing to say.
    pub fn warn(&mut self, place: Place, message: impl FnOnce() -> Option<String>) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.extend(message().map(|message| Warning { message, span: place.span() }));
        }
    }

    /// Takes the bracket that closes `opener`, and gives the place of the pair.
    pub fn close(&mut self, opener: Token, bracket: Bracket) -> Step<Place> {
        match self.take(Kind::Close(bracket)) {
            Some(closer) => Ok(opener.place.to(closer.place)),
            None => Err(self.unclosed(opener, bracket)),
        }
    }

    fn unclosed(&self, opener: Token, bracket: Bracket) -> Box<ReadError> {
        let (found, opening, closer) =
            (self.peek(), self.typed.quote(opener.span()), bracket.closer());
        let error = match found.kind {
            Kind::End => {
                let message = format!("`{opening}` is never closed");
                ReadError::syntax(message, opener.span(), "opened here")
                    .with_help(format!("add the missing `{closer}`"))
            }
            Kind::Close(_) => {
                let message =
                    format!("`{opening}` is closed by `{}`", self.typed.quote(found.span()));
                ReadError::syntax(message, found.span(), &format!("expected `{closer}`"))
                    .with_label(opener.span(), "opened here")
            }
            _ => self.misplaced(),
        };
        error.into()
    }

    /// The error for a token that cannot follow a complete expression.
    fn misplaced(&self) -> ReadError {
        let found = self.peek();
        let shown = self.typed.quote(found.span());
        let error = |label| ReadError::syntax(format!("unexpected `{shown}`"), found.span(), label);
        match found.kind {
            Kind::Unreadable => hints::unreadable(self.typed, found.span()),
            Kind::Close(_) => error("nothing is open here"),
            Kind::Comma => hints::decimal_comma(self.text, found.span()).unwrap_or_else(|| {
                error("not in a list or a call").with_help("write a list as `{1, 2}`")
            }),
            Kind::Define => error("a definition cannot stand here"),
            _ => error("expected an operator"),
        }
    }

    /// The error for a token that cannot begin an operand.
    pub fn missing_operand(&self) -> ReadError {
        let found = self.peek();
        let shown = |token: Token| self.typed.quote(token.span());
        let (message, culprit, label) = match (found.kind, self.previous()) {
            (Kind::Unreadable, _) => return hints::unreadable(self.typed, found.span()),
            (Kind::End, None) => ("there is no expression".to_owned(), found, "expected one here"),
            (Kind::End, Some(last)) => {
                (format!("expected an expression after `{}`", shown(last)), last, "nothing follows")
            }
            _ => (format!("expected an expression, found `{}`", shown(found)), found, "here"),
        };
        let error = ReadError::syntax(message, culprit.span(), label);
        match found.kind {
            Kind::Not => error.with_help("put `not` and its operand in brackets"),
            _ => error,
        }
    }
}
