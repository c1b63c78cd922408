//! From a set of positions to those that lie within a gap of it, by shifts that double.

/// A set that is shifted by one, and then joined with itself shifted by each of these, has spread to `reach`.
#[inline(always)]
pub(crate) fn spreading_steps(reach: usize) -> impl Iterator<Item = usize> {
    let mut width = 1;
    std::iter::from_fn(move || {
        let step = (width < reach).then(|| width.min(reach - width))?;
        width += step;
        Some(step)
    })
}

/// The positions within `reach` after those of `masks`, or else before them. `reach` is at most 64.
#[inline(always)]
pub(super) fn spread<const MASKS: usize, const IS_FORWARD: bool>(
    masks: [u64; MASKS],
    reach: u32,
) -> [u64; MASKS] {
    let mut reached = shifted::<MASKS, IS_FORWARD>(masks, 1);
    for step in spreading_steps(reach as usize) {
        let further = shifted::<MASKS, IS_FORWARD>(reached, step as u32);
        reached = std::array::from_fn(|index| reached[index] | further[index]);
    }
    reached
}

/// `by` is from 1 to 63.
#[inline(always)]
fn shifted<const MASKS: usize, const IS_FORWARD: bool>(
    masks: [u64; MASKS],
    by: u32,
) -> [u64; MASKS] {
    let at = |index: usize| masks.get(index).copied().unwrap_or(0);
    std::array::from_fn(|index| match IS_FORWARD {
        true => masks[index] << by | at(index.wrapping_sub(1)) >> (64 - by),
        false => masks[index] >> by | at(index + 1) << (64 - by),
    })
}
