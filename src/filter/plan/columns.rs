//! The one table of columns, and the modes that have them.
//!
//! The help, the man page, the choice to stream a word and the choice of what to compute all derive
//! from the table. A new column is a row here and an arm in `answer/values.rs`.

use crate::filter::message::{OptionName, UsageError, quoted};
use crate::filter::text::flag_list;

/// The kind of answer that a run gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Shortest,
    /// A shortest word that covers some fraction of the positions.
    Partial,
    Coverage,
    Primitive,
    Reduce,
    Covers,
    Patterns,
    Enumerate,
    Tally,
}

/// What a column's cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellType {
    Number,
    /// A number of any size, or nothing.
    Count,
    Fraction,
    /// True, false or unknown.
    Truth,
    Text,
    /// Text that spells a word, and in JSON an array if the letters are separated.
    Letters,
    /// Text that spells one letter.
    Letter,
    /// A list of numbers.
    Numbers,
    /// Ranges of positions.
    Ranges,
}

/// A set of things that must be kept or worked out for a record, and otherwise are not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Needs(u8);

impl Needs {
    pub const NOTHING: Self = Self(0);
    /// All of the word's letters at once, so that it cannot be answered in pieces.
    pub const WHOLE_WORD: Self = Self(1);
    /// The word as it was written, so that it must be held.
    pub const TEXT: Self = Self(64);
    /// The set of the word's letters.
    pub const ALPHABET: Self = Self(2);
    /// The search for a cover, where no candidate is given.
    pub const SEARCH: Self = Self(4);
    /// That search, and the letters of the cover that it finds.
    pub const COVER: Self = Self(4 | 8);
    /// The number of shortest covers.
    pub const COUNT: Self = Self(4 | 16);
    /// The number of covered positions.
    pub const COVERED: Self = Self(32);
    /// Enough to work out which positions are covered, and by which slots.
    pub const POSITIONS: Self = Self::WHOLE_WORD.and(Self::COVER);

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

const READING: &[Mode] =
    &[Mode::Shortest, Mode::Partial, Mode::Coverage, Mode::Primitive, Mode::Reduce, Mode::Covers];
const WITH_WORDS: &[Mode] = &[
    Mode::Shortest,
    Mode::Partial,
    Mode::Coverage,
    Mode::Primitive,
    Mode::Reduce,
    Mode::Covers,
    Mode::Enumerate,
];
const SEARCHING: &[Mode] =
    &[Mode::Shortest, Mode::Partial, Mode::Primitive, Mode::Reduce, Mode::Covers, Mode::Patterns];
const COUNTING: &[Mode] = &[Mode::Coverage, Mode::Partial, Mode::Patterns];
const WITH_LENGTHS: &[Mode] = &[
    Mode::Shortest,
    Mode::Partial,
    Mode::Coverage,
    Mode::Primitive,
    Mode::Reduce,
    Mode::Covers,
    Mode::Enumerate,
    Mode::Tally,
];
const MEASURING: &[Mode] = &[Mode::Coverage, Mode::Partial];

macro_rules! columns {
    ($($column:ident, $name:literal, $type:ident, $modes:expr, $needs:ident, $help:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Column { $($column),* }

        impl Column {
            pub const ALL: &[Self] = &[$(Self::$column),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$column => $name),* }
            }

            pub fn cell_type(self) -> CellType {
                match self { $(Self::$column => CellType::$type),* }
            }

            pub fn modes(self) -> &'static [Mode] {
                match self { $(Self::$column => $modes),* }
            }

            pub fn needs(self) -> Needs {
                match self { $(Self::$column => Needs::$needs),* }
            }

            pub fn help(self) -> &'static str {
                match self { $(Self::$column => $help),* }
            }
        }
    };
}

columns! {
    File, "file", Text, READING, NOTHING,
        "the record's file; standard input is -";
    Line, "line", Number, READING, NOTHING,
        "the line where the record starts";
    Id, "id", Text, READING, NOTHING,
        "the name of a sequence, of a case or of a table's row";
    Word, "word", Letters, WITH_WORDS, TEXT,
        "the word as written";
    Length, "length", Number, WITH_LENGTHS, NOTHING,
        "the word's number of letters";
    Alphabet, "alphabet", Number, READING, ALPHABET,
        "its number of distinct letters";
    Candidate, "candidate", Letters, &[Mode::Coverage], COVER,
        "the candidate as written";
    CandidateLength, "candidate_length", Number, &[Mode::Coverage], SEARCH,
        "the candidate's number of letters";
    Primitive, "primitive", Truth, &[Mode::Shortest, Mode::Primitive, Mode::Covers], SEARCH,
        "whether the word, or under --covers the cover, is s-primitive; unknown if the effort ran out";
    Cover, "cover", Letters, SEARCHING, COVER,
        "the cover or pattern; for an s-primitive word, the word itself";
    CoverLength, "cover_length", Number, SEARCHING, SEARCH,
        "the cover's number of letters";
    LowerBound, "lower_bound", Number, &[Mode::Shortest, Mode::Partial], SEARCH,
        "no cover is shorter than this";
    Exact, "exact", Truth, &[Mode::Shortest, Mode::Partial, Mode::Reduce, Mode::Covers], SEARCH,
        "the cover is proven shortest; under --covers, the next in order";
    CoverPrimitive, "cover_primitive", Truth, &[Mode::Reduce], SEARCH,
        "true if the cover is proven s-primitive, and unknown if the effort ran out";
    Count, "count", Count, &[Mode::Shortest, Mode::Covers, Mode::Tally], COUNT,
        "the number of shortest covers, or under --covers of all; empty if the effort ran out; in a tally, of words";
    Covered, "covered", Number, COUNTING, COVERED,
        "the number of positions that lie on an occurrence";
    Fraction, "fraction", Fraction, COUNTING, COVERED,
        "their share, rounded down to six decimals";
    IsCover, "is_cover", Truth, MEASURING, COVERED,
        "whether that is all of them";
    Ranges, "ranges", Ranges, MEASURING, POSITIONS,
        "those positions, as 2-3,5";
    Uncovered, "uncovered", Ranges, MEASURING, POSITIONS,
        "the other positions, as 1,4,6-7";
    UncoveredLetters, "uncovered_letters", Letters, MEASURING, POSITIONS,
        "the letters at those positions";
    MissingLetters, "missing_letters", Letters, &[Mode::Coverage], POSITIONS,
        "the fewest letters to leave out of the candidate for it to occur";
    Witness, "witness", Numbers, READING, POSITIONS,
        "for each position, a position of the candidate or cover that covers it, or 0";
    Position, "position", Number, READING, WHOLE_WORD,
        "under --per-letter, the letter's place in its word";
    Letter, "letter", Letter, READING, WHOLE_WORD,
        "under --per-letter, the letter";
    Pattern, "pattern", Number, &[Mode::Coverage, Mode::Patterns], NOTHING,
        "the pattern's row, or the candidate's place in the list";
    Records, "records", Number, &[Mode::Patterns], NOTHING,
        "the number of records that belong to the pattern";
    Complete, "complete", Number, &[Mode::Patterns], NOTHING,
        "how many of those it covers entirely";
    TotalFraction, "total_fraction", Fraction, &[Mode::Patterns], NOTHING,
        "the share of all letters that this pattern and those above cover";
    Chance, "chance", Fraction, &[Mode::Patterns], NOTHING,
        "an estimate of that share if each record's letters were shuffled";
    Repeats, "repeats", Numbers, &[Mode::Patterns], NOTHING,
        "for each letter of the pattern, how many of the covered letters have it as their witness";
    Unit, "unit", Letters, &[Mode::Patterns], NOTHING,
        "under --max-gap, the shortest word that the pattern repeats, from where it usually starts";
    Strays, "strays", Letters, &[Mode::Patterns], NOTHING,
        "the letters that the pattern lacks and a tenth of its records have, the commonest first";
    StrayRecords, "stray_records", Numbers, &[Mode::Patterns], NOTHING,
        "for each of those, how many of its records have it";
}

impl Column {
    /// The defaults for a row for each letter.
    pub const PER_LETTER: [Self; 5] =
        [Self::Id, Self::Line, Self::Position, Self::Letter, Self::Witness];

    /// Under `--coverage`, whether its cells differ from one candidate to the next.
    pub fn is_about_candidate(self) -> bool {
        let needs = self.needs();
        self == Self::Pattern || needs.has(Needs::SEARCH) || needs.has(Needs::COVERED)
    }
}

impl Mode {
    pub const ALL: [Self; 9] = [
        Self::Shortest,
        Self::Partial,
        Self::Coverage,
        Self::Primitive,
        Self::Reduce,
        Self::Covers,
        Self::Patterns,
        Self::Enumerate,
        Self::Tally,
    ];

    /// The options that ask for it.
    pub fn options(self) -> &'static [OptionName] {
        match self {
            Self::Shortest => &[OptionName::Shortest],
            Self::Partial => &[OptionName::Shortest, OptionName::MinFraction],
            Self::Coverage => &[OptionName::Coverage],
            Self::Primitive => &[OptionName::Primitive],
            Self::Reduce => &[OptionName::Reduce],
            Self::Covers => &[OptionName::Covers],
            Self::Patterns => &[OptionName::Patterns],
            Self::Enumerate => &[OptionName::Enumerate],
            Self::Tally => &[OptionName::Tally],
        }
    }

    pub fn default_columns(self) -> &'static [Column] {
        use Column::*;
        match self {
            Self::Shortest => &[Word, Cover, Length, CoverLength, Exact],
            Self::Reduce => &[Word, Cover, Length, CoverLength, CoverPrimitive],
            Self::Partial => &[Word, Cover, Length, CoverLength, Exact, Fraction],
            Self::Coverage => &[Word, Candidate, Length, Covered, Fraction, IsCover],
            Self::Primitive => &[Word, Primitive, Cover],
            Self::Covers => &[Word, Cover, CoverLength],
            Self::Patterns => &[Cover, Records, Covered, Fraction, TotalFraction],
            Self::Enumerate => &[Word, Length],
            Self::Tally => &[Length, Count],
        }
    }

    pub fn columns(self) -> impl Iterator<Item = Column> {
        Column::ALL.iter().copied().filter(move |column| column.modes().contains(&self))
    }

    /// The columns named in a list such as `word,length`.
    pub fn pick_columns(self, list: &str, per_letter: bool) -> Result<Vec<Column>, UsageError> {
        let is_at_hand =
            |column: &Column| per_letter || !matches!(column, Column::Position | Column::Letter);
        let find = |name: &str| match self.columns().find(|column| column.name() == name.trim()) {
            Some(column) if is_at_hand(&column) => Ok(column),
            Some(column) => {
                Err(UsageError::ColumnNeeds { name: column.name(), option: OptionName::PerLetter })
            }
            None => Err(UsageError::NoSuchColumn {
                mode: self.options(),
                name: quoted(name),
                columns: self.columns().filter(is_at_hand).map(Column::name).collect(),
            }),
        };
        flag_list::split(list).iter().map(|name| find(name)).collect()
    }
}
