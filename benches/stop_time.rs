//! Prints how many seconds a search with unlimited effort takes to end once it is cancelled.
//!
//! The arguments are a mode's flag, and a file with one word of integers.

use std::time::{Duration, Instant};

use scover::{Cancellation, Effort, Searcher};

const HEAD_START: Duration = Duration::from_millis(300);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, mode, file] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: stop-time MODE FILE".into());
    };
    let word = std::fs::read_to_string(file)?
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<Vec<u32>, _>>()?;
    let mut searcher = Searcher::with_effort(Effort::UNLIMITED);
    let start = Instant::now();
    searcher.set_cancellation(Cancellation::when(move || start.elapsed() > HEAD_START));
    match &mode[..] {
        "--all" => _ = searcher.all_shortest(&word, 1000),
        "--primitive" => _ = searcher.primitivity(&word),
        "--reduce" => _ = searcher.reduce(&word),
        "--min-fraction" => _ = searcher.partial(&word, word.len() / 10 * 9),
        "--covers" => _ = searcher.all_covers(&word, 1000, None),
        _ => _ = searcher.shortest(&word),
    }
    println!("{}", start.elapsed().saturating_sub(HEAD_START).as_secs_f64());
    Ok(())
}
