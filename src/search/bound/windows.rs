//! Improves a cover of a word that is too hard to solve whole, by solving windows of the cover.

use super::bounds::Bounds;
use crate::effort::Budget;
use crate::letter::Letter;

const FIRST_WIDTH: usize = 128;

/// `solve` writes a cover of a window. What it gains leaves other repeats side by side, so the windows
/// start again as long as they shorten the cover by much.
pub(in crate::search) fn improve<L: Letter>(
    word: &[L],
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
    mut solve: impl FnMut(&[L], &mut Budget, &mut Vec<L>),
) {
    loop {
        let before = bounds.upper();
        widen(word, bounds, budget, &mut solve);
        if bounds.upper() > before / 4 * 3 {
            return;
        }
    }
}

/// Rounds alternate between two offsets, so that no seam stays in place, and the windows double in
/// width until one holds the whole cover.
fn widen<L: Letter>(
    word: &[L],
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
    solve: &mut impl FnMut(&[L], &mut Budget, &mut Vec<L>),
) {
    let mut cover = bounds.cover(word).to_vec();
    let mut improved = Vec::new();
    let mut piece = Vec::new();
    let mut width = FIRST_WIDTH;
    for round in 0.. {
        let is_whole = width >= cover.len();
        if bounds.is_met() || budget.left() == 0 || (is_whole && cover.len() == word.len()) {
            return;
        }
        let offset = if round % 2 == 1 && !is_whole { width / 2 } else { 0 };
        let windows = std::iter::once(&cover[..offset]).chain(cover[offset..].chunks(width));
        // No one window may starve the others.
        let share = budget.left() / (cover.len() / width).clamp(1, 8) as u64;
        improved.clear();
        for window in windows {
            if budget.spend(4 * window.len() as u64).is_ok() {
                budget.lend(share, |budget| solve(window, budget, &mut piece));
                improved.extend_from_slice(&piece);
            } else {
                improved.extend_from_slice(window);
            }
        }
        std::mem::swap(&mut cover, &mut improved);
        bounds.offer(word, &cover);
        if is_whole {
            return;
        }
        width <<= round % 2;
    }
}
