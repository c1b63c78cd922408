//! A guess of about 3k letters for words too short for their two orders to meet.
//!
//! In a random word the two orders cover from about 2k² letters on. From about k² on, more copies of
//! some letters can bridge them: that is the `middle`. Whether there is room for it depends on the luck of
//! the two orders. Keeping some letters at each end as they are draws new orders, so more and more are
//! kept, and the `opening` that leaves the most room is taken at each end.

mod middle;
mod opening;
mod view;

use super::bounds::Bounds;
use super::index::Gaps;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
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
    let mut opening = None;
    let mut closing = None;
    let mut kept = 0..1;
    while kept.start < bounds.upper() / 4 {
        let front = Opening::tightest(view, kept.clone(), budget)?;
        let back = Opening::tightest(view.mirrored(), kept.clone(), budget)?;
        let has_changed =
            Opening::keep_tighter(&mut opening, front) | Opening::keep_tighter(&mut closing, back);
        if has_changed
            && let (Some(opening), Some(closing)) = (&opening, &closing)
            && let Some(middle) = narrowest_middle(view, opening, closing, budget)?
        {
            bounds.offer(word, &spell(word, opening, &middle, closing));
            break;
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
    let taken =
        (opening.after_ends + closing.after_starts).max(closing.after_ends + opening.after_starts);
    let mut width = 0;
    while taken + width <= view.len {
        if let Some(middle) = middle::fill(view, opening, closing, width, budget)? {
            return Ok(Some(middle));
        }
        width += (width / 8).max(view.alphabet);
    }
    Ok(None)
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
