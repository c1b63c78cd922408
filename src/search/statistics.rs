//! What each method has spent and earned in this process. Only the feature `statistics` has it.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// By method: its calls, its steps, and the calls that raised the lower bound, that shortened the cover,
/// and that settled the word.
static TOTALS: Mutex<BTreeMap<&str, [u64; 5]>> = Mutex::new(BTreeMap::new());

/// Each pair is the lower bound and the length of the best cover.
pub(super) fn record(
    method: &'static str,
    steps: u64,
    before: (usize, usize),
    after: (usize, usize),
) {
    let moves =
        [after.0 > before.0, after.1 < before.1, after.0 == after.1 && before.0 != before.1]
            .map(u64::from);
    let mut totals = TOTALS.lock().unwrap_or_else(PoisonError::into_inner);
    totals
        .entry(method)
        .or_default()
        .iter_mut()
        .zip([1, steps].into_iter().chain(moves))
        .for_each(|(total, more)| *total += more);
}

/// As TSV with a header.

pub(crate) fn report() -> String {
    let totals = TOTALS.lock().unwrap_or_else(PoisonError::into_inner);
    let row = |(method, totals): (&&str, &[u64; 5])| {
        format!("{method}\t{}\n", totals.map(|total| total.to_string()).join("\t"))
    };
    "method\tcalls\tsteps\traised\tshortened\tsettled\n".to_owned()
        + &totals.iter().map(row).collect::<String>()
}
