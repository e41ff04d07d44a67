//! The sorter against a map in memory, the codec, and the order of parallel work.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;
use simplify_number::Rational;
use simplify_stream::{Emit, RunWriter, Scratch, Sorter, codec, map_in_order};

fn scratch(folder: &Path) -> Scratch {
    Scratch { folder: folder.into(), is_cancelled: Arc::new(|| false) }
}

fn totals(sorter: Sorter) -> io::Result<Vec<(Vec<u8>, Rational)>> {
    let mut totals = Vec::new();
    sorter.finish(|key, total| {
        totals.push((key.to_vec(), total));
        Ok::<_, io::Error>(())
    })?;
    Ok(totals)
}

fn rationals() -> impl Strategy<Value = Rational> {
    (-3..4_i64, 1..4_i64, prop_oneof![Just(1), Just(90)])
        .prop_map(|(p, q, power)| Rational::ratio(p, q).pow(power))
}

fn integers() -> impl Strategy<Value = i64> {
    (any::<i64>(), 0..64).prop_map(|(n, shift)| n >> shift)
}

proptest! {
    #[test]
    fn integers_read_back_and_keep_their_order(a in integers(), b in integers()) {
        let [ours, theirs] = [a, b].map(|n| {
            let mut bytes = Vec::new();
            codec::put_integer(&mut bytes, n);
            bytes
        });
        prop_assert_eq!(ours.cmp(&theirs), a.cmp(&b));
        prop_assert_eq!(codec::take_integer(&mut ours.as_slice()), Some(a));
    }

    #[test]
    fn any_memory_gives_the_totals_in_order(
        terms in prop::collection::vec((prop::collection::vec(0..3_u8, 0..5), rationals()), 0..300),
        memory in prop_oneof![0..4000_usize, Just(1 << 20)],
    ) {
        let mut sorter = Sorter::new(memory, &scratch(&std::env::temp_dir()));
        let mut expected = BTreeMap::new();
        for (key, coefficient) in terms {
            sorter.push(&key, coefficient.clone())?;
            *expected.entry(key).or_insert(Rational::ZERO) += &coefficient;
        }
        prop_assert_eq!(totals(sorter)?, Vec::from_iter(expected));
    }
}

#[test]
fn thousands_of_runs_keep_few_files_open_and_name_none() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let (mut sorter, mut most_open) = (Sorter::new(0, &scratch(folder.path())), 0);
    for n in 0..5000_u32 {
        sorter.push(&(n * 7 % 2500).to_be_bytes(), Rational::ONE)?;
        most_open = most_open.max(sorter.open_files());
    }
    assert_eq!(most_open, 45);
    assert_eq!(folder.path().read_dir()?.count(), 0);
    let expected = (0..2500_u32).map(|n| (n.to_be_bytes().to_vec(), Rational::from(2)));
    assert_eq!(totals(sorter)?, Vec::from_iter(expected));
    Ok(())
}

#[test]
fn a_run_has_the_same_batches_wherever_it_lies() -> io::Result<()> {
    let batches = |memory| {
        let mut writer = RunWriter::new(memory, &scratch(&std::env::temp_dir()));
        (0..9000_i64).try_for_each(|n| writer.push(&n.to_be_bytes(), n.into()))?;
        let run = writer.finish()?;
        run.batches().map(|batch| Ok(format!("{:?}", batch?))).collect::<io::Result<Vec<_>>>()
    };
    let held = batches(usize::MAX)?;
    assert!(held.len() > 10);
    assert_eq!(batches(20_000)?, held);
    assert_eq!(batches(0)?, held);
    Ok(())
}

#[test]
fn cancelling_fails_the_writing() {
    let cancelled = Scratch { is_cancelled: Arc::new(|| true), ..scratch(&std::env::temp_dir()) };
    assert!(Sorter::new(0, &cancelled).push(b"x", Rational::ONE).is_err());
}

#[test]
fn results_come_in_order_and_the_first_error_ends_an_endless_input() {
    for jobs in [1, 2, 5] {
        let repeat = |(): &mut (), n: usize, emit: Emit<usize>| {
            let _ = (0..n % 7).all(|_| emit(n));
        };
        let mut seen = Vec::new();
        let outcome = map_in_order(jobs, 0.., repeat, |n| {
            seen.extend((n < 100).then_some(n));
            if n < 100 { Ok(()) } else { Err(n) }
        });
        assert_eq!(outcome, Err(100));
        assert_eq!(seen, Vec::from_iter((0..100).flat_map(|n| vec![n; n % 7])));
    }
}
