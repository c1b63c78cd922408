//! The theorems of `docs/hardness.md` and `docs/results.md`, on small cases.

use std::collections::BTreeSet;

use fastrand::Rng;
use scover::{Enumeration, Searcher};

use crate::construction::{self, Parts};
use crate::oracle;

fn random_parts(rng: &mut Rng, items: usize, blocks: usize) -> Parts {
    let mut block = || {
        let mut letters: Vec<_> = (0..items).filter(|_| rng.u8(..4) > 0).collect();
        rng.shuffle(&mut letters);
        letters
    };
    Parts { items, blocks: (0..blocks).map(|_| (block(), block())).collect() }
}

fn subsequences(word: &[usize]) -> BTreeSet<Vec<usize>> {
    let pick =
        |set: u32| (0..word.len()).filter(|at| set >> at & 1 == 1).map(|at| word[at]).collect();
    (0..1 << word.len()).map(pick).collect()
}

/// The covers that the lemma lists, besides the word itself.
fn listed_covers(parts: &Parts) -> BTreeSet<Vec<construction::Letter>> {
    let mut choices = vec![Vec::new()];
    for (u, v) in &parts.blocks {
        let common = &subsequences(u) & &subsequences(v);
        let extend = |blocks: &Vec<_>| {
            common
                .iter()
                .map(|w| [&blocks[..], std::slice::from_ref(w)].concat())
                .collect::<Vec<_>>()
        };
        choices = choices.iter().flat_map(extend).collect();
    }
    choices.retain(|blocks| BTreeSet::from_iter(blocks.concat()).len() == parts.items);
    choices.iter().map(|blocks| parts.cover(blocks)).collect()
}

#[test]
fn the_lemma_lists_exactly_the_covers_of_the_definition() {
    let mut rng = Rng::with_seed(1);
    let mut with_covers = 0;
    for round in 0..120 {
        let parts = random_parts(&mut rng, round % 4, round / 4 % 4);
        // The middle may be any s-primitive word that has all the letters, such as Zimin's.
        let zimin = (1..1usize << parts.items).map(|n| n.trailing_zeros() as usize);
        for word in [parts.word(), parts.word_with_middle(zimin)] {
            let mut expected = listed_covers(&parts);
            with_covers += usize::from(!expected.is_empty());
            expected.insert(word.clone());
            assert_eq!(oracle::all_covers(&word), expected, "{parts:?}");
        }
    }
    assert!((60..220).contains(&with_covers));
}

#[test]
fn a_formula_is_satisfiable_exactly_when_its_word_is_not_s_primitive() {
    let mut rng = Rng::with_seed(2);
    let mut verdicts = BTreeSet::new();
    for round in 0..120 {
        let variables = 3 + round as i64 % 8;
        let clauses = round % 30;
        let formula = oracle::random_formula(&mut rng, variables, clauses);
        let verdict =
            Searcher::new().primitivity(&construction::of_formula(&formula).word()).verdict();
        assert_eq!(verdict, Some(!oracle::is_satisfiable(variables, &formula)), "{formula:?}");
        verdicts.insert(verdict);
    }
    assert_eq!(verdicts.len(), 2);
}

fn permanent(rows: &[Vec<bool>], used: u32) -> u64 {
    let Some((row, rest)) = rows.split_first() else { return 1 };
    let columns = (0..row.len()).filter(|&column| row[column] && used >> column & 1 == 0);
    columns.map(|column| permanent(rest, used | 1 << column)).sum()
}

#[test]
fn the_shortest_covers_of_a_matrix_number_its_permanent() {
    let mut rng = Rng::with_seed(3);
    for round in 0..70 {
        let size = 1 + round % 7;
        let rows: Vec<Vec<_>> =
            (0..size).map(|_| (0..size).map(|_| rng.u8(..5) > 1).collect()).collect();
        let word = construction::of_matrix(&rows).word();
        let all = Searcher::new().all_shortest(&word, 0);
        let expected = permanent(&rows, 0);
        assert_eq!(all.count().unwrap().to_u64(), Some(expected.max(1)), "{rows:?}");
        assert_eq!(all.lower_bound() == word.len(), expected == 0);
    }
}

/// W t₁ W t₂ … W, with the letters of T made different from those of W.
fn product(w: &[u8], t: &[u8]) -> Vec<u8> {
    let rest = t.iter().flat_map(|letter| [&[letter.to_ascii_uppercase()], w].concat());
    w.iter().copied().chain(rest).collect()
}

#[test]
fn the_product_of_s_primitive_words_is_s_primitive() {
    let ternary: Vec<_> = Enumeration::new(3).unwrap().into_iter().collect();
    for (w, t) in ternary.iter().flat_map(|w| ternary.iter().map(move |t| (w, t))) {
        let word = product(w, t);
        assert_eq!(word.len() + 1, (w.len() + 1) * (t.len() + 1));
        assert_eq!(Searcher::new().primitivity(&word).verdict(), Some(true));
        assert!(word.len() > 27 || oracle::is_primitive_by_prefixes(&word));
    }
    let five = oracle::published_record(5);
    for (t, letters, len) in
        [(&b"abcabacb"[..], 8, 422), (b"abacadbabdcabcbadac", 9, 939), (five, 10, 2208)]
    {
        let word = product(five, t);
        assert_eq!((BTreeSet::from_iter(&word).len(), word.len()), (letters, len));
        assert_eq!(Searcher::new().primitivity(&word).verdict(), Some(true));
    }
}
