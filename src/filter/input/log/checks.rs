//! Signs that a log's cases are split or merged, or that its events count twice. Each gives a note.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::numbers::is_rounded;
use crate::filter::input::fields::LIFECYCLE;
use crate::filter::message::{CaseNote, IdSign, quoted};
use crate::filter::text::is_missing;

/// How many ids are remembered. A new one may take the place of an older.
const REMEMBERED: usize = 1 << 16;

/// The latest ids of cases, across the files of a run.
#[derive(Default)]
pub struct CaseIds {
    seen: Vec<SeenId>,
    file: u16,
    /// Those that have had their note in this file.
    noted: Vec<IdSign>,
}

#[derive(Clone, Copy, Default)]
struct SeenId {
    /// Hashes of the id with a number in its plain form, and as it was written.
    value: u64,
    spelling: u32,
    file: u16,
}

impl CaseIds {
    pub fn next_file(&mut self) {
        self.file = self.file.wrapping_add(1);
        self.noted.clear();
    }

    /// Takes the id of a case that has just begun.
    pub(super) fn check(&mut self, id: &[u8]) -> Option<CaseNote> {
        let repetition = self.remember(id);
        let sign = is_rounded(id).then_some(IdSign::Rounded).or(repetition).or_else(|| look_of(id));
        let sign = sign.filter(|sign| !self.noted.contains(sign))?;
        self.noted.push(sign);
        Some(CaseNote::OddId { id: quoted(id), sign })
    }

    /// Says in what way the id has come before, if it has.
    fn remember(&mut self, id: &[u8]) -> Option<IdSign> {
        self.seen.resize(REMEMBERED, SeenId::default());
        let hash = |text: &[u8]| FixedState::default().hash_one(text);
        let now =
            SeenId { value: hash(plain_number(id)), spelling: hash(id) as u32, file: self.file };
        let before = std::mem::replace(&mut self.seen[now.value as usize % REMEMBERED], now);
        if before.value != now.value {
            None
        } else if before.spelling != now.spelling {
            Some(IdSign::OtherSpellingOfNumber)
        } else if before.file != now.file {
            Some(IdSign::InEarlierFile)
        } else {
            Some(IdSign::NotGrouped)
        }
    }
}

fn look_of(id: &[u8]) -> Option<IdSign> {
    // A public log has a case named NA.
    let is_null = is_missing(id) && !id.eq_ignore_ascii_case(b"na");
    if is_list(id) { Some(IdSign::List) } else { is_null.then_some(IdSign::MissingValue) }
}

fn is_list(id: &[u8]) -> bool {
    match id {
        [b'[', .., b']'] => true,
        // A UUID in braces is one id.
        [b'{', .., b'}'] => id.iter().any(|byte| b",'\"".contains(byte)),
        _ => false,
    }
}

/// `1` for `1.0`. Any other text stays as it is.
fn plain_number(id: &[u8]) -> &[u8] {
    let (units, rest) = id.split_at(id.iter().take_while(|byte| byte.is_ascii_digit()).count());
    match rest {
        [b'.' | b',', zeros @ ..]
            if !units.is_empty() && zeros.iter().all(|&digit| digit == b'0') =>
        {
            units
        }
        _ => id,
    }
}

/// Looks for activities that are logged both when they start and when they are complete.
#[derive(Default)]
pub struct LifecycleCheck {
    has_start: bool,
    has_complete: bool,
}

impl LifecycleCheck {
    #[inline]
    pub fn is_done(&self) -> bool {
        self.has_start && self.has_complete
    }

    /// Takes an event's transition, while the check is not done.
    #[inline]
    pub fn check(&mut self, transition: &[u8]) -> Option<CaseNote> {
        self.has_start |= transition.eq_ignore_ascii_case(b"start");
        self.has_complete |= transition.eq_ignore_ascii_case(b"complete");
        self.is_done().then_some(CaseNote::StartsAndCompletions { field: LIFECYCLE })
    }
}
