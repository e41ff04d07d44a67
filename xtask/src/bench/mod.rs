//! `cargo xtask bench`: measures the release build of the command, and prints Markdown tables.

mod growth;
mod limits;
mod meter;
mod oversized;
mod peers;
mod polynomials;
mod requests;
mod shared;
mod streaming;
mod table;
mod throughput;

use std::path::{Path, PathBuf};

use crate::shell::{Outcome, release_build};
use meter::Meter;
use peers::Peer;

type Section = fn(&Bench) -> Outcome;

const SECTIONS: [(&str, &str, Section); 8] = [
    ("requests", "Whole requests", requests::whole),
    ("passes", "Each pass alone", requests::by_pass),
    ("polynomials", "Large polynomials", polynomials::run),
    ("streaming", "Streaming", streaming::run),
    ("growth", "Growth at n, 10 n and 100 n", growth::run),
    ("startup", "Start-up", throughput::startup),
    ("jobs", "Two jobs against one", throughput::jobs),
    ("limits", "Oversized inputs", limits::run),
];

const FLAGS: &str = "\
  --instructions  count instructions under callgrind instead of timing
  --binary PATH   measure this build of the command instead of making one
  --no-peers      leave out Giac and SymPy, which are otherwise timed if they are installed
  --terms N       stream so many terms; 2000000 by default

GIAC names the program for Giac, and PYTHON an interpreter that has SymPy.";

struct Bench {
    meter: Meter,
    peers: Vec<Peer>,
    streamed_terms: u64,
}

fn usage() -> String {
    let names = SECTIONS.map(|section| section.0).join(", ");
    format!("usage: cargo xtask bench [FLAG]... [SECTION]...\n\nSections: {names}\n\n{FLAGS}")
}

/// Puts a build through some sections, for the sake of its profile.
pub fn exercise(binary: &Path, sections: &[&str]) -> Outcome {
    let meter = Meter::new(binary.into(), false)?;
    let bench = Bench { meter, peers: Vec::new(), streamed_terms: 200_000 };
    SECTIONS.iter().filter(|it| sections.contains(&it.0)).try_for_each(|it| it.2(&bench))
}

pub fn run(arguments: &[String]) -> Outcome {
    let (mut counts_instructions, mut wants_peers, mut binary) = (false, true, None);
    let (mut streamed_terms, mut sections, mut words) = (2_000_000, Vec::new(), arguments.iter());
    while let Some(word) = words.next() {
        match word.as_str() {
            "--instructions" => counts_instructions = true,
            "--help" | "-h" => {
                println!("{}", usage());
                return Ok(());
            }
            "--no-peers" => wants_peers = false,
            "--binary" => binary = Some(PathBuf::from(words.next().ok_or_else(usage)?)),
            "--terms" => {
                let count = words.next().and_then(|count| count.parse().ok());
                streamed_terms = count.filter(|count| *count >= 100).ok_or_else(usage)?;
            }
            name => sections.push(*SECTIONS.iter().find(|it| it.0 == name).ok_or_else(usage)?),
        }
    }
    if sections.is_empty() {
        sections.extend(SECTIONS);
    }
    let meter = Meter::new(binary.map_or_else(release_build, Ok)?, counts_instructions)?;
    let peers = if wants_peers && !counts_instructions { Peer::installed(&meter) } else { vec![] };
    let bench = Bench { meter, peers, streamed_terms };
    for (_, title, section) in sections {
        println!("## {title}\n");
        section(&bench)?;
    }
    Ok(())
}
