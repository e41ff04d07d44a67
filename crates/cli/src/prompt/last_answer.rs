//! `ans`: the last answer, as a definition.

use simplify::{Cancel, Options};
use simplify_protocol::Problem;

use crate::session::{Outcome, Session};
use crate::settings;
use crate::statement::{Kind, Statement};
use crate::transcript::Transcript;

pub const ANSWER: &str = "ans";
/// Under these an answer reads back as itself.
const READABLE: [(&str, &str); 7] = [
    ("to", "plain"),
    ("times", "auto"),
    ("group-digits", "none"),
    ("superscripts", "false"),
    ("no-conditions", "false"),
    ("cse", "false"),
    ("emit-function", "false"),
];

pub struct LastAnswer {
    /// The value of the option `from`.
    notation: String,
    /// The last expression and its options. What was printed may lack conditions or be in a
    /// notation that has no reader, so it is simplified again if `ans` is used.
    last: Option<(String, Options)>,
    /// The text that `ans` is defined as.
    value: Option<String>,
    /// How many values definitions have captured.
    captured: usize,
}

pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Where `ans` stands as a name of its own.
fn mentions(text: &str) -> impl DoubleEndedIterator<Item = usize> {
    let is_in_plain_name = |c: char| c.is_alphabetic() || c == '_';
    let is_whole = move |&at: &usize| {
        !text[..at].trim_end_matches(|c: char| c.is_ascii_digit()).ends_with(is_in_plain_name)
            && !text[at + ANSWER.len()..].starts_with(|c| is_in_plain_name(c) || c.is_ascii_digit())
    };
    text.match_indices(ANSWER).map(|(at, _)| at).filter(is_whole).collect::<Vec<_>>().into_iter()
}

impl LastAnswer {
    pub fn new(notation: Option<&str>) -> Self {
        Self { notation: notation.unwrap_or("plain").into(), last: None, value: None, captured: 0 }
    }

    /// Carries out a statement in which `ans` is the last answer.
    pub fn execute(
        &mut self,
        statement: &Statement,
        session: &mut Session,
        transcript: &mut Transcript,
    ) -> Outcome {
        if mentions(statement.text).next().is_some() {
            self.refresh(session)?;
        }
        let answer = session.execute(statement, transcript)?;
        match statement.kind {
            _ if is_cancelled(session) => {}
            Kind::Expression => self.last = Some((statement.text.into(), session.options.clone())),
            Kind::Definition => self.capture(statement.text, &mut session.options)?,
            Kind::Option { flag: "from", value } => self.notation = value.into(),
            Kind::Option { .. } => {}
        }
        Ok(answer)
    }

    fn refresh(&mut self, session: &mut Session) -> Result<(), Problem> {
        let Some((text, options)) = &mut self.last else { return Ok(()) };
        READABLE.iter().try_for_each(|(name, value)| settings::set(options, name, value))?;
        let answer = session.engine.simplifier.run(text, options).map_err(Problem::from);
        let value = answer.map_err(elsewhere)?.to_string();
        if !is_cancelled(session) {
            self.define(ANSWER, &value, &mut session.options)?;
            (self.last, self.value) = (None, Some(value));
        }
        Ok(())
    }

    /// A definition reads its names when it is used. `a := ans` must keep the answer of now, so
    /// that answer gets a name that will not change.
    fn capture(&mut self, definition: &str, options: &mut Options) -> Result<(), Problem> {
        let Some((head, body)) = definition.split_once(":=") else { return Ok(()) };
        let is_parameter = mentions(head).any(|at| at > 0);
        if let Some(value) = &self.value
            && !is_parameter
            && mentions(body).next().is_some()
        {
            self.captured += 1;
            let (name, mut fixed) =
                (format!("{ANSWER}{}", letters(self.captured)), body.to_owned());
            mentions(body).rev().for_each(|at| fixed.replace_range(at..at + ANSWER.len(), &name));
            self.define(&name, value, options)?;
            options.define(&format!("{head}:={fixed}")).map_err(|error| elsewhere(error.into()))?;
        }
        if head.trim_end() == ANSWER {
            self.value = None;
        }
        Ok(())
    }

    fn define(&self, name: &str, value: &str, options: &mut Options) -> Result<(), Problem> {
        settings::set(options, "from", "plain")?;
        let defined = options.define(&format!("{name} := {value}"));
        settings::set(options, "from", &self.notation)?;
        defined.map_err(|error| elsewhere(error.into()))
    }
}

/// A number as a suffix that every notation reads as part of a name, and nobody would type.
fn letters(number: usize) -> String {
    let digits = number.to_string().into_bytes();
    "Kept".chars().chain(digits.iter().map(|digit| char::from(digit - b'0' + b'A'))).collect()
}

fn is_cancelled(session: &Session) -> bool {
    session.options.cancel.as_ref().is_some_and(Cancel::is_cancelled)
}

/// A problem in another text than the line that was entered.
fn elsewhere(problem: Problem) -> Problem {
    Problem {
        message: format!("{}, in `{ANSWER}`", problem.message),
        labels: Vec::new(),
        ..problem
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Engine;

    fn last_answer(lines: &[&str]) -> String {
        let engine = Engine::new(simplify::Simplifier::new(), &Default::default()).unwrap();
        let (mut session, mut last_answer) =
            (Session::new(&engine, &Options::default()), LastAnswer::new(None));
        let answers = lines.iter().filter_map(|line| {
            let statement = Statement::of(line).unwrap();
            last_answer.execute(&statement, &mut session, &mut Transcript::default()).ok()?
        });
        answers.last().unwrap().to_string()
    }

    #[test]
    fn the_last_answer_comes_with_its_conditions() {
        assert_eq!(last_answer(&["1 + 1", "3ans", "1 +", "ans + ans"]), "12");
        assert_eq!(
            last_answer(&["@no-conditions", "x/x", "@no-conditions false", "ans + 1"]),
            "2 where x != 0"
        );
        assert_eq!(last_answer(&["{4, 5}", "ans(2)"]), "5");
        assert_eq!(last_answer(&["2", "trans + ans2"]), "ans2 + trans");
    }

    #[test]
    fn it_does_not_depend_on_the_notations() {
        assert_eq!(last_answer(&["@to mathematica", "sin(x)", "@to plain", "ans"]), "sin(x)");
        assert_eq!(last_answer(&["log(x)", "@from python", "ans*log(10)"]), "ln(x)");
        assert_eq!(
            last_answer(&[
                "@from latex",
                "2",
                r"a := \mathrm{ans}",
                "5",
                r"\frac{a}{\mathrm{ans}}"
            ]),
            "2/5"
        );
    }

    #[test]
    fn it_keeps_its_value() {
        assert_eq!(last_answer(&["7", "a := ans", "1", "b := ans + a", "0", "b"]), "8");
        assert_eq!(last_answer(&["a := 1", "a + 1", "a := 5", "ans"]), "2");
        assert_eq!(last_answer(&["7", "f(ans) := ans + 1", "f(1)"]), "2");
        assert_eq!(last_answer(&["randint(1, 10^9)", "ans"]), last_answer(&["randint(1, 10^9)"]));
    }
}
