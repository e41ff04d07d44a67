//! Small requests: as a whole, beside other systems, and pass by pass.

use std::process::Command;

use super::table::{Table, ratio, time};
use super::{Bench, Outcome};

const SETS: [(&str, &str); 3] = [
    ("calculator", include_str!("../../workloads/calculator.txt")),
    ("algebra", include_str!("../../workloads/algebra.txt")),
    ("functions", include_str!("../../workloads/functions.txt")),
];
/// What `A`, `B` and `C` stand for, in turn.
const NUMBERS: [[&str; 3]; 4] =
    [["2", "3", "5"], ["7", "4", "3"], ["5", "6", "2"], ["3", "11", "8"]];
const ROUNDS: usize = 10;
const SLOWEST_SHOWN: usize = 3;

fn instances(set: &str) -> Vec<String> {
    let templates = set.lines().filter(|line| !line.starts_with('#'));
    let fill =
        |line: &str| NUMBERS.map(|[a, b, c]| line.replace('A', a).replace('B', b).replace('C', c));
    templates.flat_map(fill).collect()
}

/// The lines of all the sets, over and over.
pub fn lines(count: usize) -> impl Iterator<Item = String> {
    let all: Vec<_> = SETS.iter().flat_map(|set| instances(set.1)).collect();
    all.into_iter().map(|input| input + "\n").cycle().take(count)
}

fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    let logarithms: Vec<_> = values.map(f64::ln).filter(|value| value.is_finite()).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

pub fn whole(bench: &Bench) -> Outcome {
    if bench.meter.counts_instructions {
        return counted(bench);
    }
    let peers =
        bench.peers.iter().flat_map(|peer| [peer.name().into(), format!("{} / ours", peer.name())]);
    let mut table =
        Table::new(["Set", "Inputs", "Ours"].map(String::from).into_iter().chain(peers));
    let mut slowest = Table::new(["Set", "Slowest inputs", "Ours"]);
    for (name, set) in SETS {
        let inputs = instances(set);
        let ours = bench.meter.seconds_of_each(&inputs, ROUNDS)?;
        let mut row =
            vec![name.into(), inputs.len().to_string(), time(geometric_mean(ours.iter().copied()))];
        let asked: Vec<_> = inputs.iter().map(|input| format!("simplify({input})")).collect();
        for peer in &bench.peers {
            let theirs = peer.seconds_of_each(&asked, ROUNDS, &bench.meter)?;
            let ratios = theirs.iter().zip(&ours).map(|(theirs, ours)| theirs / ours);
            row.extend([
                time(geometric_mean(theirs.iter().copied())),
                ratio(geometric_mean(ratios)),
            ]);
        }
        table.row(row);
        let mut ranked: Vec<_> = ours.iter().zip(&inputs).step_by(NUMBERS.len()).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(a.0));
        for (seconds, input) in &ranked[..SLOWEST_SHOWN] {
            slowest.row([name.into(), format!("`{input}`"), time(**seconds)]);
        }
    }
    println!("Geometric means over the inputs of the time to read, simplify and print one.\n");
    table.print();
    slowest.print();
    Ok(())
}

fn counted(bench: &Bench) -> Outcome {
    let (meter, mut table) =
        (&bench.meter, Table::new(["Set", "Inputs", "Mean, without start-up"]));
    for (name, set) in SETS {
        let inputs = instances(set);
        let count = |rounds: usize| {
            meter.write_input([inputs.join("\n") + "\n"].iter().cycle().take(rounds))?;
            meter.best(1, &["--jobs", "1", "input"]).map(|measure| measure.amount)
        };
        let mean = (count(2)? - count(1)?) / inputs.len() as f64;
        table.row([name.into(), inputs.len().to_string(), meter.show(mean)]);
    }
    table.print();
    Ok(())
}

pub fn by_pass(bench: &Bench) -> Outcome {
    let meter = &bench.meter;
    for (name, set) in SETS {
        let inputs = instances(set);
        meter.write_input([inputs.join("\n") + "\n"].iter().cycle().take(ROUNDS))?;
        meter.timed(Command::new(&meter.binary).args(["--time-passes", "--jobs", "1", "input"]))?;
        let count = ROUNDS * inputs.len();
        println!(
            "`{name}`, summed over {count} requests:\n\n```text\n{}```\n",
            meter.read("stderr")?
        );
    }
    Ok(())
}
