//! A guess of about 3k letters for words too short for their two orders to meet.
//!
//! In a random word the two orders cover from about 2k² letters on. From about k² on, more copies of
//! some letters can bridge them: that is the `middle`. Whether there is room for it depends on the luck of
//! the two orders. Keeping some letters at each end as they are draws new orders, so more and more are
//! kept, and the few `opening`s that leave the most room at one end are tried with those at the other.

mod middle;
mod opening;
mod view;

use super::bounds::Bounds;
use super::index::Gaps;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use middle::Widths;
use opening::Opening;
use view::View;

pub(in crate::search) fn offer<L: Letter>(
    word: &[L],
    alphabet: usize,
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    if bounds.has_short_cover() {
        return Ok(());
    }
    budget.spend(word.len() as u64)?;
    let index = Gaps::new(word, alphabet, budget)?;
    let view = View::forward(&index, word.len(), alphabet);
    let mut openings = Vec::new();
    let mut closings = Vec::new();
    let mut kept = 0..1;
    while kept.start < bounds.upper() / 4 {
        Opening::draw(view, kept.clone(), &mut openings, budget)?;
        Opening::draw(view.mirrored(), kept.clone(), &mut closings, budget)?;
        let pairs = openings
            .iter()
            .flat_map(|opening| closings.iter().map(move |closing| (opening, closing)));
        for (opening, closing) in pairs {
            let is_new = opening.kept.max(closing.kept) >= kept.start;
            if is_new && let Some(middle) = narrowest_middle(view, opening, closing, budget)? {
                bounds.offer(word, &spell(word, opening, &middle, closing));
                return Ok(());
            }
        }
        kept = kept.end..kept.end + (kept.end / 3).max(alphabet.div_ceil(16));
    }
    Ok(())
}

/// The wider the middle's windows, the less the two orders cover, so narrow ones are tried first.
fn narrowest_middle<L: Letter>(
    view: View<L>,
    opening: &Opening,
    closing: &Opening,
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Spent> {
    let Some(room) = room_between(view, opening, closing) else {
        return Ok(None);
    };
    let mut width = 0;
    loop {
        let widths = Widths { starts: room.starts.min(width), ends: room.ends.min(width) };
        let middle = middle::fill(view, opening, closing, widths, budget)?;
        if middle.is_some() || widths == room {
            return Ok(middle);
        }
        width += (width / 8).max(view.alphabet);
    }
}

/// The widest windows, unless the two orders do not both fit.
fn room_between<L: Letter>(view: View<L>, opening: &Opening, closing: &Opening) -> Option<Widths> {
    let starts = view.len.checked_sub(opening.after_starts + closing.after_ends)?;
    let ends = view.len.checked_sub(opening.after_ends + closing.after_starts)?;
    Some(Widths { starts, ends })
}

fn spell<L: Letter>(word: &[L], opening: &Opening, middle: &[usize], closing: &Opening) -> Vec<L> {
    let slots = opening.order.iter().chain(middle).chain(closing.order.iter().rev());
    let mut guess = word[..opening.kept].to_vec();
    guess.extend(slots.map(|&letter| L::from_index(letter)));
    guess.extend_from_slice(&word[word.len() - closing.kept..]);
    guess.dedup();
    guess
}

#[cfg(test)]
mod tests {
    use crate::effort::{Budget, Effort};
    use crate::oracle;
    use crate::search::bound::bounds::{Bounds, Goal};

    #[test]
    fn every_draw_from_one_and_a_half_times_the_square_on_gets_a_short_cover() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in (15_000..20_000).step_by(125) {
            let word: Vec<_> = (0..len).map(|_| rng.u8(..100)).collect();
            let mut bounds = Bounds::default();
            bounds.reset(&word, 100, Goal::Shortest);
            super::offer(&word, 100, &mut bounds, &mut Budget::new(Effort::default())).unwrap();
            assert!(bounds.upper() <= 4 * 100, "{} at length {len}", bounds.upper());
            assert!(oracle::is_cover(&word, bounds.cover(&word)));
        }
    }
}
