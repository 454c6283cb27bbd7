//! The exhaustive search beside stateright and SPIN, and how it scales and how far it reaches.
//!
//! `cargo bench --profile dev --bench peers` runs every part; name some after `--` to run only
//! those. It needs GNU time, `spin` and a C compiler.

mod measure;
mod spin;

use measure::{Measured, checker, compare, root};
use problems::generate::Family;
use std::sync::Arc;

const PARTS: [(&str, fn()); 7] = [
    ("agreement", agreement),
    ("stateright", against_stateright),
    ("spin", against_spin),
    ("threads", threads),
    ("scaling", scaling),
    ("dense", dense),
    ("reach", reach),
];

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for name in &wanted {
        assert!(PARTS.iter().any(|part| part.0 == name), "the parts are {:?}", PARTS.map(|p| p.0));
    }
    let is_wanted = |name| wanted.is_empty() || wanted.iter().any(|word| word == name);
    PARTS.iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, run)| run());
}

fn example(name: &str) -> Arc<problems::Instance> {
    Arc::new(problems::read(&root().join(name), Default::default()).unwrap())
}

/// The printed lines break a clause on more instances than they get wrong, and SPIN is given no clause.
const ALL_BUT_THE_CONTRACT: &str = "--property solution-sound --property unsat-sound --property terminates \
                                    --property nogoods-entailed --property space-polynomial";

/// The Promela model shares no code with ours, so equal verdicts check both.
fn agreement() {
    let (family, folder) = (Family::random(4, 2, 24, 1).unwrap(), tempfile::tempdir().unwrap());
    let drawn = (0..family.count()).map(|index| Arc::new(family.instance(index)));
    let (path, mut verdicts) = (folder.path().join("instance.json"), Vec::new());
    for instance in [example("examples/abt-silent-backtrack.json")].into_iter().chain(drawn) {
        std::fs::write(&path, problems::spread_json(&instance)).unwrap();
        let scope = format!(
            "abt --instance {} --channel-bound 6 --no-shrink {ALL_BUT_THE_CONTRACT}",
            path.display()
        );
        for flag in ["", "--as-printed"] {
            let plain = checker("", &format!("{scope} {flag} --no-reduce --max-states 200000"));
            if plain.verdict == "verified" || (plain.verdict == "violated" && plain.states < 20_000)
            {
                let ours = checker("", &format!("{scope} {flag}")).verdict;
                let theirs = spin::verify(&instance, 6, !flag.is_empty(), false).verdict;
                assert_eq!(ours, theirs, "{flag} on {}", problems::spread_json(&instance));
                verdicts.push(ours);
            }
        }
    }
    let violated = verdicts.iter().filter(|verdict| *verdict == "violated").count();
    assert!(violated > 0 && violated < verdicts.len());
    println!(
        "\nSPIN agrees on all {} verdicts, of which {violated} are violations.",
        verdicts.len()
    );
}

fn against_stateright() {
    let scope = "abtr-db --instance examples/paw-2-colors.json --channel-bound 2 --threads 2";
    let runs = [
        ("stateright, depth first", "--engine stateright"),
        ("No reductions", "--no-reduce"),
        ("Ranking only", "--keep-obsolete --no-postpone"),
        ("And obsolete messages", "--no-postpone"),
        ("And postponing", ""),
    ];
    let runs = runs.map(|(name, flags)| checker(name, &format!("{scope} {flags}")));
    compare(scope, &runs);
    assert_eq!(runs[0].states, runs[1].states, "without reductions the states must be the same");
    assert!(runs.iter().all(|run| run.verdict == runs[0].verdict));
}

fn against_spin() {
    let (file, capacity) = ("examples/five-agents.json", 4);
    let scope = format!("abt --instance {file} --channel-bound {capacity} --threads 1");
    let runs = [
        spin::verify(&example(file), capacity, false, true),
        checker("No reductions", &format!("{scope} --no-reduce")),
        checker("All reductions", &scope),
    ];
    compare(&scope, &runs);
    assert!(runs.iter().all(|run| run.verdict == runs[0].verdict));
}

/// The runs take turns, since a machine's speed drifts. The median of each kind counts.
fn threads() {
    let scope = drawn(4, 23);
    let mut runs = [Vec::new(), Vec::new()];
    for turn in 0..10 {
        let threads = 1 + turn % 2;
        let run = checker(&format!("{threads} threads"), &format!("{scope} --threads {threads}"));
        assert_eq!(run.verdict, "bounded", "the time must include the search for livelocks");
        runs[turn % 2].push(run);
    }
    let median = |mut runs: Vec<Measured>| {
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        runs.swap_remove(runs.len() / 2)
    };
    compare(&scope, &runs.map(median));
}

/// A search that stops at its state limit still looks for livelocks in what it has expanded.
fn stopped(scope: &str, states: u64) -> Measured {
    let run = checker(&format!("{states} states"), &format!("{scope} --max-states {states}"));
    assert_eq!(run.verdict, "inconclusive");
    // A report leaves out the level that passed the limit, which was stored all the same.
    Measured { states, ..run }
}

fn scaling() {
    let scope = drawn(3, 3);
    compare(&scope, &[10_000_000, 100_000_000].map(|states| stopped(&scope, states)));
}

fn dense() {
    let scope = "abtr-db --instance examples/k4-2-colors.json --channel-bound 1";
    let runs = [
        checker("Within 1 GiB", &format!("{scope} --memory-limit 1G")),
        stopped(scope, 10_000_000),
        stopped(scope, 100_000_000),
    ];
    compare(scope, &runs);
    assert!(runs[0].verdict == "inconclusive" && runs[0].bytes <= f64::from(1 << 30));
}

/// One of the 50 instances with a constraint on so many pairs, from 1.
fn drawn(pairs: u32, number: u32) -> String {
    format!(
        "abtr-db --agents 4 --pairs {pairs} --draw independent --instances 50 --channel-bound 2 \
         --shard {number}/50"
    )
}

fn reach() {
    println!("\n| Pairs | Exhausted within 10 s | Largest |\n|---|---|---|");
    for pairs in 3..=6 {
        let runs = (1..=50)
            .map(|number| checker("", &format!("{} --time-limit 10", drawn(pairs, number))));
        let sizes: Vec<_> = runs.filter(|run| run.is_exhausted).map(|run| run.states).collect();
        println!(
            "| {pairs} | {}% | {} states |",
            sizes.len() * 2,
            sizes.iter().max().unwrap_or(&0)
        );
    }
}
