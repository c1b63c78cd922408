//! Every back end against the plain definition of each operation.

use super::{Backend, ByteSet, DEDUP_SLACK, Routine, Vector};

struct Check(u64);

impl Routine for Check {
    type Output = ();

    fn run(self, vector: impl Vector) {
        let mut rng = fastrand::Rng::with_seed(self.0);
        let letters: Vec<u8> = (0..rng.usize(1..40)).map(|_| rng.u8(..)).collect();
        let block: [u8; 64] = std::array::from_fn(|_| *rng.choice(&letters).unwrap());
        let members = &letters[usize::from(rng.bool())..];
        let set = ByteSet::new(members);
        let len = rng.usize(..=64);
        let mask = |test: &dyn Fn(&u8) -> bool| {
            block.iter().rev().fold(0, |mask, byte| mask << 1 | u64::from(test(byte)))
        };
        let half = block.first_chunk().unwrap();
        let is_member = |byte: &u8| members.contains(byte);
        let equal = mask(&|&byte| byte == letters[0]);
        assert_eq!(vector.matches(&block, letters[0]), equal);
        assert_eq!(vector.matches_short(half, letters[0]), equal as u32);
        assert_eq!(vector.members(half, &set), mask(&is_member) as u32);
        let count = block[..len].iter().filter(|byte| is_member(byte)).count();
        assert_eq!(vector.count(&block, len, &set), count);
        let prefix = block[..len].iter().take_while(|byte| is_member(byte)).count();
        assert_eq!(vector.prefix_within(&block[..len], &set), prefix);
        let suffix = block[..len].iter().rev().take_while(|byte| is_member(byte)).count();
        assert_eq!(vector.suffix_within(&block[..len], &set), suffix);
        let table = [5, u32::MAX, 0, 1 << 31];
        let indices = std::array::from_fn(|at| block[at] % 4);
        let picked = vector.pick(&table, &indices);
        assert_eq!(picked, indices.map(|index| table[usize::from(index)]));
        assert_eq!(vector.lanes_equal(&picked, 5), mask(&|byte| byte % 4 == 0) as u32 & 0xff);
        let mut counts = [7; 32];
        vector.tally(&mut counts, half, letters[0]);
        assert_eq!(counts, half.map(|byte| 7 + u8::from(byte == letters[0])));
        let mut expected = block[..len].to_vec();
        expected.dedup();
        let mut output = vec![0; expected.len() + DEDUP_SLACK];
        let kept = vector.dedup(&block[..len], &mut output);
        assert_eq!(output[..kept], expected);
    }
}

#[test]
fn every_back_end_agrees_with_the_definitions() {
    for backend in Backend::available() {
        (0..2000).for_each(|seed| backend.run(Check(seed)));
    }
}

#[test]
#[cfg(target_arch = "aarch64")]
fn arm_uses_neon() {
    assert!(matches!(Backend::fastest(), Backend::Neon(_)));
}

#[cfg(feature = "filter")]
#[test]
fn any_byte_can_separate() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..=255 {
        let text: Vec<u8> = (0..rng.usize(..200)).map(|_| round ^ rng.u8(..3)).collect();
        let mut spans = Vec::new();
        let rest =
            super::find_separated(&text, 0..text.len(), round, rng.usize(..100), &mut spans).rest;
        spans.push(rest..text.len());
        assert!(spans.into_iter().map(|span| &text[span]).eq(text.split(|&byte| byte == round)));
    }
}
