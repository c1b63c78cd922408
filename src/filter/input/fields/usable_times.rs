//! Whether some fields could order a log, which is tried on the sample before a message suggests them.
//!
//! They could if every cell reads as a time, or if just one format reads them all. `Dec` beside `06:55:46`
//! could not, nor a time of day alone, nor a field with a gap, whose case would get no row.

use crate::filter::time::{self, DateOrder, ReadTime, TimeFormat, TimeKind};
use crate::sort;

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

/// The kind of time that all the cells are. Their dates must agree on whether the day comes first, and if
/// both orders fit, that must not matter.
fn kind_of(cells: &[&str]) -> Option<TimeKind> {
    let times: Vec<_> =
        cells.iter().map(|it| time::read(it.as_bytes()).ok()).collect::<Option<_>>()?;
    let kind = times.first().map_or(TimeKind::Date, |first| first.kind);
    let fits_order = |order: usize| times.iter().all(|it| it.fits.is_none_or(|fits| fits[order]));
    let has_order = match (fits_order(0), fits_order(1)) {
        (true, true) => sort_alike(times.clone()),
        (day_first, month_first) => day_first || month_first,
    };
    (times.iter().all(|it| it.kind == kind) && has_order).then_some(kind)
}

/// Whether the times come in the same order with the day first and with the month first.
fn sort_alike(mut times: Vec<ReadTime>) -> bool {
    sort::by_key(&mut times, |it| it.in_order(DateOrder::DayFirst));
    times.is_sorted_by_key(|it| it.in_order(DateOrder::MonthFirst))
}

fn only_format(cells: &[&str]) -> Option<String> {
    let example = cells.iter().find(|cell| time::read(cell.as_bytes()).is_err())?;
    let fits_all =
        |format: TimeFormat| cells.iter().all(|cell| format.read(cell.as_bytes()).is_ok());
    let mut formats = time::formats_for(example.as_bytes());
    formats.retain(|format| TimeFormat::new(format).is_ok_and(fits_all));
    formats.pop().filter(|_| formats.is_empty())
}
