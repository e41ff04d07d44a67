//! The part of a run that is done in order: reading lines, and applying options and definitions.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::sync::Arc;

use simplify::Options;

use super::work::{Batch, Item};
use crate::arguments::Arguments;
use crate::engine::Engine;
use crate::input::{Lines, STANDARD_INPUT, SavedLine, Source};
use crate::progress::Position;
use crate::report;
use crate::session::{self, Session};
use crate::statement::{Kind, Statement};
use crate::transcript::Transcript;

/// A batch takes no further line once it has so much text.
const BATCH_BYTES: usize = 64 << 10;

pub struct BatchReader<'f> {
    is_json: bool,
    /// Each file starts from these. The lines of `-e` go on from the end of the last.
    defaults: &'f Options,
    session: Session,
    paths: Vec<&'f Path>,
    /// How many of the paths are done with, and their bytes.
    closed: usize,
    closed_bytes: u64,
    open: Option<Lines<Source>>,
    typed: VecDeque<SavedLine>,
    /// The name of what is being read.
    source: Arc<str>,
    /// How many items have been given out.
    given: u64,
    position: Position,
}

enum Input {
    Line(SavedLine),
    /// A file has ended, perhaps early.
    Closed(Option<Transcript>),
    /// The input has ended, or has nothing yet.
    Nothing,
}

/// The statements of the `-e` arguments.
fn typed_lines(expressions: &[String]) -> VecDeque<SavedLine> {
    let (mut lines, mut number) = (VecDeque::new(), 0);
    for expression in expressions {
        let expression = expression.trim_start_matches('\u{feff}').trim_end().replace("\r\n", "\n");
        for text in expression.split(['\n', '\r']) {
            number += 1;
            // A blank argument is likely an unset shell variable, and must not pass in silence.
            if expression.is_empty() || Statement::of(text).is_some() {
                lines.push_back(SavedLine::typed(number, text));
            }
        }
    }
    lines
}

impl<'f> BatchReader<'f> {
    pub fn new(arguments: &'f Arguments, defaults: &'f Options, engine: &Engine) -> Self {
        let mut paths: Vec<&Path> = arguments.files.iter().map(AsRef::as_ref).collect();
        if paths.is_empty() && arguments.expressions.is_empty() {
            paths.push(Path::new(STANDARD_INPUT));
        }
        Self {
            is_json: arguments.jsonl,
            defaults,
            session: Session::new(engine, defaults),
            paths,
            closed: 0,
            closed_bytes: 0,
            open: None,
            typed: typed_lines(&arguments.expressions),
            source: "-e".into(),
            given: 0,
            position: Position::default(),
        }
    }

    /// The bytes of all the input, if it is in regular files.
    pub fn total_bytes(&self) -> Option<u64> {
        let total: Option<u64> = self.paths.iter().map(|path| Source::length(path)).sum();
        total.filter(|&total| total > 0)
    }

    /// One item, however long it takes to come. `None` at the end.
    pub fn wait(&mut self) -> Option<Batch> {
        self.gather(1, true)
    }

    /// Up to `count` items, of those that can be had without waiting.
    pub fn take(&mut self, count: usize) -> Option<Batch> {
        self.gather(count, false)
    }

    fn gather(&mut self, count: usize, may_wait: bool) -> Option<Batch> {
        let (mut batch, mut bytes) = (None::<Batch>, 0);
        loop {
            // The items of a batch share their source and options, so a change of either ends it.
            let (item, is_change) = match self.next_input(may_wait) {
                Input::Nothing => return batch,
                Input::Closed(refusal) => (refusal.map(|text| Item::Remarks(text.into())), true),
                Input::Line(line) => {
                    bytes += line.text.len();
                    self.classify(line)
                }
            };
            if let Some(item) = item {
                self.position.answers += u64::from(!matches!(item, Item::Remarks(_)));
                let batch = batch.get_or_insert_with(|| Batch {
                    first: self.given,
                    items: VecDeque::with_capacity(count),
                    source: Arc::clone(&self.source),
                    options: self.session.options.clone(),
                });
                batch.items.push_back((item, self.position));
                self.given += 1;
            }
            let is_full = |batch: &Batch| batch.items.len() >= count || bytes >= BATCH_BYTES;
            if batch.as_ref().is_some_and(|batch| is_change || is_full(batch)) {
                return batch;
            }
        }
    }

    /// The work that a line makes, and whether it was an option or a definition.
    fn classify(&mut self, line: SavedLine) -> (Option<Item>, bool) {
        if self.is_json {
            let is_blank = line.text.trim_start().is_empty();
            return ((!is_blank).then_some(Item::Request(line)), false);
        }
        match Statement::of(&line.text) {
            None if self.open.is_some() => (None, false),
            Some(statement) if statement.kind != Kind::Expression => {
                (self.apply(&statement, &line), true)
            }
            _ => {
                let draw_stream = self.session.next_draw_stream();
                (Some(Item::Expression { line, draw_stream }), false)
            }
        }
    }

    fn apply(&mut self, statement: &Statement, saved: &SavedLine) -> Option<Item> {
        let (line, mut transcript) = (saved.within(&self.source), Transcript::default());
        if saved.has_doubtful_encoding {
            transcript.remark(report::guessed_encoding(line));
        }
        let outcome = saved.whole().and_then(|_| self.session.execute(statement, &mut transcript));
        session::record(&outcome, statement, line, &mut transcript);
        (!transcript.remarks.is_empty()).then(|| Item::Remarks(transcript.into()))
    }

    fn next_input(&mut self, may_wait: bool) -> Input {
        let Some(&path) = self.paths.get(self.closed) else {
            return self.typed.pop_front().map_or(Input::Nothing, Input::Line);
        };
        let refusal = match self.read(path, may_wait) {
            Ok(Some(line)) => return Input::Line(line),
            Ok(None) => None,
            Err(error) if error.kind() == io::ErrorKind::WouldBlock && !may_wait => {
                return Input::Nothing;
            }
            Err(error) => {
                let mut transcript = Transcript::default();
                transcript.refuse(format_args!("cannot read {}: {error}", Source::name(path)));
                Some(transcript)
            }
        };
        (self.open, self.source) = (None, "-e".into());
        (self.closed, self.closed_bytes) = (self.closed + 1, self.position.bytes);
        Input::Closed(refusal)
    }

    fn read(&mut self, path: &Path, may_wait: bool) -> io::Result<Option<SavedLine>> {
        let lines = match &mut self.open {
            Some(lines) => lines,
            closed => {
                self.session.options.clone_from(self.defaults);
                self.source = Source::name(path).into();
                closed.insert(Lines::new(Source::open(path, may_wait)?))
            }
        };
        lines.decoder().source_mut().may_wait = may_wait;
        let line = lines.next(&self.session.options)?;
        self.position.bytes = self.closed_bytes + lines.decoder().source_offset();
        Ok(line)
    }
}
