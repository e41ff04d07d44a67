//! The whole product behind one call, for a host that has no flags and no files.

use simplify::{Options, Rules, Simplifier, Warning};

use crate::problem::{Problem, Within};
use crate::reply::Reply;
use crate::request::Request;
use crate::responder::Responder;

/// Answers the requests of `--jsonl`, which may also bring their own `rules`. No reply depends on
/// an earlier request.
#[derive(Default)]
pub struct Service {
    standard: Simplifier,
    /// That of the last rules, since a host sends the same ones again and again.
    extended: Option<Extended>,
    defaults: Options,
    responder: Responder,
}

struct Extended {
    text: String,
    simplifier: Simplifier,
    warnings: Vec<Warning>,
}

impl Extended {
    fn by(text: String) -> Result<Self, Problem> {
        let rules = Rules::read("rules", &text)
            .map_err(|error| Problem { within: Some(Within::Rules), ..error.into() })?;
        let warnings = rules.warnings().to_vec();
        let built = Simplifier::builder().rules(rules).build();
        let simplifier = built.map_err(|error| Problem::syntax(error.to_string()))?;
        Ok(Self { text, simplifier, warnings })
    }
}

impl Service {
    /// The reply to any text, as one line of JSON.
    pub fn answer(&mut self, request: &str) -> String {
        let reply = match Request::parse(request) {
            Ok(mut request) => self
                .reply(&mut request)
                .unwrap_or_else(|problem| Reply::to_refused(request.id(), problem)),
            Err(problem) => Reply::to_unreadable(problem),
        };
        reply.json
    }

    fn reply(&mut self, request: &mut Request<'_>) -> Result<Reply, Problem> {
        let (simplifier, warnings) = match request.take_rules()? {
            None => (&mut self.standard, &[][..]),
            Some(text) => {
                let last = self.extended.take().filter(|last| last.text == text);
                let extended = self.extended.insert(last.map_or_else(|| Extended::by(text), Ok)?);
                (&mut extended.simplifier, &extended.warnings[..])
            }
        };
        Ok(self.responder.reply(request, simplifier, &self.defaults, warnings))
    }
}
