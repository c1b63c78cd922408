//! Finds the positions that are an interval of their own in every family, from the rarest letters.
//!
//! Leave out all letters but a few: a family of the word is still a family of what remains. So an
//! interval that is impossible among the rare letters alone is impossible in the word. And rare
//! letters have few intervals, so they can all be looked at.
//!
//! An interval is *live* until it is shown impossible. It is, if some occurrence of another letter
//! has only live intervals that contain it or lie inside it. In `x a b a y b x y`, say, the interval
//! from x to x would contain every interval of a. So both x are single, and the word is cut there.
//!
//! Letters are taken from the rarest up, and each round of deletions takes O(live × letters) time.

use std::ops::Range;

use super::is_well_cut;
use crate::effort::{Budget, Spent};
use crate::letter::{Letter, count_letters, rarest_first};

/// The search stops at so many live intervals, letters, or occurrences of one letter.
const MOST_LIVE: usize = 150_000;
const MOST_LETTERS: usize = 256;
const MOST_OCCURRENCES: usize = 4000;

/// The occurrences and live intervals of one letter. An interval is two indices of `positions`.
struct Intervals {
    positions: Vec<u32>,
    live: Vec<(u16, u16)>,
    /// By occurrence.
    reaches: Vec<LiveSpan>,
    /// Whether intervals have died since the other letters were last checked against this one.
    has_changed: bool,
}

/// What the live intervals at and around one occurrence come to. All are positions in the word.
#[derive(Clone, Copy)]
struct LiveSpan {
    /// The first start of the intervals that end here, and the last end of those that start here.
    first_start: u32,
    last_end: u32,
    /// However this and all earlier occurrences are covered, some interval ends here or later.
    forced_end: u32,
    /// However this and all later occurrences are covered, some interval starts here or earlier.
    forced_start: u32,
}

impl Intervals {
    /// Brings `reaches` up to date. Returns the work that took.
    fn summarize(&mut self) -> usize {
        let Self { positions, live, reaches, .. } = self;
        let none =
            LiveSpan { first_start: u32::MAX, last_end: 0, forced_end: u32::MAX, forced_start: 0 };
        reaches.clear();
        reaches.resize(positions.len(), none);
        for &(start, end) in &*live {
            let (start, end) = (usize::from(start), usize::from(end));
            reaches[end].first_start = reaches[end].first_start.min(positions[start]);
            reaches[start].last_end = reaches[start].last_end.max(positions[end]);
        }
        // These are running extremes, so each search goes on from where the last one stopped.
        let mut end = 0;
        for at in 0..positions.len() {
            end = end.max(at);
            while reaches[end].first_start > positions[at] {
                end += 1;
            }
            reaches[at].forced_end = positions[end];
        }
        let mut start = positions.len();
        for at in (0..positions.len()).rev() {
            start = start.min(at);
            while reaches[start].last_end < positions[at] {
                start -= 1;
            }
            reaches[at].forced_start = positions[start];
        }
        live.len() + 2 * positions.len()
    }

    /// Whether this letter can be covered beside another's interval from `start` to `end`, inside
    /// which are its occurrences `inside`.
    #[inline]
    fn allows(&self, start: u32, end: u32, inside: Range<usize>, steps: &mut usize) -> bool {
        let (before, after) = (inside.start.checked_sub(1), self.reaches.get(inside.end));
        if before.is_some_and(|at| self.reaches[at].forced_end > end)
            || after.is_some_and(|at| at.forced_start < start)
        {
            return false;
        }
        // An occurrence inside needs an interval that sticks out on one side only.
        let inside = &self.reaches[inside];
        let from_left = inside.iter().rposition(|at| at.first_start < start).map_or(0, |at| at + 1);
        *steps += (inside.len() - from_left) / 4;
        from_left == inside.len() || inside[..=from_left].iter().rev().any(|at| at.last_end > end)
    }

    /// The occurrences that lie in no live interval but their own.
    fn singles(&self) -> impl Iterator<Item = usize> + '_ {
        let mut reach = 0;
        self.positions.iter().zip(&self.reaches).filter_map(move |(&position, at)| {
            let is_held = reach >= position;
            reach = reach.max(at.last_end);
            (!is_held && at.last_end == position).then_some(position as usize - 1)
        })
    }
}

/// The rare letters taken so far. Positions count from 1, so that 0 can mean none.
struct Projection<'b> {
    letters: Vec<Intervals>,
    budget: &'b mut Budget,
    /// Scratch: for each occurrence of one letter, how many of another's come before it.
    ranks: Vec<u16>,
}

impl Projection<'_> {
    /// Takes one more letter. Fails if that leaves too many live intervals.
    fn add(&mut self, positions: Vec<u32>) -> Result<(), Spent> {
        let limits = self.end_limits(&positions)?;
        let mut live = Vec::new();
        for (start, limit) in (0..).zip(limits) {
            let ends = (start..).zip(&positions[usize::from(start)..]);
            live.extend(ends.take_while(|&(_, &end)| end < limit).map(|(end, _)| (start, end)));
            if live.len() > 8 * MOST_LIVE {
                return Err(Spent);
            }
        }
        self.budget.spend(live.len() as u64)?;
        self.letters.push(Intervals { positions, live, reaches: Vec::new(), has_changed: true });
        let new = self.letters.len() - 1;
        (0..new).try_for_each(|other| self.prune(new, other).map(drop))?;
        if self.letters.iter().map(|letter| letter.live.len()).sum::<usize>() > MOST_LIVE {
            return Err(Spent);
        }
        self.budget.spend(self.letters[new].summarize() as u64)?;
        while let Some(changed) = self.letters.iter().rposition(|letter| letter.has_changed) {
            self.letters[changed].has_changed = false;
            for letter in (0..=new).filter(|&letter| letter != changed) {
                if self.prune(letter, changed)? {
                    self.letters[letter].has_changed = true;
                    self.budget.spend(self.letters[letter].summarize() as u64)?;
                }
            }
        }
        Ok(())
    }

    /// For each of `starts`, a position that an interval from there cannot pass without containing
    /// every live interval of some occurrence. This spares listing most intervals of a new letter.
    fn end_limits(&mut self, starts: &[u32]) -> Result<Vec<u32>, Spent> {
        let mut limits = vec![u32::MAX; starts.len()];
        for Intervals { positions, reaches, .. } in &self.letters {
            self.budget.spend((positions.len() + starts.len()) as u64)?;
            // For each occurrence, the first start and the last end of the intervals that hold it.
            let mut firsts = vec![u32::MAX; positions.len() + 1];
            (0..positions.len())
                .rev()
                .for_each(|at| firsts[at] = firsts[at + 1].min(reaches[at].first_start));
            let mut last = 0;
            let mut next = 0;
            for (first, at) in firsts.into_iter().zip(reaches) {
                last = last.max(at.last_end);
                while starts.get(next).is_some_and(|&start| start < first) {
                    limits[next] = limits[next].min(last);
                    next += 1;
                }
            }
        }
        Ok(limits)
    }

    /// Deletes the intervals of `letter` that `other` does not allow, and says whether there were any.
    fn prune(&mut self, letter: usize, other: usize) -> Result<bool, Spent> {
        let Ok([Intervals { positions, live, .. }, other]) =
            self.letters.get_disjoint_mut([letter, other])
        else {
            return Ok(false);
        };
        let ranks = &mut self.ranks;
        let mut rank = 0;
        ranks.clear();
        ranks.extend(positions.iter().map(|&position| {
            rank += other.positions[rank..].iter().take_while(|&&before| before < position).count();
            rank as u16
        }));
        let len = live.len();
        let mut steps = positions.len() + other.positions.len() + live.len();
        live.retain(|&(start, end)| {
            let (start, end) = (usize::from(start), usize::from(end));
            other.allows(
                positions[start],
                positions[end],
                ranks[start].into()..ranks[end].into(),
                &mut steps,
            )
        });
        self.budget.spend(steps as u64)?;
        Ok(live.len() < len)
    }

    /// The factors between the single positions.
    fn pieces(&self, word_len: usize) -> Vec<Range<usize>> {
        let mut singles: Vec<_> = self.letters.iter().flat_map(Intervals::singles).collect();
        singles.sort_unstable();
        let starts = std::iter::once(0).chain(singles.iter().map(|single| single + 1));
        let ends = singles.iter().copied().chain([word_len]);
        starts.zip(ends).map(|(start, end)| start..end).collect()
    }
}

/// Disjoint factors, in order, that hold every wide interval of every family of the word. Its letters
/// must first appear in the order 0, 1, 2…, which is what breaks ties between equally rare ones.
pub(in crate::search) fn pieces<L: Letter>(
    word: &[L],
    alphabet: usize,
    budget: &mut Budget,
) -> Vec<Range<usize>> {
    let mut projection = Projection { letters: Vec::new(), budget, ranks: Vec::new() };
    let mut pieces = projection.pieces(word.len());
    if u32::try_from(word.len() + 1).is_err() || projection.budget.spend(word.len() as u64).is_err()
    {
        return pieces;
    }
    for positions in rarest_letters(word, alphabet) {
        if is_well_cut(&pieces, word.len()) || projection.add(positions).is_err() {
            break;
        }
        pieces = projection.pieces(word.len());
    }
    pieces
}

/// The positions of each letter that is rare enough, from 1, rarest letter first.
fn rarest_letters<L: Letter>(word: &[L], alphabet: usize) -> Vec<Vec<u32>> {
    let counts = count_letters(word, alphabet);
    let mut rarest = rarest_first(&counts);
    rarest.retain(|&letter| counts[letter] <= MOST_OCCURRENCES);
    rarest.truncate(MOST_LETTERS);
    let mut lists: Vec<Vec<u32>> =
        rarest.iter().map(|&letter| Vec::with_capacity(counts[letter])).collect();
    let mut list_of = counts;
    list_of.fill(usize::MAX);
    rarest.into_iter().enumerate().for_each(|(list, letter)| list_of[letter] = list);
    for (position, letter) in (1..).zip(word) {
        if let Some(list) = lists.get_mut(list_of[letter.index()]) {
            list.push(position);
        }
    }
    lists
}
