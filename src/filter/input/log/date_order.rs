//! Whether a log's dates, such as `1/2/2024`, have the day or the month first.
//!
//! Any date of the file may settle that, so each keeps both readings until its case is put in order.

use super::cases::Cases;
use crate::filter::input::records::RecordWriter;
use crate::filter::message::{ReadNote, RecordError, TimeExample, TimeFault, quoted};
use crate::filter::time::{self, DateOrder};

/// A date that fits only one order.
struct DecisiveDate {
    text: Vec<u8>,
    line: u64,
}

#[derive(Default)]
pub(super) struct DateOrderEvidence {
    /// Whether the first date that fits only one order decides, and later ones must follow it.
    is_decided_early: bool,
    /// The first date of this spelling.
    example: Option<Vec<u8>>,
    /// The first that proves each order.
    day_first: Option<DecisiveDate>,
    month_first: Option<DecisiveDate>,
    has_noted: bool,
}

impl DateOrderEvidence {
    pub(super) fn new(is_decided_early: bool) -> Self {
        Self { is_decided_early, ..Self::default() }
    }

    /// `fits` says for each `DateOrder` whether the date does.
    #[inline]
    pub(super) fn take(
        &mut self,
        text: &[u8],
        fits: [bool; 2],
        line: u64,
    ) -> Result<(), TimeFault> {
        self.example.get_or_insert_with(|| text.to_vec());
        let (proof, disproof) = match fits {
            [true, true] => return Ok(()),
            [true, false] => (&mut self.day_first, &self.month_first),
            [false, _] => (&mut self.month_first, &self.day_first),
        };
        if let Some(earlier) = disproof.as_ref().filter(|_| self.is_decided_early) {
            let earlier = quoted(&earlier.text);
            return Err(TimeFault::OrderUnlikeEarlier { date: quoted(text), earlier });
        }
        proof.get_or_insert_with(|| DecisiveDate { text: text.to_vec(), line });
        Ok(())
    }

    /// Whether some date could be read in both orders, and none has ruled one out.
    pub(super) fn is_open(&self) -> bool {
        self.example.is_some() && self.day_first.is_none() && self.month_first.is_none()
    }

    /// The order in which to read the dates of `cases`, or else a line and why there is none.
    pub(super) fn order(
        &mut self,
        cases: &mut Cases,
        out: &mut RecordWriter,
    ) -> Result<DateOrder, (u64, RecordError)> {
        let Some(first) = &self.example else { return Ok(DateOrder::DayFirst) };
        let (order, proof) = match (&self.day_first, &self.month_first) {
            (Some(proof), None) => (DateOrder::DayFirst, proof),
            (None, Some(proof)) => (DateOrder::MonthFirst, proof),
            (Some(day), Some(month)) => {
                let day_first = example(&day.text);
                let fault = TimeFault::BothOrders { day_first, month_first: example(&month.text) };
                return Err((day.line.max(month.line), fault.into()));
            }
            (None, None) => {
                return match cases.first_that_depends_on_date_order() {
                    Some(line) => Err((line, TimeFault::OpenOrder(example(first)).into())),
                    None => Ok(DateOrder::DayFirst),
                };
            }
        };
        if !std::mem::replace(&mut self.has_noted, true) {
            out.note(ReadNote::DateOrderChosen { order, proof: example(&proof.text) });
        }
        Ok(order)
    }
}

/// With a format to paste for each way to read it.
pub(super) fn example(time: &[u8]) -> TimeExample {
    TimeExample { text: quoted(time), formats: time::formats_for(time) }
}
