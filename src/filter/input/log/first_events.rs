//! The kept fields of each case's first event, which is not known until all have come.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::filter::time::{DateOrder, ReadTime};

const ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];

struct FirstEvent {
    times: Box<[ReadTime]>,
    entry: Box<[u8]>,
}

#[derive(Default)]
pub(super) struct FirstEvents {
    /// By case, the earliest event so far in each of the `ORDERS`. It is mostly the same one.
    cases: Vec<[Option<Rc<FirstEvent>>; 2]>,
    /// Roughly the memory that they take.
    pub(super) size: usize,
}

impl FirstEvents {
    /// `compare` orders the times of two events.
    pub(super) fn offer(
        &mut self,
        case: usize,
        times: &[ReadTime],
        entry: &[u8],
        compare: impl Fn(&[ReadTime], &[ReadTime], DateOrder) -> Ordering,
    ) {
        if case >= self.cases.len() {
            self.cases.resize(case + 1, [None, None]);
        }
        if self.cases[case][0].is_none() {
            self.size += size_of::<FirstEvent>() + size_of_val(times) + entry.len();
        }
        let mut offered = None;
        for (first, order) in self.cases[case].iter_mut().zip(ORDERS) {
            if first.as_ref().is_none_or(|first| compare(times, &first.times, order).is_lt()) {
                let new = || Rc::new(FirstEvent { times: times.into(), entry: entry.into() });
                *first = Some(Rc::clone(offered.get_or_insert_with(new)));
            }
        }
    }

    pub(super) fn entry(&self, case: usize, order: DateOrder) -> Option<&[u8]> {
        Some(&self.cases.get(case)?[order as usize].as_ref()?.entry)
    }

    pub(super) fn clear(&mut self) {
        self.cases.clear();
        self.size = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_size_does_not_depend_on_the_order_of_the_cases() {
        let size = |cases: [usize; 3]| {
            let mut events = FirstEvents::default();
            for case in cases {
                events.offer(case, &[], b"entry", |_, _, _| Ordering::Equal);
            }
            events.size
        };
        assert_eq!(size([2, 1, 0]), size([0, 1, 2]));
    }
}
