//! Which events and which cases are kept.

use crate::filter::input::layout::{Condition, fold_name};
use crate::filter::message::{OptionName, ReadNote};

impl Condition {
    /// Outer spaces count, so a reader of text trims them first.
    #[inline]
    pub fn is_met_by(&self, value: &[u8]) -> bool {
        if value.is_ascii() {
            self.values.iter().any(|other| value.eq_ignore_ascii_case(other.as_bytes()))
        } else {
            value.trim_ascii().len() == value.len() && self.values.contains(&fold_name(value))
        }
    }
}

/// Which of the conditions on cases each case has met so far. Cases are numbered from 0.
pub struct CaseFilter {
    pub conditions: Vec<Condition>,
    /// By case, and then by condition.
    is_met: Vec<bool>,
    has_refused: bool,
    has_kept: bool,
}

impl CaseFilter {
    pub fn new(conditions: Vec<Condition>) -> Self {
        Self { conditions, is_met: Vec::new(), has_refused: false, has_kept: false }
    }

    /// Takes an event of a case, or its trace. `is_met` looks at that.
    #[inline]
    pub fn take(&mut self, case: usize, is_met: impl Fn(&Condition) -> bool) {
        let len = self.conditions.len();
        if len > 0 {
            self.is_met.resize(self.is_met.len().max((case + 1) * len), false);
            self.is_met[case * len..]
                .iter_mut()
                .zip(&self.conditions)
                .for_each(|(met, condition)| *met = *met || is_met(condition));
        }
    }

    pub fn keeps(&self, case: usize) -> bool {
        let len = self.conditions.len();
        len == 0
            || self
                .is_met
                .get(case * len..(case + 1) * len)
                .is_some_and(|all| !all.contains(&false))
    }

    /// Forgets the cases so far, once they have been written.
    pub fn clear(&mut self) {
        let cases = self.is_met.len() / self.conditions.len().max(1);
        self.has_kept |= (0..cases).any(|case| self.keeps(case));
        self.has_refused |= cases > 0;
        self.is_met.clear();
    }

    pub fn note(&self) -> Option<ReadNote> {
        let has_refused_all = self.has_refused && !self.has_kept;
        has_refused_all.then(|| nothing_meets(OptionName::WhereCase, &self.conditions))
    }
}

fn nothing_meets(option: OptionName, conditions: &[Condition]) -> ReadNote {
    let fields = conditions.iter().map(|condition| condition.name.clone()).collect();
    ReadNote::NothingMeets { option, fields }
}

/// The note for a log none of whose events has met `conditions`.
pub fn no_event_meets(conditions: &[Condition]) -> ReadNote {
    nothing_meets(OptionName::Where, conditions)
}
