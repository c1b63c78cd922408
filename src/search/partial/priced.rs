//! Partial covers of long words, by putting a price on each slot.
//!
//! A sweep over the intervals of `labels` looks for the least price × slots + lost weight, keeping
//! on each interval only the prefix that looks cheapest. A higher price gives a shorter cover that
//! loses more, so bisection finds the one that just reaches the share. With r runs, k letters and
//! intervals of up to w runs, a sweep takes O(r × w × k) time at worst.

use super::runs::Runs;
use super::trim::BestCover;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::sort;

const NONE: u32 = u32::MAX;

/// A prefix of a cover. Weights are in 64ths of a position, so that prices can be fine.
#[derive(Clone, Copy)]
struct PricedPrefix {
    /// The last slot's first and last run.
    start: u32,
    end: u32,
    parent: u32,
    /// Its slots at their price, and what it has lost for good.
    paid: i64,
    /// That, and for each letter the cheaper of losing what is open and of about one more slot.
    estimate: i64,
}

const SCALE: i64 = 64;

/// A price at which a slot pays even for one position, so that nearly everything is covered.
const LOW_PRICE: i64 = SCALE / 2;
/// The first sweeps extend only so many prefixes for each start, which keeps them about linear.
const NARROW_BEAM: usize = 8;
const MOST_SWEEPS: usize = 16;
/// What a sweep holds for each run before it starts.
const BYTES_PER_RUN: usize = 2 * size_of::<Vec<u32>>() + 2 * size_of::<u32>();

/// Offers `best` the covers that narrow sweeps find, and then those of full ones.
pub(super) fn improve<L: Letter>(word: &Runs<L>, best: &mut BestCover<L>, budget: &mut Budget) {
    if budget
        .check_memory(word.runs.len() * BYTES_PER_RUN)
        .and_then(|()| budget.spend(word.runs.len() as u64))
        .is_err()
    {
        return;
    }
    let mut sweep = PricedSweep::new(word);
    let mut price = 2 * SCALE;
    _ = budget.lend(budget.left() / 4 * 3, |budget| {
        bisect(&mut sweep, NARROW_BEAM, &mut price, best, budget)
    });
    _ = bisect(&mut sweep, usize::MAX, &mut price.max(LOW_PRICE), best, budget);
}

/// Moves `price` towards the highest at which enough is covered.
fn bisect<L: Letter>(
    sweep: &mut PricedSweep<L>,
    beam: usize,
    price: &mut i64,
    best: &mut BestCover<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let mut enough = None;
    let mut too_high = None;
    let mut cover = Vec::new();
    for _ in 0..MOST_SWEEPS {
        sweep.run(*price, beam, budget, &mut cover)?;
        *if best.covered_by(&cover) >= best.least { &mut enough } else { &mut too_high } =
            Some(*price);
        best.offer(&mut cover);
        budget.spend(8 * best.word.len() as u64)?;
        *price = match (enough, too_high) {
            (Some(low), Some(high)) if high - low <= 1 + low / 32 => break,
            (Some(low), Some(high)) => low.midpoint(high),
            (Some(_), None) => *price * 2,
            (None, _) if *price <= LOW_PRICE => break,
            (None, _) => *price / 2,
        };
    }
    Ok(())
}

struct PricedSweep<'a, L> {
    word: &'a Runs<L>,
    /// By run, how many positions of its letter come after it.
    later: Vec<i32>,
    totals: Vec<i32>,
    prefixes: Vec<PricedPrefix>,
    /// By start, each end that has a prefix, with the index of that.
    waiting: Vec<Vec<(u32, u32)>>,
    /// By start, and then like `waiting`, each prefix's open positions by letter.
    open: Vec<Vec<i32>>,
    /// How many numbers `open` has room for.
    open_capacity: usize,
}

impl<'a, L: Letter> PricedSweep<'a, L> {
    fn new(word: &'a Runs<L>) -> Self {
        let totals = word.counts.clone();
        let later = word
            .runs
            .iter()
            .map(|run| totals.get(run.letter as usize).map_or(0, |total| total - run.count_so_far))
            .collect();
        let waiting = vec![Vec::new(); word.runs.len()];
        let open = vec![Vec::new(); word.runs.len()];
        Self { word, later, totals, prefixes: Vec::new(), waiting, open, open_capacity: 0 }
    }

    /// Writes the cheapest cover found. Of the prefixes whose last slots start alike, only the `beam`
    /// best are extended.
    fn run(
        &mut self,
        price: i64,
        beam: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Result<(), Spent> {
        let letters = self.totals.len();
        // A sweep that was stopped has left some behind.
        self.waiting.fill_with(Vec::new);
        self.open.fill_with(Vec::new);
        self.open_capacity = letters;
        self.prefixes.clear();
        self.prefixes.push(PricedPrefix { start: 0, end: 0, parent: NONE, paid: 0, estimate: 0 });
        self.waiting[0] = vec![(0, 0)];
        self.open[0] = self.totals.clone();
        let mut best = (i64::MAX, 0);
        let mut passing = Vec::new();
        for start in 0..self.waiting.len() {
            let waiting = std::mem::take(&mut self.waiting[start]);
            let open = std::mem::take(&mut self.open[start]);
            self.open_capacity = self.open_capacity.saturating_sub(open.capacity());
            let mut order: Vec<_> = (0..waiting.len()).collect();
            sort::by_key(&mut order, |&at| {
                (self.prefixes[waiting[at].1 as usize].estimate, waiting[at].0)
            });
            for at in order.into_iter().take(beam) {
                let index = waiting[at].1;
                open[at * letters..][..letters].clone_into(&mut passing);
                let all_open: i64 = passing.iter().copied().map(i64::from).sum();
                best = best.min((self.prefixes[index as usize].paid + SCALE * all_open, index));
                self.extend(index, price, &mut passing, budget)?;
            }
        }
        let parent = |prefix: &&PricedPrefix| self.prefixes.get(prefix.parent as usize);
        let prefixes = std::iter::successors(Some(&self.prefixes[best.1 as usize]), parent);
        let letter = |prefix: &PricedPrefix| {
            self.word.renaming.old_letters()[self.word.runs[prefix.start as usize].letter as usize]
        };
        cover.clear();
        cover.extend(prefixes.filter(|prefix| prefix.start > 0).map(letter));
        cover.reverse();
        Ok(())
    }

    /// Offers every slot that could follow a prefix.
    fn extend(
        &mut self,
        parent: u32,
        price: i64,
        open: &mut [i32],
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let runs = &self.word.runs[..];
        let PricedPrefix { start, end, mut paid, .. } = self.prefixes[parent as usize];
        let worth = |open: i32| (SCALE * i64::from(open)).min(price + price / 8);
        let mut outlook = open.iter().map(|&open| worth(open)).sum::<i64>();
        let mut steps = open.len() / 4 + 4;
        let end_limit = runs[end as usize].next;
        let paid_before = paid;
        for (next_start, run) in (start + 1..end_limit).zip(&runs[start as usize + 1..]) {
            let letter = run.letter as usize;
            let mut next_end = next_start;
            while run.previous <= start && open[letter] > 0 && next_end < end_limit {
                steps += 1;
                if next_end > end {
                    let still_open = self.later[next_end as usize];
                    let mut estimate =
                        paid + price + outlook - worth(open[letter]) + worth(still_open);
                    // A letter with no run after this end loses what is open.
                    let ending = &self.word.by_last[runs[next_start as usize - 1].ended as usize
                        ..runs[next_end as usize].ended as usize];
                    for &other in ending.iter().filter(|&&other| other != run.letter) {
                        estimate +=
                            SCALE * i64::from(open[other as usize]) - worth(open[other as usize]);
                    }
                    steps += ending.len() / 4;
                    let prefix = PricedPrefix {
                        start: next_start,
                        end: next_end,
                        parent,
                        paid: paid + price,
                        estimate,
                    };
                    steps += self.offer(prefix, open, letter, still_open);
                    budget.spend(std::mem::take(&mut steps) as u64)?;
                    budget.check_memory(
                        size_of_val(&self.prefixes[..]) + self.open_capacity * size_of::<i32>(),
                    )?;
                }
                next_end = runs[next_end as usize].next;
            }
            // A start beyond this run loses it, unless it is covered.
            let still_open = open[letter].min(self.later[next_start as usize]);
            paid += SCALE * i64::from(open[letter] - still_open);
            outlook += worth(still_open) - worth(std::mem::replace(&mut open[letter], still_open));
            steps += 1;
            if paid - paid_before > MOST_SKIPPED_SLOTS * price {
                break;
            }
        }
        budget.spend(steps as u64)
    }

    /// Keeps a prefix if it is the best on its interval. Returns the steps that took.
    fn offer(
        &mut self,
        prefix: PricedPrefix,
        open: &[i32],
        letter: usize,
        still_open: i32,
    ) -> usize {
        let waiting = &mut self.waiting[prefix.start as usize];
        let opens = &mut self.open[prefix.start as usize];
        let at = waiting.iter().position(|&(end, _)| end == prefix.end).unwrap_or(waiting.len());
        match waiting.get(at).map(|&(_, index)| &mut self.prefixes[index as usize]) {
            Some(rival) if rival.estimate <= prefix.estimate => return 1 + at / 8,
            Some(rival) => {
                *rival = prefix;
                opens[at * open.len()..][..open.len()].copy_from_slice(open);
            }
            None => {
                waiting.push((prefix.end, self.prefixes.len() as u32));
                self.prefixes.push(prefix);
                self.open_capacity -= opens.capacity();
                opens.extend_from_slice(open);
                self.open_capacity += opens.capacity();
            }
        }
        opens[at * open.len() + letter] = still_open;
        2 + at / 8 + open.len() / 16
    }
}

/// No slot starts so late that the positions passed over would have paid for this many.
const MOST_SKIPPED_SLOTS: i64 = 8;
