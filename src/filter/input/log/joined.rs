//! One name for a case or an event that several fields make up.
//!
//! The parts are joined with `+`. So `x+y` and `z` would be the same as `x` and `y+z`. Whichever comes first
//! keeps the plain name, and the other has its parts that hold a `+` in quotes: `x+"y+z"`.

use foldhash::HashMap;

use crate::filter::text::list;

/// Where only adjacent names are compared, no more than so many are remembered.
const MOST_IF_ADJACENT: usize = 1 << 16;

#[derive(Default)]
pub struct JoinedNames {
    /// The parts so far, each with a `+` after it, and where each ends.
    text: Vec<u8>,
    ends: Vec<usize>,
    /// For each plain name with a `+` within a part, where its parts end.
    first_cuts: HashMap<Vec<u8>, Vec<usize>>,
}

impl JoinedNames {
    /// Starts a name.
    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    #[inline]
    pub fn push(&mut self, part: &[u8]) {
        self.text.extend_from_slice(part);
        self.ends.push(self.text.len());
        self.text.push(b'+');
    }

    /// The name of the parts, or nothing if all are empty.
    #[inline]
    pub fn finish(&mut self) -> &[u8] {
        if self.text.len() == self.ends.len() {
            return b"";
        }
        self.text.pop();
        let has_inner_plus =
            self.ends.len() > 1 && memchr::memchr_iter(b'+', &self.text).count() >= self.ends.len();
        if has_inner_plus && self.is_taken() {
            self.quote_parts();
        }
        &self.text
    }

    /// For input that is read in constant memory.
    pub fn forget_if_many(&mut self) {
        if self.first_cuts.len() > MOST_IF_ADJACENT {
            self.first_cuts.clear();
        }
    }

    fn is_taken(&mut self) -> bool {
        if !self.first_cuts.contains_key(&self.text) {
            self.first_cuts.insert(self.text.clone(), self.ends.clone());
        }
        self.first_cuts[&self.text] != self.ends
    }

    #[cold]
    fn quote_parts(&mut self) {
        let plain = std::mem::take(&mut self.text);
        let mut start = 0;
        for &end in &self.ends {
            match &plain[start..end] {
                part if part.contains(&b'+') => list::write_quoted(part, &mut self.text),
                part => self.text.extend_from_slice(part),
            }
            self.text.push(b'+');
            start = end + 1;
        }
        self.text.pop();
    }
}
