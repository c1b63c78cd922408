//! A guess of 3k letters for words too short for their two orders to meet.
//!
//! In a random word the two orders cover from about 2k² letters on. From k² on, one more copy of
//! each letter can bridge them, if these copies all start early and end late. So their order is
//! chosen greedily, to fit tightly both after the first order and before the last.

use super::bounds::Bounds;
use super::index::{Gaps, Index};
use super::orders::Orders;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;

pub(in crate::search) fn offer<L: Letter>(
    word: &[L],
    orders: &Orders<L>,
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let alphabet = orders.alphabet();
    if bounds.has_short_cover() || word.len() / alphabet < alphabet / 2 {
        return Ok(());
    }
    let index = Gaps::new(word, alphabet, budget)?;
    let early = orders.spans[alphabet - 1].first + 1;
    let late = orders.spans[orders.by_last[0].index()].last;
    let mut room = alphabet * alphabet.isqrt();
    while early + room < late && !bounds.has_short_cover() {
        budget.spend((alphabet * alphabet) as u64 * index.weight() + word.len() as u64)?;
        let mut guess: Vec<L> = (0..alphabet).map(L::from_index).collect();
        append_common_order(&index, orders, [early, late - room], &mut guess);
        guess.extend_from_slice(&orders.by_last);
        guess.dedup();
        bounds.offer(word, &guess);
        room += room.div_ceil(2);
    }
    Ok(())
}

/// Appends the letters in an order that is quickly matched from both `places`, for as long as it can.
fn append_common_order<L: Letter>(
    index: &impl Index,
    orders: &Orders<L>,
    mut places: [usize; 2],
    guess: &mut Vec<L>,
) {
    let mut letters: Vec<usize> = (0..orders.alphabet()).collect();
    loop {
        letters.retain(|&letter| places.iter().all(|&place| place <= orders.spans[letter].last));
        let moves = letters.iter().map(|&letter| places.map(|place| index.next(letter, place) + 1));
        let Some((pick, next)) = moves.enumerate().min_by_key(|(_, next)| next[0] + next[1]) else {
            return;
        };
        guess.push(L::from_index(letters.swap_remove(pick)));
        places = next;
    }
}

#[cfg(test)]
mod tests {
    use crate::effort::{Budget, Effort};
    use crate::letter::Renaming;
    use crate::oracle;
    use crate::search::bound::bounds::{Bounds, Goal};
    use crate::search::bound::orders::Orders;

    #[test]
    fn three_copies_cover_words_that_two_do_not() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut bridged = 0;
        for len in (4500..6500).step_by(200) {
            let mut word: Vec<_> = (0..len).map(|_| rng.u8(..60)).collect();
            Renaming::default().apply(&mut word, 60);
            let mut orders = Orders::default();
            let mut bounds = Bounds::default();
            let mut two = Vec::new();
            orders.measure(&word, 60);
            orders.concatenate(&mut two);
            bounds.reset(&word, 60, Goal::Shortest);
            super::offer(&word, &orders, &mut bounds, &mut Budget::new(Effort::default())).unwrap();
            bridged += usize::from(
                !oracle::is_cover(&word, &two)
                    && bounds.upper() <= 180
                    && oracle::is_cover(&word, bounds.cover(&word)),
            );
        }
        assert!(bridged >= 3, "{bridged}");
    }
}
