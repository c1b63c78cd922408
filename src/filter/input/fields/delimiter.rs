//! A table's delimiter.
//!
//! Each likely one gets a trial on the sample, and the one that fits best wins: first one that reveals a
//! header, then one that cuts every row, then one that cuts them evenly. Of equals the comma wins, unless
//! every comma is a decimal mark, as in `ab;1,5`.

use super::trial::Trial;
use crate::filter::input::formats::delimited::Syntax;
use crate::filter::message::LayoutNote;

/// Of equals the last wins.
const OF_CSV: &[u8] = b"|\t;,";

/// How well a delimiter fits, from worst to best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum DelimiterFit {
    LeavesRowsUncut,
    CutsAllRows,
    CutsRowsEvenly,
    RevealsHeader { is_named: bool, width: usize },
}

/// The best trial, and the next if that cuts some rows too and no header decides.
pub(super) struct Ranking {
    pub(super) best: Trial,
    rival: Option<Trial>,
}

impl Ranking {
    /// `given` is the delimiter that an option or the file itself names.
    pub(super) fn new(syntax: Syntax, given: Option<u8>, trial: impl Fn(u8) -> Trial) -> Self {
        if let Some(only) = given.or((syntax == Syntax::Tsv).then_some(b'\t')) {
            return Self { best: trial(only), rival: None };
        }
        let mut trials: Vec<_> = OF_CSV.iter().copied().map(trial).collect();
        // Words may hold a TAB or a bar, so these count only with a header to prove them.
        trials.retain(|trial| b",;".contains(&trial.delimiter) || trial.header.is_some());
        let best = take_best(&mut trials);
        let next = take_best(&mut trials);
        let is_rival = best.header.is_none() && widths(&next).iter().any(|&width| width > 1);
        Self { best, rival: is_rival.then_some(next) }
    }

    pub(super) fn is_in_doubt(&self) -> bool {
        self.rival.is_some() || self.best.delimiter == b';'
    }

    /// A rival is a comma beside a semicolon, or the other way round.
    pub(super) fn winner(self) -> (Trial, Option<LayoutNote>) {
        let Self { best, rival } = self;
        let Some(rival) = rival else { return (best, None) };
        let widths = widths(&rival);
        let rows_cut = widths.iter().filter(|&&width| width > 1).count();
        if rows_cut < widths.len() {
            let may_be_meant = rival.delimiter == b';'
                && 2 * rows_cut > widths.len()
                && fit(&best) < DelimiterFit::CutsRowsEvenly;
            (best, may_be_meant.then_some(LayoutNote::SemicolonsInMostRows))
        } else if has_only_decimal_commas(&best) {
            (best, None)
        } else if has_only_decimal_commas(&rival) {
            (rival, None)
        } else {
            let note =
                LayoutNote::CommasOrSemicolons { taken: best.delimiter, other: rival.delimiter };
            (best, Some(note))
        }
    }
}

fn take_best(trials: &mut Vec<Trial>) -> Trial {
    let best = (0..trials.len()).max_by_key(|&index| fit(&trials[index]));
    trials.remove(best.expect("the comma and the semicolon always have a trial"))
}

fn fit(trial: &Trial) -> DelimiterFit {
    if let Some(header) = trial.header {
        let width = trial.sample.rows[header.index].cells.len();
        return DelimiterFit::RevealsHeader { is_named: header.is_named, width };
    }
    let widths = widths(trial);
    if widths.is_empty() || widths.iter().any(|&width| width <= 1) {
        DelimiterFit::LeavesRowsUncut
    } else if widths.iter().all(|&width| width == widths[0]) {
        DelimiterFit::CutsRowsEvenly
    } else {
        DelimiterFit::CutsAllRows
    }
}

/// The widths of the rows that have any text.
fn widths(trial: &Trial) -> Vec<usize> {
    let rows = trial.data().into_iter().filter(|row| row.filled_width() > 0);
    rows.map(|row| row.cells.len()).collect()
}

/// Whether the trial is of semicolons, and every comma is the decimal mark of a number that fills its
/// field.
fn has_only_decimal_commas(trial: &Trial) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = |(units, decimals): (&str, &str)| {
        units.ends_with(is_digit)
            && !units.contains(char::is_alphabetic)
            && decimals.starts_with(is_digit)
            && !decimals.contains(',')
    };
    let mut cells = trial.data().into_iter().flat_map(|row| row.cells.folded());
    trial.delimiter == b';' && cells.all(|cell| cell.split_once(',').is_none_or(is_decimal))
}

/// The delimiter that a spreadsheet's first line, such as `sep=;`, sets.
pub(super) fn declared_in(line: &[u8]) -> Option<u8> {
    let text = line.strip_prefix(b"\"").map_or(Some(line), |text| text.strip_suffix(b"\""))?;
    let (key, &[delimiter, ref rest @ ..]) = text.split_at_checked(4)? else { return None };
    let is_delimiter =
        !delimiter.is_ascii_alphanumeric() && delimiter != b'"' && delimiter.is_ascii();
    let is_alone = rest.iter().all(|&byte| byte == delimiter);
    (key.eq_ignore_ascii_case(b"sep=") && is_delimiter && is_alone).then_some(delimiter)
}
