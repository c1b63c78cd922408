//! A word in pieces. An occurrence spans only so many positions, so blocks that overlap by twice that
//! show all there is to know about each position.

use super::scan::GapScan;
use crate::letter::Letter;
use crate::mask::Mask;
use crate::vector::Backend;

#[derive(Clone, Debug)]
pub(in crate::coverage) struct GapCounter<L> {
    scan: GapScan,
    /// No occurrence has two positions further apart. A multiple of 64, as are the other two lengths.
    span: usize,
    block_len: usize,
    block: Vec<L>,
    /// How many of the block's first letters have been counted.
    counted: usize,
    covered: u64,
}

impl<L: Letter> GapCounter<L> {
    /// A block has at least `least_new` letters that the one before it lacked.
    pub(in crate::coverage) fn new(scan: GapScan, least_new: usize) -> Self {
        let span = scan.reach.saturating_mul(scan.slots().saturating_sub(1) as u64);
        let span = (span.min(usize::MAX as u64 / 8) as usize).next_multiple_of(64);
        let block_len = 2 * span + least_new.max(span).next_multiple_of(64);
        Self { scan, span, block_len, block: Vec::new(), counted: 0, covered: 0 }
    }

    #[cfg(feature = "filter")]
    pub(in crate::coverage) fn held_len(&self) -> usize {
        self.block.len()
    }

    pub(in crate::coverage) fn push<T>(&mut self, mut letters: &[T], number: impl Fn(&T) -> L) {
        while let Some(head) = letters.split_off(..self.block_len - self.block.len()) {
            self.block.extend(head.iter().map(&number));
            self.count_until(self.block_len - self.span);
            self.block.drain(..self.block_len - 2 * self.span);
            self.counted = self.span;
        }
        self.block.extend(letters.iter().map(number));
    }

    pub(in crate::coverage) fn finish(&mut self) -> u64 {
        self.count_until(self.block.len());
        self.block.clear();
        self.counted = 0;
        std::mem::take(&mut self.covered)
    }

    fn count_until(&mut self, end: usize) {
        let masks = self.scan.positions(&self.block, Backend::fastest());
        self.covered += masks[self.counted / 64..end.div_ceil(64)]
            .iter()
            .map(|mask| mask.count() as u64)
            .sum::<u64>();
    }
}
