//! What words look like when they are really something else.

use bstr::ByteSlice;
use foldhash::HashSet;

use super::names::Names;
use crate::filter::message::OptionName::{self, Input, Letters, Separator};
use crate::filter::message::{Sentence, wording};
use crate::filter::plan::{self, LetterKind, Query, ReadOptions};
use crate::filter::text::list;
use crate::filter::text::scan::{is_space, trim};

pub(super) fn is_padded(text: &[u8]) -> bool {
    text.starts_with(b" ") || text.ends_with(b" ")
}

fn tokens(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|&byte| is_space(byte)).filter(|token| !token.is_empty())
}

fn is_integer(token: &[u8]) -> bool {
    let digits = token.strip_prefix(b"-").unwrap_or(token);
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
}

fn is_odd_space(c: char) -> bool {
    c.is_whitespace() && !c.is_ascii()
}

/// False only if they surely have no letter in common.
pub(super) fn may_share_a_letter(word: &[u8], candidate: &[u8], letters: &plan::Letters) -> bool {
    let parts = |text: &[u8]| -> HashSet<String> {
        let text = text.to_str_lossy().to_lowercase();
        match letters.are_separated() {
            true => text
                .split(|c: char| !c.is_alphanumeric())
                .filter(|part| !part.is_empty())
                .map(|part| part.trim_start_matches('0').into())
                .collect(),
            false => text.chars().map(String::from).collect(),
        }
    };
    word.len() + candidate.len() > 1 << 16
        || parts(candidate).is_empty()
        || !parts(word).is_disjoint(&parts(candidate))
}

/// Words that are not empty.
pub(super) struct WordSample<'a>(pub(super) Vec<&'a [u8]>);

impl WordSample<'_> {
    pub(super) fn any(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        self.0.iter().any(|word| test(word))
    }

    fn count(&self, test: impl Fn(&[u8]) -> bool) -> usize {
        self.0.iter().filter(|word| test(word)).count()
    }

    fn most(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        2 * self.count(test) > self.0.len()
    }

    pub(super) fn not_text(&self) -> Option<Sentence> {
        let units = self.0.first()?.as_chunks::<2>().0;
        let has_zero_at = |at: usize| {
            let is_ascii = |unit: &[u8; 2]| unit[at] == 0 && (1..128).contains(&unit[1 - at]);
            units.len() >= 2 && units.iter().take(8).all(is_ascii)
        };
        if let Some((_, label)) =
            [(1, "utf-16le"), (0, "utf-16be")].into_iter().find(|&(at, _)| has_zero_at(at))
        {
            let setting = OptionName::Encoding.set_to(label);
            return Some(wording![
                "this looks like UTF-16 without a byte-order mark; ",
                setting,
                " reads it as such"
            ]);
        }
        self.any(|word| word.contains(&0)).then(|| {
            let (zero, binary) = (OptionName::ZeroTerminated, OptionName::Binary);
            wording![
                "this has NUL bytes, and may be binary; ",
                zero,
                " ends a record at each, and ",
                binary,
                " reads raw bytes"
            ]
        })
    }

    pub(super) fn other_format(&self, options: &ReadOptions, query: &Query) -> Option<Sentence> {
        let first = trim(self.0.first()?);
        let mut marks = self.0.iter().map(|line| line[0]).skip_while(|mark| b";#".contains(mark));
        let is_fasta = marks.next() == Some(b'>') && marks.next().is_some_and(|mark| mark != b'>');
        let mut after_sequence =
            self.0.iter().skip(2).skip_while(|line| line.iter().all(u8::is_ascii_uppercase));
        let is_fastq =
            self.0[0][0] == b'@' && after_sequence.next().is_some_and(|at| at[0] == b'+');
        let is_tag = |line: &[u8]| matches!(trim(line), [b'<', _, .., b'>']);
        let is_xml = first.starts_with(b"<?xml")
            || is_tag(first) && self.most(is_tag) && self.any(|line| line.contains_str("</"));
        let is_xes =
            self.any(|line| ["<log ", "<log>", ":log "].iter().any(|root| line.contains_str(root)));
        let is_object =
            |line: &[u8]| matches!(trim(line), [b'{', .., b'}']) && line.contains(&b'"');
        let is_json = matches!(first, b"{" | b"[") && self.any(|line| line.contains_str("\": "))
            || matches!(first, [b'[', rest @ ..] if trim(rest).starts_with(b"{") && rest.contains_str("\":"));
        let is_header = |delimiter: &u8| {
            let names: Names = first.replace("\"", "").split(|byte| byte == delimiter).collect();
            names.len() > 1
                && (names.are_sought(options)
                    || names.has("candidate")
                    || names.has("case:concept:name"))
        };
        let (sign, format) = match () {
            _ if is_fasta => ("these lines look like FASTA", Some("fasta")),
            _ if is_fastq => ("these lines look like FASTQ", Some("fastq")),
            _ if is_xml && is_xes => ("this looks like an event log in XML", Some("xes")),
            _ if is_xml => ("this looks like XML, and no XML but XES can be read", None),
            _ if self.most(is_object) => ("this looks like JSON Lines", Some("jsonl")),
            _ if is_json && first[0] == b'[' => {
                ("this looks like a JSON array, which jq -c '.[]' turns into JSON Lines", None)
            }
            _ if is_json => ("this looks like JSON, which jq -c . turns into JSON Lines", None),
            _ if b",;|".iter().any(is_header) => {
                ("the first line looks like a table's header", Some("csv"))
            }
            _ if self.are_rows(query) => ("the lines have TABs between fields", Some("tsv")),
            _ => return None,
        };
        Some(match format {
            _ if options.are_candidates => {
                wording![sign, ", but each whole line is one of the ", OptionName::Candidates]
            }
            Some(format) => wording![
                sign,
                ", but each line is read as a word; ",
                Input.set_to(format),
                " reads it as such"
            ],
            None => wording![sign, "; each line is read as a word"],
        })
    }

    /// `uniq -c` pads its counts to seven places, or on BSD to four.
    pub(super) fn counts_in_front(&self) -> Option<Sentence> {
        let has_count = |line: &[u8], width: usize| {
            let digits =
                line.trim_ascii_start().iter().take_while(|byte| byte.is_ascii_digit()).count();
            let end = line.len() - line.trim_ascii_start().len() + digits;
            digits > 0
                && end == width.max(digits)
                && matches!(line[end..], [b' '] | [b' ', b'!'..=u8::MAX, ..])
        };
        let are_counted = |width| self.count(|line| has_count(line, width)) == self.0.len();
        (self.any(|line| line[0] == b' ') && (are_counted(7) || are_counted(4)))
.then(|| "each line starts with a count, as uniq -c writes, which is read as letters; sed 's/^ *[0-9]* //' removes it".into())
    }

    /// Whether TABs set off fields: nearly all lines have equally many, and some text before them.
    fn are_rows(&self, query: &Query) -> bool {
        let tabs = |line: &[u8]| memchr::memchr_iter(b'\t', line).count();
        let usual = tabs(self.0[self.0.len() / 2]).max(1);
        // Between tokens a TAB is whitespace, and odd only if it sets one off from several others.
        let has_label = |line: &[u8]| {
            let is_lone = |field: Option<&[u8]>| field.is_some_and(|field| !field.contains(&b' '));
            let mut fields = line.split_str("\t");
            line.contains(&b' ') && (is_lone(fields.next()) || is_lone(fields.last()))
        };
        let is_row = |line: &[u8]| tabs(line) == usual && trim(line).contains(&b'\t');
        let rows = self.count(is_row);
        rows > 0
            && (self.0.len() - rows) <= (self.0.len() / 10).max(usize::from(rows > 1))
            && (!query.letters.are_separated() || self.most(|line| has_label(trim(line))))
    }

    pub(super) fn other_letters(&self, query: &Query) -> Option<Sentence> {
        let is_spmf = |word: &[u8]| {
            let word = word.split_once_str("#").map_or(word, |(sequence, _)| sequence);
            matches!(tokens(word).next_back(), Some(b"-1" | b"-2"))
                && tokens(word).nth(1) == Some(b"-1")
        };
        let inside = |word| list::enclosed(trim(word), b",").or(list::enclosed(trim(word), b" "));
        let is_list = |word: &[u8]| {
            word.contains(&b',') && tokens(word).rev().skip(1).all(|token| token.ends_with(b","))
        };
        let are_ints = |words: Vec<&[u8]>| {
            let ints = || words.iter().filter(|word| tokens(word).all(is_integer));
            2 * ints().count() > self.0.len() && ints().any(|word| tokens(word).nth(1).is_some())
        };
        let are_int_arrays = are_ints(self.0.iter().filter_map(|word| inside(word)).collect());
        let are_bracketed =
            2 * self.0.iter().filter(|word| inside(word).is_some() && word.contains(&b',')).count()
                > self.0.len();
        let is_int_list =
            |word: &[u8]| word.contains(&b',') && word.split_str(",").map(trim).all(is_integer);
        let (kind, are_separated) = (query.letters.kind, query.letters.are_separated());
        let ints = || wording![Letters.set_to("ints"), " makes each integer a letter"];
        Some(match kind {
            _ if self.most(is_spmf) => {
                wording![
                    "-1 and -2 look like SPMF's separators, but count as letters; ",
                    Input.set_to("spmf"),
                    " drops them"
                ]
            }
            LetterKind::Ints if !self.most(is_list) || are_bracketed => return None,
            _ if are_int_arrays
                && (query.letters.separator != b" " || kind == LetterKind::Tokens) =>
            {
                wording!["the words look like arrays of integers; ", ints()]
            }
            LetterKind::List => {
                return self
                    .other_items(&query.letters.separator, are_ints(self.0.clone()).then(ints));
            }
            _ if are_bracketed || self.most(is_int_list) || are_separated && self.most(is_list) => {
                wording![
                    "the words look like lists with commas; ",
                    Letters.set_to("list"),
                    " makes each item a letter"
                ]
            }
            _ if !are_separated && are_ints(self.0.clone()) => {
                wording![
                    "the words look like integers, but each digit and space is a letter; ",
                    ints()
                ]
            }
            LetterKind::Tokens if self.any(|word| word.chars().any(is_odd_space)) => wording![
                "no-break and ideographic spaces do not separate tokens; replace them, or name one with ",
                Separator
            ],
            _ => return None,
        })
    }

    /// `ints` is the remedy if the words are integers with spaces between them.
    fn other_items(&self, separator: &[u8], ints: Option<Sentence>) -> Option<Sentence> {
        let (mut items, mut longest) = (Vec::new(), 0);
        for word in &self.0 {
            let before = items.len();
            _ = list::read(word, separator, |item| items.push(item.to_vec()));
            longest = longest.max(items.len() - before);
        }
        let opens = |item: &[u8], [open, close]: [u8; 2]| {
            item.first() == Some(&open) && !item.contains(&close)
        };
        let is_nested =
            |item: &Vec<u8>| [*b"[]", *b"()", *b"{}"].into_iter().any(|pair| opens(item, pair));
        let is_padded =
            |item: &Vec<u8>| item.chars().take(1).chain(item.chars().next_back()).any(is_odd_space);
        if longest == 1 {
            let cause = "no list has a second item; ";
            let others = ["->", "→", "=>", ",", ";", "|", ">", "\t", " "]
                .into_iter()
                .filter(|other| other.as_bytes() != separator);
            let is_used = |other: &&str| {
                self.most(|word| word.contains_str(other))
                    || *other != " " && self.any(|word| word.contains_str(other))
            };
            return match (ints, others.into_iter().find(is_used)) {
                (Some(ints), _) => Some(wording![cause, ints]),
                (_, Some(" " | "\t")) => Some(wording![
                    cause,
                    Letters.set_to("tokens"),
                    " cuts at spaces, and ",
                    Separator,
                    " at any text"
                ]),
                (_, other) => {
                    Some(wording![cause, Separator.set_to(other?), " may be what separates them"])
                }
            };
        }
        Some(if items.iter().any(is_nested) {
            "lists inside a list are cut at every separator, so their brackets become parts of letters; flatten or quote them".into()
        } else if items.iter().any(|item| item == b"..." || item == "…".as_bytes()) {
            "an item \"...\" counts as a letter, but may stand for items that were left out in printing; print the lists in full".into()
        } else if items.iter().any(is_padded) {
            wording![
                "a no-break or ideographic space is part of its item; replace it, or make it part of ",
                Separator
            ]
        } else {
            return None;
        })
    }
}
