//! The word S = X U X M Y V Y of `docs/hardness.md`, shared by the example and the tests.

#![allow(dead_code, reason = "the example and each test crate use their own part")]

use std::collections::BTreeMap;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Letter {
    /// A letter of M, from 0: a clause or a column.
    Item(usize),
    /// The anchor that follows so many blocks of U and of V.
    Fence(usize),
    /// One of the anchors r, t, s and q.
    Corner(char),
}

impl fmt::Display for Letter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Item(item) => write!(formatter, "c{}", item + 1),
            Self::Fence(blocks) => write!(formatter, "#{blocks}"),
            Self::Corner(name) => write!(formatter, "{name}"),
        }
    }
}

#[derive(Debug)]
pub struct Parts {
    /// The length of M.
    pub items: usize,
    /// Each Uᵢ with its Vᵢ.
    pub blocks: Vec<(Vec<usize>, Vec<usize>)>,
}

impl Parts {
    pub fn word(&self) -> Vec<Letter> {
        self.word_with_middle(0..self.items)
    }

    /// S with another word in place of the M in its middle.
    pub fn word_with_middle(&self, middle: impl Iterator<Item = usize>) -> Vec<Letter> {
        let (x, y) = (self.enclosed('r', 't'), self.enclosed('s', 'q'));
        let u = fenced(self.blocks.iter().map(|block| &block.0));
        let v = fenced(self.blocks.iter().map(|block| &block.1));
        [x.clone(), u, x, middle.map(Letter::Item).collect(), y.clone(), v, y].concat()
    }

    /// X W Y, for the blocks of W.
    pub fn cover(&self, blocks: &[Vec<usize>]) -> Vec<Letter> {
        [self.enclosed('r', 't'), fenced(blocks.iter()), self.enclosed('s', 'q')].concat()
    }

    fn enclosed(&self, first: char, last: char) -> Vec<Letter> {
        let items = (0..self.items).map(Letter::Item);
        [Letter::Corner(first)].into_iter().chain(items).chain([Letter::Corner(last)]).collect()
    }
}

fn fenced<'a>(blocks: impl Iterator<Item = &'a Vec<usize>>) -> Vec<Letter> {
    let mut word = vec![Letter::Fence(0)];
    for (number, block) in (1..).zip(blocks) {
        word.extend(block.iter().copied().map(Letter::Item));
        word.push(Letter::Fence(number));
    }
    word
}

/// A clause is its literals: `3` for x₃ and `-3` for ¬x₃. One that has both always holds, and is
/// left out.
pub fn of_formula(clauses: &[Vec<i64>]) -> Parts {
    let can_fail = |clause: &&Vec<i64>| clause.iter().all(|&literal| !clause.contains(&-literal));
    let clauses: Vec<_> = clauses.iter().filter(can_fail).collect();
    let mut by_variable = BTreeMap::<u64, [Vec<usize>; 2]>::new();
    for (item, clause) in clauses.iter().enumerate() {
        for literal in *clause {
            let items = &mut by_variable.entry(literal.unsigned_abs()).or_default()
                [usize::from(*literal < 0)];
            items.extend((items.last() != Some(&item)).then_some(item));
        }
    }
    let block = |[positive, negative]: [Vec<usize>; 2]| {
        ([&positive[..], &negative].concat(), [negative, positive].concat())
    };
    Parts { items: clauses.len(), blocks: by_variable.into_values().map(block).collect() }
}

pub fn of_matrix(rows: &[Vec<bool>]) -> Parts {
    let block = |row: &Vec<bool>| {
        let ones = (0..row.len()).filter(|&column| row[column]);
        (ones.clone().collect(), ones.rev().collect())
    };
    Parts { items: rows.len(), blocks: rows.iter().map(block).collect() }
}
