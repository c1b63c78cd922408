//! The shortest way to merge a word's two orders that the word has room for.
//!
//! Of a cover, keep only each letter's first and last slot. What remains merges the order of first
//! occurrences with that of last ones, and its starts and its ends both still increase. So the shortest
//! such merge is a lower bound. On a long word it is mostly a cover too, as all its intervals are long.
//! The search fills a table by how many letters of each order are placed: O(k²) cells at worst.

use super::bounds::Bounds;
use super::index::{Gaps, Index};
use super::orders::Orders;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;

#[derive(Clone, Copy)]
struct Merge {
    /// The positions after the last slot's start and after its end.
    start_from: usize,
    end_from: usize,
    len: usize,
    /// The last slot's letter, and the merge before it.
    letter: usize,
    parent: usize,
}

pub(in crate::search) fn tighten<L: Letter>(
    word: &[L],
    orders: &Orders<L>,
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let alphabet = orders.alphabet();
    budget.spend((word.len() as u64).saturating_add((alphabet as u64).pow(2)))?;
    let index = Gaps::new(word, alphabet, budget)?;
    let mut merges = vec![Merge { start_from: 0, end_from: 0, len: 0, letter: 0, parent: 0 }];
    // By the number of closed letters, the merges that have opened `opened` letters.
    let mut row = vec![Vec::new(); alphabet + 1];
    row[0].push(0);
    for opened in 0..=alphabet {
        let mut next_row = vec![Vec::new(); alphabet + 1];
        for closed in 0..alphabet {
            let closing = orders.by_last[closed].index();
            let last = orders.spans[closing].last;
            for parent in std::mem::take(&mut row[closed]) {
                budget.spend(8 * index.weight())?;
                let Merge { start_from, end_from, len, .. } = merges[parent];
                let mut add = |cell: &mut Vec<usize>, letter, start: usize, end: usize| {
                    let new = Merge {
                        start_from: start + 1,
                        end_from: end + 1,
                        len: len + 1,
                        letter,
                        parent,
                    };
                    let beats = |a: &Merge, b: &Merge| {
                        a.start_from <= b.start_from && a.end_from <= b.end_from && a.len <= b.len
                    };
                    if !cell.iter().any(|&rival| beats(&merges[rival], &new)) {
                        cell.retain(|&rival| !beats(&new, &merges[rival]));
                        cell.push(merges.len());
                        merges.push(new);
                    }
                };
                // The letter that is closed next must still be able to end on its last occurrence.
                if end_from > last {
                    continue;
                }
                if closing < opened && start_from <= last {
                    add(&mut row[closed + 1], closing, index.next(closing, start_from), last);
                }
                if let Some(span) = orders.spans.get(opened).filter(|span| start_from <= span.first)
                {
                    add(&mut next_row[closed], opened, span.first, index.next(opened, end_from));
                    if closing == opened {
                        add(&mut next_row[closed + 1], opened, span.first, last);
                    }
                }
            }
        }
        budget.check_memory(size_of_val(&merges[..]))?;
        if opened < alphabet {
            row = next_row;
        }
    }
    let best = row[alphabet].iter().map(|&at| merges[at]).min_by_key(|merge| merge.len);
    let slots = std::iter::successors(best, |merge| (merge.len > 1).then(|| merges[merge.parent]));
    let mut guess: Vec<_> = slots.map(|merge| L::from_index(merge.letter)).collect();
    guess.reverse();
    bounds.raise(guess.len());
    bounds.offer(word, &guess);
    Ok(())
}
