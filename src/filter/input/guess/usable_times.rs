//! Whether some fields could order a log, which is tried on the sample before a message suggests them.
//!
//! They could if every cell reads as a time, or if just one format reads them all. `Dec` beside `06:55:46`
//! could not, nor a time of day alone, nor a field with a gap, whose case would get no row.

use crate::filter::time::{self, TimeFormat, TimeKind};

pub(super) enum UsableTimes {
    AsTheyAre,
    WithFormat(String),
}

/// `fields` has the sampled cells of each field, in the order in which they would be compared.
pub(super) fn try_times(fields: &[Vec<&str>]) -> Option<UsableTimes> {
    let kinds: Vec<_> = fields.iter().map(|cells| kind_of(cells)).collect();
    match (&kinds[..], fields) {
        ([] | [Some(TimeKind::TimeOfDay)], _) => None,
        _ if !kinds.contains(&None) => Some(UsableTimes::AsTheyAre),
        (_, [cells]) => only_format(cells).map(UsableTimes::WithFormat),
        _ => None,
    }
}

/// The kind of time that all the cells are. Their dates must agree on whether the day comes first.
fn kind_of(cells: &[&str]) -> Option<TimeKind> {
    let times: Vec<_> =
        cells.iter().map(|it| time::read(it.as_bytes()).ok()).collect::<Option<_>>()?;
    let kind = times.first().map_or(TimeKind::Date, |first| first.kind);
    let fits_order = |order: usize| times.iter().all(|it| it.fits.is_none_or(|fits| fits[order]));
    (times.iter().all(|it| it.kind == kind) && (fits_order(0) || fits_order(1))).then_some(kind)
}

fn only_format(cells: &[&str]) -> Option<String> {
    let example = cells.iter().find(|cell| time::read(cell.as_bytes()).is_err())?;
    let fits_all =
        |format: TimeFormat| cells.iter().all(|cell| format.read(cell.as_bytes()).is_ok());
    let mut formats = time::formats_for(example.as_bytes());
    formats.retain(|format| TimeFormat::new(format).is_ok_and(fits_all));
    formats.pop().filter(|_| formats.is_empty())
}
