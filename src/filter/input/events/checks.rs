//! Signs that a log's cases are split or merged, or that its events count twice. Each gives a note.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::numbers::is_rounded;
use crate::filter::input::guess::LIFECYCLE;
use crate::filter::input::records::RecordWriter;
use crate::filter::message::{OptionName, quoted, wording};

/// How many ids are remembered. A new one may take the place of an older.
const REMEMBERED: usize = 1 << 16;
/// What programs write for no value. `NA` is not among them, as a public log has a case of that name.
const NULLS: [&str; 7] = ["null", "\\n", "nan", "none", "<na>", "n/a", "#n/a"];

/// The latest ids of cases, across the files of a run.
#[derive(Default)]
pub struct CaseIds {
    seen: Vec<SeenId>,
    file: u16,
    /// By sign, whether it has had its note.
    has_noted: [bool; 6],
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
        (self.file, self.has_noted) = (self.file.wrapping_add(1), Default::default());
    }

    /// Takes the id of a case that has just begun.
    pub(super) fn check(&mut self, id: &[u8], out: &mut RecordWriter) {
        self.seen.resize(REMEMBERED, SeenId::default());
        let hash = |text: &[u8]| FixedState::default().hash_one(text);
        let now =
            SeenId { value: hash(plain_number(id)), spelling: hash(id) as u32, file: self.file };
        let before = std::mem::replace(&mut self.seen[now.value as usize % REMEMBERED], now);
        let is_known = before.value == now.value;
        let sign = match id {
            _ if is_rounded(id) => 5,
            _ if is_known && before.spelling != now.spelling => 0,
            _ if is_known && before.file != now.file => 1,
            _ if is_known => 2,
            [b'[', .., b']'] | [b'{', .., b'}'] if is_list(id) => 3,
            _ if NULLS.iter().any(|null| id.eq_ignore_ascii_case(null.as_bytes())) => 4,
            _ => return,
        };
        if std::mem::replace(&mut self.has_noted[sign], true) {
            return;
        }
        let (case, field) = (wording!["the case ", quoted(id)], OptionName::CaseField);
        out.note(match sign {
            0 => wording![case, " is the same number as another, but ids are compared as text; spell the values of ", field, " alike"],
            1 => wording![case, " is in an earlier file too, and gets a row for each; to join them, pipe the files through cat into ", OptionName::Input],
            2 => wording![case, " comes again after another, and gets a row each time; sort the rows by case, or leave out ", OptionName::Grouped],
            3 => wording![case, " looks like a list of objects, but counts as one id; give each object a row, or pick another ", field],
            5 => wording![case, " looks rounded by a spreadsheet, so different cases may count as one; export the ids as text"],
_ => wording![case, " looks like a missing value, but all such rows form one case; remove them, or pick another ", field],
        });
    }
}

/// A UUID in braces is one id.
fn is_list(id: &[u8]) -> bool {
    id[0] == b'[' || id.iter().any(|byte| b",'\"".contains(byte))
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
    pub fn check(&mut self, transition: &[u8], out: &mut RecordWriter) {
        self.has_start |= transition.eq_ignore_ascii_case(b"start");
        self.has_complete |= transition.eq_ignore_ascii_case(b"complete");
        if self.is_done() {
            let setting = OptionName::Where.set_to(format!("{LIFECYCLE}=complete"));
            out.note(wording![
                "both start and complete events count as letters; ",
                setting,
                " keeps one of each pair"
            ]);
        }
    }
}
