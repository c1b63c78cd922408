//! The definitions, followed to the letter, and words to try them on. Shares no code with the engines.

#![allow(dead_code, reason = "each test crate uses its own part")]

use std::collections::BTreeSet;

fn is_subsequence<T: PartialEq>(candidate: &[T], word: &[T]) -> bool {
    let mut rest = word.iter();
    candidate.iter().all(|letter| rest.any(|other| other == letter))
}

/// Whether some occurrence of `candidate` has its letter `slot` at `position`.
pub fn lies_on<T: PartialEq>(word: &[T], candidate: &[T], position: usize, slot: usize) -> bool {
    word[position] == candidate[slot]
        && is_subsequence(&candidate[..slot], &word[..position])
        && is_subsequence(&candidate[slot + 1..], &word[position + 1..])
}

pub fn is_covered<T: PartialEq>(word: &[T], candidate: &[T], position: usize) -> bool {
    (0..candidate.len()).any(|slot| lies_on(word, candidate, position, slot))
}

pub fn covered<T: PartialEq>(word: &[T], candidate: &[T]) -> usize {
    (0..word.len()).filter(|&position| is_covered(word, candidate, position)).count()
}

pub fn is_cover<T: PartialEq>(word: &[T], candidate: &[T]) -> bool {
    is_subsequence(candidate, word)
        && (0..word.len()).all(|position| is_covered(word, candidate, position))
}

/// Every shortest s-cover, by trying all subsequences in order of length.
pub fn shortest_covers(word: &[u8]) -> BTreeSet<Vec<u8>> {
    // Each distinct subsequence, with the rest of the word after its leftmost occurrence.
    let mut level = vec![(Vec::new(), word)];
    loop {
        let covers: BTreeSet<_> = level
            .iter()
            .map(|(candidate, _)| candidate)
            .filter(|c| is_cover(word, c))
            .cloned()
            .collect();
        if !covers.is_empty() {
            return covers;
        }
        let mut longer = Vec::new();
        for (candidate, rest) in level {
            for at in (0..rest.len()).filter(|&at| !rest[..at].contains(&rest[at])) {
                longer.push(([&candidate[..], &[rest[at]]].concat(), &rest[at + 1..]));
            }
        }
        level = longer;
    }
}

pub fn shortest_len(word: &[u8]) -> usize {
    shortest_covers(word).first().unwrap().len()
}

/// S-primitivity without intervals, for words beyond the reach of `shortest_covers`: grow prefixes
/// of a cover, and drop one if a position before its next letter is on no occurrence of it.
pub fn is_primitive_by_prefixes(word: &[u8]) -> bool {
    fn has_shorter_cover(word: &[u8], prefix: &mut Vec<u8>, from: usize) -> bool {
        if prefix.len() < word.len() && is_cover(word, prefix) {
            return true;
        }
        for at in from..word.len() {
            if !word[from..at].contains(&word[at]) {
                prefix.push(word[at]);
                let found = (0..at).all(|i| is_covered(word, prefix, i))
                    && has_shorter_cover(word, prefix, at + 1);
                prefix.pop();
                if found {
                    return true;
                }
            }
        }
        false
    }
    !has_shorter_cover(word, &mut Vec::new(), 0)
}

/// The record on `letters` letters that the results page publishes.
pub fn published_record(letters: usize) -> &'static [u8] {
    let page = include_str!("../../docs/results.md");
    let row = page.lines().find_map(|line| line.strip_prefix(&format!("| γ({letters}) ≥ ")));
    let (len, rest) = row.unwrap().split_once(" | `").unwrap();
    let word = rest.split_once('`').unwrap().0.as_bytes();
    assert_eq!((word.len().to_string(), BTreeSet::from_iter(word).len()), (len.into(), letters));
    word
}

/// All words of `len` letters out of `letters`, up to renaming, in lexicographic order.
pub fn canonical_words(letters: u8, len: usize) -> Vec<Vec<u8>> {
    let mut words = vec![Vec::new()];
    for _ in 0..len {
        let extend = |word: &Vec<u8>| {
            let fresh = word.iter().max().map_or(b'a', |last| last + 1);
            (b'a'..=fresh.min(b'a' + letters - 1))
                .map(|letter| [&word[..], &[letter]].concat())
                .collect::<Vec<_>>()
        };
        words = words.iter().flat_map(extend).collect();
    }
    words
}

pub fn random_word(rng: &mut fastrand::Rng, letters: u8, len: usize) -> Vec<u8> {
    (0..len).map(|_| b'a' + rng.u8(..letters)).collect()
}

/// Every s-cover, of any length, by growing prefixes as `is_primitive_by_prefixes` does.
pub fn all_covers<T: Ord + Clone>(word: &[T]) -> BTreeSet<Vec<T>> {
    fn grow<T: Ord + Clone>(
        word: &[T],
        prefix: &mut Vec<T>,
        from: usize,
        covers: &mut BTreeSet<Vec<T>>,
    ) {
        if is_cover(word, prefix) {
            covers.insert(prefix.clone());
        }
        for at in (from..word.len()).filter(|&at| !word[from..at].contains(&word[at])) {
            prefix.push(word[at].clone());
            if (0..at).rev().all(|position| is_covered(word, prefix, position)) {
                grow(word, prefix, at + 1, covers);
            }
            prefix.pop();
        }
    }
    let mut covers = BTreeSet::new();
    grow(word, &mut Vec::new(), 0, &mut covers);
    covers
}

/// Clauses of one to three literals, such as `3` for x₃ and `-3` for ¬x₃.
pub fn random_formula(rng: &mut fastrand::Rng, variables: i64, clauses: usize) -> Vec<Vec<i64>> {
    let clause = |_| {
        let len = rng.usize(1..=3);
        (0..len).map(|_| rng.i64(1..=variables) * if rng.bool() { 1 } else { -1 }).collect()
    };
    (0..clauses).map(clause).collect()
}

/// By the truth table.
pub fn is_satisfiable(variables: i64, clauses: &[Vec<i64>]) -> bool {
    (0..1 << variables).any(|values: u32| {
        let holds = |&literal: &i64| (values >> (literal.abs() - 1) & 1 == 1) == (literal > 0);
        clauses.iter().all(|clause| clause.iter().any(holds))
    })
}
