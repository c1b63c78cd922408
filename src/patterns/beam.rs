//! Grows patterns from the left, a letter at a time, and keeps the few most promising of each length.
//!
//! This reaches patterns that single edits miss because they need two changes at once. A prefix promises
//! what any extension could gain at most. In a word, that is all but the letters which the prefix's leftmost
//! occurrence passes over before the prefix has them, as no later slot can cover those.

use std::cmp::Reverse;

use super::improve::{LONGEST_EDITED, MOST_LETTERS, Remainder, Scored};
use crate::effort::Budget;
use crate::letter::Letter;
use crate::sort;

struct PatternPrefix<L> {
    letters: Vec<L>,
    /// For the words in which it occurs, and of which an extension could explain more than others do.
    occurrences: Vec<LeftmostOccurrence>,
}

#[derive(Clone, Copy)]
struct LeftmostOccurrence {
    word: usize,
    end: usize,
    /// The most that an extension could gain in one copy of the word.
    promise: usize,
}

/// The best pattern that a beam of `width` prefixes meets.
pub(super) fn best<L: Letter>(
    remainder: &Remainder<L>,
    width: usize,
    budget: &mut Budget,
) -> Scored<L> {
    let mut best = remainder.score(Vec::new());
    let mut beam = vec![PatternPrefix::empty(remainder)];
    for _ in 0..LONGEST_EDITED {
        let mut extensions = Vec::new();
        for prefix in &beam {
            if budget.spend(prefix.steps(remainder)).is_err() {
                return best;
            }
            let promises = prefix.promises(remainder).into_iter().enumerate();
            extensions.extend(promises.map(|(letter, promise)| (promise, prefix, letter)));
        }
        extensions.retain(|extension| extension.0 > best.gain);
        sort::by_key(&mut extensions, |extension| Reverse(extension.0));
        extensions.truncate(width);
        beam = extensions
            .into_iter()
            .map(|(_, prefix, letter)| prefix.extended(L::from_index(letter), remainder))
            .collect();
        for prefix in &beam {
            _ = budget.spend(remainder.words.covering_steps(&prefix.letters));
            best = best.max(remainder.score(prefix.letters.clone()));
        }
    }
    best
}

impl<L: Letter> PatternPrefix<L> {
    fn empty(Remainder { words, explained }: &Remainder<L>) -> Self {
        let occurrence = |word: usize| LeftmostOccurrence {
            word,
            end: 0,
            promise: words.get(word).len() - explained[word],
        };
        Self { letters: Vec::new(), occurrences: (0..words.len()).map(occurrence).collect() }
    }

    /// The most that `promises` and `extended` take.
    fn steps(&self, Remainder { words, .. }: &Remainder<L>) -> u64 {
        let rest = |it: &LeftmostOccurrence| words.get(it.word).len() - it.end + 4;
        (self.occurrences.iter().map(rest).sum::<usize>() + 2 * MOST_LETTERS) as u64
    }

    /// By letter, whether the prefix has it.
    fn alphabet(&self) -> [bool; MOST_LETTERS] {
        let mut has = [false; MOST_LETTERS];
        self.letters.iter().for_each(|letter| has[letter.index()] = true);
        has
    }

    /// By letter, what the prefix promises with that letter after it.
    fn promises(&self, Remainder { words, .. }: &Remainder<L>) -> Vec<u64> {
        let has = self.alphabet();
        let mut promises = vec![0; words.allowed.min(MOST_LETTERS)];
        let mut last_words = vec![usize::MAX; promises.len()];
        for &LeftmostOccurrence { word, end, mut promise } in &self.occurrences {
            for letter in words.get(word)[end..].iter().map(|letter| letter.index()) {
                if last_words.get(letter).is_some_and(|&last| last != word) {
                    last_words[letter] = word;
                    promises[letter] += promise as u64 * words.counts[word];
                }
                promise -= usize::from(has.get(letter) != Some(&true));
                if promise == 0 {
                    break;
                }
            }
        }
        // A letter twice in a row covers no more than it does once.
        self.letters.last().into_iter().for_each(|last| promises[last.index()] = 0);
        promises
    }

    fn extended(&self, letter: L, Remainder { words, .. }: &Remainder<L>) -> Self {
        let has = self.alphabet();
        let extend = |&LeftmostOccurrence { word, end, promise }: &LeftmostOccurrence| {
            let rest = &words.get(word)[end..];
            let passed = &rest[..rest.iter().position(|&next| next == letter)?];
            let lost = passed.iter().filter(|it| has.get(it.index()) != Some(&true)).count();
            let end = end + passed.len() + 1;
            (lost < promise).then(|| LeftmostOccurrence { word, end, promise: promise - lost })
        };
        let letters = [&self.letters[..], &[letter]].concat();
        Self { letters, occurrences: self.occurrences.iter().filter_map(extend).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::{Budget, Remainder};
    use crate::Effort;
    use crate::patterns::training::CountedWords;

    #[test]
    fn a_beam_that_drops_nothing_finds_the_best_pattern() {
        let mut rng = fastrand::Rng::with_seed(1);
        let pattern =
            |len, number: u32| (0..len).map(|at| (number / 3u32.pow(at) % 3) as u8).collect();
        let all =
            || (1..=6).flat_map(|len| (0..3u32.pow(len)).map(move |number| pattern(len, number)));
        for _ in 0..50 {
            let mut word = |_| {
                let letters = Vec::from_iter((0..rng.usize(2..=6)).map(|_| rng.usize(..3)));
                (letters.into_iter(), rng.u64(1..4))
            };
            let words =
                CountedWords::<u8>::new(Vec::from_iter((0..6).map(&mut word)).into_iter(), 3, 3);
            let remainder = Remainder::new(&words, &[0, 1, 0, 1, 0, 1]);
            let found = super::best(&remainder, usize::MAX, &mut Budget::new(Effort::default()));
            assert_eq!(Some(found.gain), all().map(|letters| remainder.score(letters).gain).max());
        }
    }
}
