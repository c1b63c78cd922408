//! Times one mode of the library on the lines of a file, once they are in memory.
//!
//! `library-time MODE EFFORT CANDIDATE FILE [SEPARATOR]` prints the best time in seconds. With a separator, the
//! letters are the parts between, as numbers.

use std::collections::HashMap;
use std::hash::Hash;
use std::hint::black_box;
use std::time::{Duration, Instant};

use scover::{Candidate, Effort, Fraction, Searcher};

const ROUNDS: usize = 2;
/// The `--limit` of the modes that list covers.
const LIMIT: usize = 10;

fn time<T: Hash + Eq + Clone>(
    mode: &str,
    effort: Effort,
    slots: &[T],
    words: &[Vec<T>],
) -> Duration {
    let gap = mode.strip_prefix("gap-").map(|gap| gap.parse().expect("a gap is a number"));
    let mut searcher = Searcher::with_effort(effort).max_gap(gap);
    let mut candidate = Candidate::new(slots);
    let share = Fraction::new(9, 10).expect("nine tenths is a share");
    let mut answer = |word: &[T]| match mode {
        "coverage" => candidate.covered(word),
        "ranges" => candidate.covered_ranges(word).len(),
        "missing" => candidate.missing_letters(word).len(),
        "primitive" => usize::from(searcher.primitivity(word).verdict() == Some(true)),
        "reduce" => searcher.reduce(word).letters().len(),
        "partial" => searcher.partial_by_fraction(word, share).letters().len(),
        "count" => size_of_val(&black_box(searcher.all_shortest(word, 1))),
        "covers" => size_of_val(&black_box(searcher.all_covers(word, LIMIT, None))),
        "witness" => {
            candidate.set(searcher.shortest(word).letters());
            candidate.witness(word).flatten().sum()
        }
        "explain" => {
            candidate.set(searcher.shortest(word).letters());
            candidate.each_occurrence(word).count()
        }
        "shortest" | "gap-0" | "gap-1" => searcher.shortest(word).letters().len(),
        _ => panic!("no such mode: {mode}"),
    };
    let round = |_| {
        let start = Instant::now();
        words.iter().for_each(|word| _ = black_box(answer(word)));
        start.elapsed()
    };
    (0..ROUNDS).map(round).min().unwrap_or_default()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [mode, effort, candidate, file, separator @ ..] = &arguments[..] else {
        return Err("usage: library-time MODE EFFORT CANDIDATE FILE [SEPARATOR]".into());
    };
    let effort = Effort::steps(effort.parse()?);
    let text = std::fs::read(file)?;
    let lines = text.split(|&byte| byte == b'\n').filter(|line| !line.is_empty());
    let best = if let [separator] = separator {
        let mut numbers = HashMap::new();
        let mut number = |part: &[u8]| {
            let next = numbers.len() as u32;
            *numbers.entry(part.to_vec()).or_insert(next)
        };
        let is_separator = |byte: &u8| separator.as_bytes().contains(byte);
        let mut letters = |line: &[u8]| Vec::from_iter(line.split(is_separator).map(&mut number));
        let slots = letters(candidate.as_bytes());
        time(mode, effort, &slots, &Vec::from_iter(lines.map(letters)))
    } else {
        time(mode, effort, candidate.as_bytes(), &Vec::from_iter(lines.map(<[u8]>::to_vec)))
    };
    println!("{}", best.as_secs_f64());
    Ok(())
}
