//! Each engine, forced in turn, against the oracle and against the others.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;

use super::bound::bounds::{Bounds, Goal};
use super::bound::index::{Bitmap, Gaps, Index};
use super::bound::insertion;
use super::bound::orders::Orders;
use super::bound::shrink::{Scan, Shrinker};
use super::bound::windows;
use super::cores::WordSolver;
use super::cut::{chain, rare};
use super::engine::sat;
use super::engine::sweep::Sweep;
use super::solver::CoreSolver;
use crate::effort::{Budget, Effort, Spent};
use crate::letter::Renaming;
use crate::oracle::{self, canonical_words, random_word};

type Engine = fn(&[u8], usize, &mut Budget) -> Bounds<u8>;

const ENGINES: [(&str, Engine); 4] =
    [("direct", direct), ("sweep", sweep), ("sat", sat_alone), ("pruned sat", sat_pruned)];

fn unbounded(word: &[u8], alphabet: usize) -> Bounds<u8> {
    let mut bounds = Bounds::default();
    bounds.reset(word, alphabet, Goal::Shortest);
    bounds
}

fn direct(word: &[u8], alphabet: usize, budget: &mut Budget) -> Bounds<u8> {
    let mut solver = CoreSolver::default();
    solver.prepare(word, alphabet, Goal::Shortest);
    _ = solver.deepen(word, budget);
    solver.bounds
}

fn frontier(word: &[u8], alphabet: usize, budget: &mut Budget) -> Bounds<u8> {
    let mut solver = CoreSolver::default();
    solver.prepare(word, alphabet, Goal::Shortest);
    _ = solver.search_frontier(word, budget);
    solver.bounds
}

fn sweep(word: &[u8], alphabet: usize, budget: &mut Budget) -> Bounds<u8> {
    let mut bounds = unbounded(word, alphabet);
    _ = Sweep::new(word, alphabet, budget).and_then(|mut sweep| {
        (0..20).try_for_each(|round| sweep.tighten(word, 1 << round, &mut bounds, budget))
    });
    bounds
}

fn sat_alone(word: &[u8], alphabet: usize, budget: &mut Budget) -> Bounds<u8> {
    let mut bounds = unbounded(word, alphabet);
    let all = (0..word.len()).flat_map(|start| (start..word.len()).map(move |end| start..=end));
    let intervals: Vec<_> =
        all.filter(|interval| word[*interval.start()] == word[*interval.end()]).collect();
    _ = sat::solve(word, alphabet, &intervals, &mut bounds, budget);
    bounds
}

fn sat_pruned(word: &[u8], alphabet: usize, budget: &mut Budget) -> Bounds<u8> {
    let mut pruning = unbounded(word, alphabet);
    let mut bounds = unbounded(word, alphabet);
    let mut run = || -> Result<(), Spent> {
        let mut sweep = Sweep::new(word, alphabet, budget)?;
        sweep.tighten(word, 1, &mut pruning, budget)?;
        bounds.offer(word, pruning.cover(word));
        sat::solve(word, alphabet, &sweep.intervals(), &mut bounds, budget)
    };
    _ = run();
    bounds
}

#[test]
fn the_catalogue_agrees_with_the_engines() {
    let mut rng = Rng::with_seed(1);
    let skewed = |round: usize| -> Vec<u8> {
        let len = 4 + round % 200;
        let stay = round % 7;
        let mut letter = 0;
        (0..len)
            .map(|_| {
                letter = if rng.usize(..8) < stay { letter ^ rng.u8(..2) } else { rng.u8(..4) };
                letter
            })
            .collect()
    };
    let mut solver = WordSolver::default();
    let mut general = WordSolver::default();
    general.catalogue.is_closed = true;
    let mut cover = Vec::new();
    let mut other = Vec::new();
    let mut catalogue = super::catalogue::Catalogue::default();
    for word in (0..=12).flat_map(|len| canonical_words(4, len)).chain((0..20_000).map(skewed)) {
        let len = general.shortest(&word, 256, &mut unlimited(), &mut other);
        cover.clear();
        let is_found = catalogue.look_up(&word, 256, &mut unlimited(), &mut cover);
        assert_eq!(is_found, (1..=12).contains(&len), "{word:?}");
        assert!(!is_found || cover.len() == len && oracle::is_cover(&word, &cover), "{word:?}");

        let wide = Vec::from_iter(word.iter().map(|&letter| u32::from(letter)));
        let mut wide_cover = Vec::new();
        catalogue.look_up(&wide, 256, &mut unlimited(), &mut wide_cover);
        assert!(wide_cover.into_iter().eq(cover.iter().map(|&letter| u32::from(letter))));
        if word.windows(2).all(|pair| pair[0] != pair[1]) || word.len() > 12 {
            solver.shortest(&word, 256, &mut unlimited(), &mut cover);
            let [ours, theirs] = [&mut solver, &mut general].map(|solver| {
                solver.all_shortest(&word, 256, 1, &mut unlimited()).spell(1, |letter| letter)
            });
            assert_eq!(
                (ours.count(), ours.covers().next()),
                (theirs.count(), Some(cover.clone())),
                "{word:?}"
            );
        }
    }
}

#[test]
fn shorter_alternations_keep_every_shortest_cover() {
    let mut rng = Rng::with_seed(1);
    let mut solver = WordSolver::default();
    let mut shortened = 0;
    for _ in 0..3000 {
        let mut word = Vec::new();
        while word.len() < 40 {
            let pair = [rng.u8(..4), rng.u8(..4)];
            word.extend(pair.iter().cycle().take(if rng.usize(..5) == 0 {
                rng.usize(6..16)
            } else {
                2
            }));
        }
        let mut shorter = word.clone();
        let len = super::cut::split::shorten_periods(&mut shorter);
        word.dedup();
        shortened += usize::from(len < word.len());
        let mut covers = |word: &[u8]| {
            BTreeSet::from_iter(
                solver
                    .all_shortest(word, 4, 1000, &mut unlimited())
                    .spell(1000, |letter| letter)
                    .covers(),
            )
        };
        assert_eq!(covers(&shorter[..len]), covers(&word), "{word:?}");
    }
    assert!(shortened > 1000, "{shortened}");
}

#[test]
fn a_partial_search_on_many_letters_can_be_cancelled() {
    let mut rng = Rng::with_seed(1);
    let word: Vec<u32> = (0..50_000).map(|_| 5000f64.powf(rng.f64()) as u32).collect();
    let checks = std::sync::Arc::new(std::sync::atomic::AtomicUsize::new(0));
    let mut searcher = crate::Searcher::with_effort(Effort::UNLIMITED);
    let counter = checks.clone();
    searcher.set_cancellation(crate::Cancellation::when(move || {
        counter.fetch_add(1, std::sync::atomic::Ordering::Relaxed) > 200
    }));
    let found = searcher.partial(&word, 45_000);
    assert!(found.covered() >= 45_000 && !found.is_exact());
}

fn unlimited() -> Budget {
    Budget::new(Effort::UNLIMITED)
}

fn dense(mut word: Vec<u8>) -> (Vec<u8>, usize) {
    word.dedup();
    let alphabet = Renaming::default().apply(&mut word, 256);
    (word, alphabet)
}

fn small_words() -> BTreeSet<(Vec<u8>, usize)> {
    let mut rng = Rng::with_seed(3);
    let random = (0..1500).map(|round| random_word(&mut rng, 3 + round as u8 % 4, 12 + round % 7));
    canonical_words(3, 11)
        .into_iter()
        .chain(canonical_words(5, 8))
        .chain(random)
        .map(dense)
        .collect()
}

#[test]
fn every_engine_agrees_with_the_oracle() {
    for (word, alphabet) in small_words() {
        let covers = oracle::shortest_covers(&word);
        for (name, engine) in ENGINES {
            let bounds = engine(&word, alphabet, &mut unlimited());
            assert!(bounds.is_met() && covers.contains(bounds.cover(&word)), "{name}: {word:?}");
        }
        let len = covers.first().unwrap().len();
        for (count, listed) in both_counts(&word, alphabet, len, usize::MAX) {
            assert_eq!((count, &listed), (covers.len().to_string(), &covers), "{word:?}");
        }
    }
}

fn both_counts(
    word: &[u8],
    alphabet: usize,
    len: usize,
    limit: usize,
) -> [(String, BTreeSet<Vec<u8>>); 2] {
    let mut solver = CoreSolver::default();
    solver.prepare(word, alphabet, Goal::Shortest);
    let directly = solver.all_directly(word, len, limit, &mut unlimited());
    let swept = Sweep::new(word, alphabet, &mut unlimited()).unwrap().all(len, &mut unlimited());
    [directly, swept].map(Result::unwrap).map(|(count, covers)| {
        let bytes = |cover: Vec<u32>| cover.into_iter().map(|letter| letter as u8).collect();
        (count.to_string(), covers.covers().map(bytes).collect())
    })
}

#[test]
fn engines_agree_on_mid_size_words() {
    let mut rng = Rng::with_seed(4);
    for len in [15, 17, 31, 33, 50, 63, 66, 75, 90, 127, 135, 160] {
        for letters in [4, 5, 6, 7] {
            let (word, alphabet) = dense(random_word(
                &mut rng,
                letters,
                len * usize::from(letters) / usize::from(letters - 1),
            ));
            let lens = ENGINES.map(|(name, engine)| {
                let bounds = engine(&word, alphabet, &mut unlimited());
                assert!(
                    bounds.is_met() && oracle::is_cover(&word, bounds.cover(&word)),
                    "{name}: {word:?}"
                );
                bounds.upper()
            });
            assert_eq!(lens, [lens[0]; 4], "{word:?}");
            if word.len() <= 128 {
                let bounds = frontier(&word, alphabet, &mut unlimited());
                assert_eq!((bounds.lower(), bounds.upper()), (lens[0], lens[0]), "{word:?}");
            }
            let [directly, swept] = both_counts(&word, alphabet, lens[0], usize::MAX);
            assert_eq!(directly, swept, "{word:?}");
        }
    }
}

#[test]
fn sweep_and_sat_agree_on_words_with_long_covers() {
    let mut rng = Rng::with_seed(5);
    for round in 0..24 {
        let (word, alphabet) =
            dense(random_word(&mut rng, 12 + round % 9, 60 + 4 * usize::from(round)));
        let results =
            [sweep, sat_alone, sat_pruned].map(|engine| engine(&word, alphabet, &mut unlimited()));
        assert!(
            results.iter().all(|bounds| bounds.is_met() && bounds.upper() == results[0].upper()),
            "{word:?}"
        );
    }
}

/// The hunt that found them uses nothing of the SAT engine.
#[test]
fn the_sat_engine_confirms_the_records() {
    for letters in [5, 6] {
        let (word, alphabet) = dense(oracle::published_record(letters).to_vec());
        let bounds = sat_alone(&word, alphabet, &mut unlimited());
        assert_eq!(bounds.lower(), oracle::published_record(letters).len());
    }
}

#[test]
fn bounds_hold_wherever_an_engine_is_stopped() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..12 {
        let (word, alphabet) = dense(random_word(&mut rng, 7, 60));
        let best = sweep(&word, alphabet, &mut unlimited()).upper();
        for steps in (0..14).map(|power| 3u64.pow(power) - 1) {
            for (name, engine) in ENGINES {
                let bounds = engine(&word, alphabet, &mut Budget::new(Effort::steps(steps)));
                assert!(
                    bounds.lower() <= best && oracle::is_cover(&word, bounds.cover(&word)),
                    "{name}: {word:?}"
                );
            }
        }
    }
}

#[test]
fn the_linear_scan_agrees_with_the_oracle() {
    let mut shrinker = Shrinker::default();
    let mut cover = Vec::new();
    for (word, _) in small_words() {
        match shrinker.first_repeat(&word, &mut unlimited(), &mut cover) {
            Scan::Repeat { start, end } => {
                assert!(cover.len() < end - start && oracle::is_cover(&word[start..end], &cover))
            }
            scan => assert_eq!((scan, oracle::shortest_len(&word)), (Scan::Primitive, word.len())),
        }
    }
}

#[test]
fn shrinking_and_windows_keep_a_cover_across_blocks() {
    for letters in [12, 40, 150] {
        // On many letters a random word may have no short repeat, so it ends with a square.
        let word = [random_word(&mut Rng::with_seed(7), letters, 20_000), b"abab".into()].concat();
        let (word, alphabet) = dense(word);
        let mut by_repeats = word.clone();
        let mut by_both = word.clone();
        assert!(!Shrinker::default().delete_repeats(&mut by_repeats, &mut unlimited()));
        Shrinker::default().shrink(&mut by_both, alphabet, &mut unlimited());
        for cover in [by_repeats, by_both] {
            assert!(cover.len() < word.len() && crate::Candidate::new(&cover).is_cover(&word));
        }
    }

    let (word, alphabet) = dense(random_word(&mut Rng::with_seed(8), 12, 3000));
    let mut bounds = unbounded(&word, alphabet);
    let mut solver = WordSolver::default();
    let mut budget = Budget::new(Effort::steps(30_000_000));
    windows::improve(&word, &mut bounds, &mut budget, |window, budget, cover| {
        solver.shortest(window, alphabet, budget, cover);
    });
    assert!(bounds.upper() < word.len() * 9 / 10);
}

fn finds_every_neighbour(index: &impl Index, word: &[u8], alphabet: usize) {
    for (letter, cut) in (0..alphabet).flat_map(|l| (0..=word.len()).map(move |cut| (l, cut))) {
        if let Some(distance) = word[cut..].iter().position(|&l| usize::from(l) == letter) {
            assert_eq!(index.next(letter, cut), cut + distance);
        }
        if let Some(position) = word[..cut].iter().rposition(|&l| usize::from(l) == letter) {
            assert_eq!(index.previous(letter, cut), position);
        }
    }
}

#[test]
fn indexes_find_every_neighbour() {
    let mut bitmap = Bitmap::default();
    for letters in [150, 50, 3] {
        let (word, alphabet) = dense(random_word(&mut Rng::with_seed(9), letters, 700));
        finds_every_neighbour(&Gaps::new(&word, alphabet, &unlimited()).unwrap(), &word, alphabet);
        finds_every_neighbour(bitmap.of(&word, alphabet), &word, alphabet);
    }
}

/// Words in which some letters are much rarer than others, as in text.
fn skewed_word(rng: &mut Rng, letters: u8, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.u8(..letters).min(rng.u8(..letters))).collect()
}

fn by_insertion(word: &[u8], alphabet: usize) -> Vec<u8> {
    let mut orders = Orders::default();
    let mut bounds = unbounded(word, alphabet);
    orders.measure(word, alphabet);
    insertion::attempt_all(word, &orders, word.len(), &mut bounds, &mut unlimited()).unwrap();
    bounds.cover(word).to_vec()
}

#[test]
fn insertion_gives_covers_and_mostly_shortest_ones() {
    let mut rng = Rng::with_seed(11);
    let mut shortest = 0;
    for round in 0..200 {
        let (word, alphabet) = dense(skewed_word(&mut rng, 3 + round as u8 % 6, 20 + round));
        let cover = by_insertion(&word, alphabet);
        assert!(oracle::is_cover(&word, &cover), "{word:?}");
        shortest +=
            usize::from(cover.len() == crate::Searcher::new().shortest(&word).letters().len());
    }
    assert!(shortest > 100, "{shortest}");
}

#[test]
fn reinsertion_gives_covers_and_often_shortest_ones() {
    let mut rng = Rng::with_seed(14);
    let mut shortest = 0;
    for round in 0..100 {
        let (word, alphabet) = dense(skewed_word(&mut rng, 4 + round as u8 % 4, 30 + round % 30));
        let mut orders = Orders::default();
        let mut bounds = unbounded(&word, alphabet);
        orders.measure(&word, alphabet);
        insertion::reinsertion::improve(&word, &orders, &mut bounds, &mut unlimited()).unwrap();
        assert!(oracle::is_cover(&word, bounds.cover(&word)), "{word:?}");
        shortest +=
            usize::from(bounds.upper() == crate::Searcher::new().shortest(&word).lower_bound());
    }
    assert!(shortest > 40, "{shortest}");
}

type Cutter = fn(&[u8], usize, &mut Budget) -> Vec<Range<usize>>;

/// Every way to put a shortest cover in the place of each piece.
fn joined_covers(word: &[u8], pieces: &[Range<usize>]) -> BTreeSet<Vec<u8>> {
    let mut joined = BTreeSet::from([Vec::new()]);
    let mut done = 0;
    for piece in pieces.iter().cloned().chain(std::iter::once(word.len()..word.len())) {
        let between = &word[std::mem::replace(&mut done, piece.end)..piece.start];
        let parts = oracle::shortest_covers(&word[piece]);
        joined = joined
            .iter()
            .flat_map(|before| parts.iter().map(|part| [&before[..], between, part].concat()))
            .collect();
    }
    joined
}

#[test]
fn cuts_keep_every_shortest_cover_wherever_they_are_stopped() {
    let cutters: [(&str, Cutter); 2] = [("chain", chain::pieces), ("rare", rare::pieces)];
    for (name, cutter) in cutters {
        let mut rng = Rng::with_seed(10);
        let skewed = (0..4000)
            .map(|round| dense(skewed_word(&mut rng, 4 + round as u8 % 4, 12 + round % 9)));
        let mut words_cut = 0;
        for (round, (word, alphabet)) in small_words().into_iter().chain(skewed).enumerate() {
            let steps = if round % 4 == 0 { round as u64 % 400 } else { u64::MAX };
            let pieces = cutter(&word, alphabet, &mut Budget::new(Effort::steps(steps)));
            let is_cut_off = |at: usize| !pieces.iter().any(|piece| piece.contains(&at));
            let repeats = |at: usize| word.iter().filter(|&&other| other == word[at]).count() > 1;
            if pieces.len() < 2 && !(0..word.len()).any(is_cut_off) {
                continue;
            }
            words_cut += usize::from((0..word.len()).any(|at| is_cut_off(at) && repeats(at)));
            let joined = joined_covers(&word, &pieces);
            assert_eq!(joined, oracle::shortest_covers(&word), "{name}: {word:?}");
        }
        assert!(words_cut > 1000, "{name}: {words_cut}");
    }
}

#[test]
fn a_chain_leaves_only_the_factor_that_it_fits() {
    let pieces = chain::pieces(b"abcdcdba", 256, &mut unlimited());
    assert_eq!((pieces.len(), &pieces[0]), (1, &(2..6)));
}

#[test]
fn random_words_shorter_than_the_square_of_their_alphabet_are_exact() {
    let mut rng = Rng::with_seed(13);
    for (letters, len) in [(100, 7000), (256, 19_660), (256, 45_875)] {
        let word: Vec<u32> = (0..len).map(|_| rng.u32(..letters)).collect();
        let mut searcher = crate::Searcher::with_effort(Effort::steps(20_000_000));
        assert!(searcher.shortest(&word).is_exact(), "{letters} letters, length {len}");
    }
}

#[test]
fn every_search_gives_the_same_with_cuts_at_any_size_and_with_none() {
    let mut rng = Rng::with_seed(11);
    let mut cutting = WordSolver::default();
    let mut whole = WordSolver::default();
    cutting.longest_uncut = 0;
    whole.longest_uncut = usize::MAX;
    for round in 0..300 {
        let word = skewed_word(&mut rng, 8 + round as u8 % 20, 60 + round);
        let answers = [&mut cutting, &mut whole].map(|solver| {
            let mut cover = Vec::new();
            let mut reduced = Vec::new();
            let lower_bound = solver.shortest(&word, 256, &mut unlimited(), &mut cover);
            assert!(lower_bound == cover.len() && crate::Candidate::new(&cover).is_cover(&word));
            assert_eq!(
                solver.is_primitive(&cover, 256, &mut unlimited(), &mut reduced),
                Some(true)
            );
            let all =
                solver.all_shortest(&word, 256, 50, &mut unlimited()).spell(50, |letter| letter);
            assert!(all.covers().all(|other| crate::Candidate::new(&other).is_cover(&word)));
            (lower_bound, all.count().cloned(), all.covers().collect::<BTreeSet<_>>().len())
        });
        assert_eq!(answers[0], answers[1], "{word:?}");
    }
}

#[test]
fn every_engine_decides_formulas_as_the_truth_table_does() {
    let mut rng = Rng::with_seed(12);
    let mut verdicts = BTreeSet::new();
    for round in 0..40 {
        let variables = 2 + round as i64 % 3;
        let clauses = 2 + round % 6;
        let formula = oracle::random_formula(&mut rng, variables, clauses);
        let letters = crate::construction::of_formula(&formula).word();
        let first = |letter| letters.iter().position(|other| other == letter).unwrap() as u8;
        let (word, alphabet) = dense(letters.iter().map(first).collect());
        let is_satisfiable = oracle::is_satisfiable(variables, &formula);
        for (name, engine) in ENGINES {
            let bounds = engine(&word, alphabet, &mut unlimited());
            assert!(bounds.is_met(), "{name}: {formula:?}");
            assert_eq!(bounds.upper() < word.len(), is_satisfiable, "{name}: {formula:?}");
        }
        verdicts.insert(is_satisfiable);
    }
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn short_words_are_split_as_by_counting() {
    let mut rng = Rng::with_seed(9);
    let mut splitter = super::cut::split::Splitter::default();
    for round in 0..20_000 {
        let word: Vec<_> = (0..1 + round % 140)
            .map(|at| (at / 9) as u8 * rng.u8(..2) + rng.u8(..2 + (round % 13) as u8))
            .collect();
        let wide: Vec<_> = word.iter().map(|&letter| u32::from(letter)).collect();
        let mut bytes = Vec::new();
        let mut numbers = Vec::new();
        let mut cores = Vec::new();
        let mut counted = Vec::new();
        splitter.collapse_and_split(&word, 256, &mut bytes, &mut cores);
        splitter.collapse_and_split(&wide, 256, &mut numbers, &mut counted);
        assert!(bytes.iter().map(|&letter| u32::from(letter)).eq(numbers), "{word:?}");
        assert_eq!(cores, counted, "{word:?}");
    }
}

#[test]
fn the_frontier_agrees_with_the_oracle() {
    for (word, alphabet) in small_words() {
        let bounds = frontier(&word, alphabet, &mut unlimited());
        let covers = oracle::shortest_covers(&word);
        assert!(bounds.is_met() && covers.contains(bounds.cover(&word)), "{word:?}");
    }
}

#[test]
fn the_skeleton_is_a_bound_and_settles_long_skewed_words() {
    let skeleton = |word: &[u8], alphabet| {
        let mut orders = Orders::default();
        let mut bounds = unbounded(word, alphabet);
        orders.measure(word, alphabet);
        super::bound::skeleton::tighten(word, &orders, &mut bounds, &mut unlimited()).unwrap();
        bounds
    };
    let mut rng = Rng::with_seed(10);
    let longer =
        (0..300).map(|round| dense(skewed_word(&mut rng, 3 + (round % 4) as u8, 10 + round)));
    for (word, alphabet) in small_words().into_iter().chain(longer) {
        let shortest = crate::Searcher::new().shortest(&word).letters().len();
        let bounds = skeleton(&word, alphabet);
        assert!((bounds.lower()..=bounds.upper()).contains(&shortest), "{word:?}");
    }
    for _ in 0..10 {
        let (word, alphabet) = dense(skewed_word(&mut rng, 60, 100_000));
        assert!(skeleton(&word, alphabet).is_met());
    }
}
