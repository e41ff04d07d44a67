//! Consecutive lines with all that they depend on, so that any thread can answer them.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;
use std::time::{Duration, Instant};

use simplify::Options;

use crate::engine::Engine;
use crate::input::SavedLine;
use crate::progress::Position;
use crate::statement::Statement;
use crate::transcript::Transcript;
use crate::{report, session};

/// After so long, or so much output, a worker hands in what it has and gives back the rest.
const TIME_SLICE: Duration = Duration::from_millis(4);
const SLICE_BYTES: usize = 256 << 10;

pub enum Item {
    Expression {
        line: SavedLine,
        draw_stream: u64,
    },
    Request(SavedLine),
    /// What the reader of the input has to say at this place.
    Remarks(Box<Transcript>),
}

pub struct Batch {
    /// The place of the first item among those of the whole run.
    pub first: u64,
    pub items: VecDeque<(Item, Position)>,
    pub source: Arc<str>,
    pub options: Options,
}

/// The output of some consecutive items.
pub struct Answered {
    pub places: Range<u64>,
    pub transcript: Transcript,
    pub position: Position,
}

impl Batch {
    /// Keeps `count` items, and gives the others if there are any.
    pub fn split_off(&mut self, count: usize) -> Option<Self> {
        (count < self.items.len()).then(|| Self {
            first: self.first + count as u64,
            items: self.items.split_off(count),
            source: Arc::clone(&self.source),
            options: self.options.clone(),
        })
    }

    /// Takes off and answers one item, and as many more as fit in a time slice.
    pub fn work(&mut self, engine: &mut Engine) -> Answered {
        let (start, first) = (Instant::now(), self.first);
        let (mut transcript, mut position) = (Transcript::default(), Position::default());
        while let Some((item, after)) = self.items.pop_front() {
            self.answer(item, engine, &mut transcript);
            (self.first, position) = (self.first + 1, after);
            if transcript.results.len() >= SLICE_BYTES || start.elapsed() >= TIME_SLICE {
                break;
            }
        }
        Answered { places: first..self.first, transcript, position }
    }

    fn answer(&mut self, item: Item, engine: &mut Engine, transcript: &mut Transcript) {
        if let Item::Expression { line, .. } | Item::Request(line) = &item
            && line.has_doubtful_encoding
        {
            transcript.remark(report::guessed_encoding(line.within(&self.source)));
        }
        match item {
            Item::Expression { line, draw_stream } => {
                let statement = Statement::of(&line.text).unwrap_or_else(Statement::empty);
                self.options.draw_stream = draw_stream;
                let answer = line
                    .whole()
                    .and_then(|_| engine.simplify(statement.text, &self.options, transcript));
                session::record(
                    &answer.map(Some),
                    &statement,
                    line.within(&self.source),
                    transcript,
                );
            }
            Item::Request(line) => engine.reply(line.whole(), &self.options, transcript),
            Item::Remarks(remarks) => {
                remarks.remarks.into_iter().for_each(|(_, text)| transcript.remark(text));
                transcript.status = transcript.status.max(remarks.status);
            }
        }
    }
}
