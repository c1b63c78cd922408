//! The flags. The help, the man page and the shell completions all come from here.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, ColorChoice, Parser, ValueHint};
use encoding_rs::Encoding;
use scover::Effort;

use super::help::{LONG_ABOUT, closing_sections, columns_help, mode_help};
use super::values::{
    parse_delimiter, parse_effort, parse_encoding, parse_field, parse_limit, parse_separator,
    parse_size,
};
use crate::plan::{Field, Fraction, LetterKind, Mode};
use crate::{input, output};

#[derive(Debug, Parser)]
#[command(
    name = "scover-filter",
    version,
    about = "Compute subsequence covers of words",
    long_about = LONG_ABOUT,
    override_usage = "scover-filter [MODE] [OPTIONS] [FILE]...",
    after_long_help = closing_sections(),
    args_override_self = true,
    max_term_width = 100,
    group(ArgGroup::new("mode").args(["shortest", "coverage", "primitive", "reduce", "enumerate"])),
    group(ArgGroup::new("given").args(["candidate", "candidates"]).multiple(true)
        .conflicts_with_all(["shortest", "primitive", "reduce", "candidate_field"])),
    group(ArgGroup::new("reading").multiple(true).conflicts_with("enumerate").args([
        "files", "candidate", "candidates", "all", "limit", "letters", "ignore_case", "input", "word_field",
        "candidate_field", "id_field", "input_header", "no_input_header", "delimiter", "encoding",
        "keep_empty", "binary", "max_record", "select", "invert_match", "min_fraction", "explain",
        "best", "separator", "event_field", "case_field", "time_field", "time_format", "grouped",
    ])),
    group(ArgGroup::new("log").multiple(true).conflicts_with_all(["word_field", "candidate_field", "id_field"])
        .args(["event_field", "case_field", "time_field", "time_format", "grouped"])),
)]
pub struct Args {
    /// Files to read; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Find a shortest s-cover (the default)
    #[arg(long, help_heading = "Modes",
        long_help = mode_help(Mode::Shortest, "Find a shortest s-cover (the default)"))]
    pub shortest: bool,

    /// Measure how much of each word a candidate covers
    #[arg(long, help_heading = "Modes",
        long_help = mode_help(Mode::Coverage, "Measure how much of each word a candidate covers\n\n\
        The candidate comes from -c or --candidates, or else from the record: word<TAB>candidate, or \
        a table's field. If a file's first record has none, each word is measured against its own \
        shortest s-cover."))]
    pub coverage: bool,

    /// Say whether each word is s-primitive: true, false or unknown
    #[arg(long, help_heading = "Modes",
        long_help = mode_help(Mode::Primitive, "Say whether each word is s-primitive: true, false or unknown\n\n\
        A false comes with a shorter s-cover as proof."))]
    pub primitive: bool,

    /// Find an s-cover that is itself s-primitive, in one pass
    #[arg(long, help_heading = "Modes",
        long_help = mode_help(Mode::Reduce, "Find an s-cover that is itself s-primitive, in one pass"))]
    pub reduce: bool,

    /// Read nothing; list the s-primitive words on at most K letters
    #[arg(long, value_name = "K", help_heading = "Modes",
        long_help = mode_help(Mode::Enumerate, "Read nothing; list the s-primitive words on at most K letters\n\n\
        Words are listed up to renaming, in lexicographic order. K is at most 26, and a word has at \
        most 128 letters."))]
    pub enumerate: Option<usize>,

    /// A candidate to test on every word; repeatable; implies --coverage
    #[arg(short, long, value_name = "WORD", allow_hyphen_values = true, help_heading = "Search")]
    pub candidate: Vec<OsString>,

    /// Read candidates from FILE, one per line; implies --coverage
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Search")]
    pub candidates: Vec<PathBuf>,

    /// Print one row per word, for the candidate that covers the most
    ///
    /// Where none occurs, it is the one with the fewest missing_letters. Remaining ties go to the
    /// first listed.
    #[arg(long, requires = "given", help_heading = "Search")]
    pub best: bool,

    /// Let a cover reach only this share of the positions, from 0 to 1
    #[arg(long, value_name = "F", conflicts_with_all = ["primitive", "reduce", "all"],
        help_heading = "Search",
        long_help = mode_help(Mode::Partial, "Let a cover reach only this share of the positions, from 0 to 1\n\n\
        With --coverage and --select, a word counts as covered from this share on. With --shortest, \
        find a shortest word that reaches the share, and of those one that reaches the most."))]
    pub min_fraction: Option<Fraction>,

    /// Steps of search per record, or "unlimited" [default: 1G]
    ///
    /// N may end in K, M, G or T, for powers of 1000. At the default a hopeless record takes some
    /// seconds and less than a gigabyte. Its row still holds a true s-cover and a proven
    /// lower_bound, with exact false. Steps are counted, not timed, so output is reproducible.
    #[arg(long, value_name = "N", value_parser = parse_effort, help_heading = "Search")]
    pub effort: Option<Effort>,

    /// Print a row for every shortest s-cover
    #[arg(long, conflicts_with_all = ["coverage", "given", "primitive", "reduce"],
        help_heading = "Search")]
    pub all: bool,

    /// With --all, print at most N rows per word [default: 1000]
    #[arg(long, value_name = "N", requires = "all", value_parser = parse_limit,
        help_heading = "Search")]
    pub limit: Option<usize>,

    /// What a letter is [default: bytes]
    #[arg(short, long, value_name = "KIND", help_heading = "Input")]
    pub letters: Option<LetterKind>,

    /// What separates the items of a list; implies -l list [default: a comma]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = parse_separator,
        help_heading = "Input")]
    pub separator: Option<String>,

    /// Fold case: ASCII for bytes, Unicode for other letters
    #[arg(short, long, help_heading = "Input")]
    pub ignore_case: bool,

    /// The input format [default: by file extension, else lines]
    ///
    /// Gzip, xz, zstd, bzip2 and UTF-16 with a byte-order mark are recognised by content.
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    pub input: Option<input::Format>,

    /// A table's field for the word, by number or header name [default: word, else 1]
    #[arg(long, value_name = "FIELD", value_parser = parse_field, help_heading = "Input")]
    pub word_field: Option<Field>,

    /// A table's field for the candidate [default: candidate, else 2]
    #[arg(long, value_name = "FIELD", value_parser = parse_field, help_heading = "Input")]
    pub candidate_field: Option<Field>,

    /// A table's field for the id column
    #[arg(long, value_name = "FIELD", value_parser = parse_field, help_heading = "Input")]
    pub id_field: Option<Field>,

    /// A table's first row is a header
    ///
    /// By default the header is the row, among the first ten, that has the word field's name.
    #[arg(long, overrides_with = "no_input_header", help_heading = "Input")]
    pub input_header: bool,

    /// A table has no header
    #[arg(long, help_heading = "Input")]
    pub no_input_header: bool,

    /// A table's field separator [default: TAB for tsv; detected for csv]
    #[arg(short, long, value_name = "CHAR", value_parser = parse_delimiter, help_heading = "Input")]
    pub delimiter: Option<u8>,

    /// The encoding of files without a byte-order mark, such as latin1 or shift_jis
    ///
    /// These are the encodings of the web, so latin1 and ascii mean windows-1252.
    #[arg(long, value_name = "LABEL", value_parser = parse_encoding, help_heading = "Input")]
    pub encoding: Option<&'static Encoding>,

    /// End records with NUL instead of a newline, in and out
    #[arg(short, long, help_heading = "Input")]
    pub zero_terminated: bool,

    /// Read a blank line as the empty word
    #[arg(long, help_heading = "Input")]
    pub keep_empty: bool,

    /// Take the bytes as they are: unpack, transcode, drop and skip nothing
    #[arg(long, conflicts_with = "encoding", help_heading = "Input")]
    pub binary: bool,

    /// Refuse a record whose text is longer than this [default: 1G]
    ///
    /// SIZE is in bytes, and may end in K, M, G or T, for powers of 1024. It limits the text that
    /// each thread holds; answering takes some multiple of that. Under -c and --reduce a word is
    /// streamed, whatever its size, unless a column needs it whole. For an event log without
    /// --grouped, it limits all the cases together.
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Input")]
    pub max_record: Option<usize>,

    /// A log's field or XES key for the event; repeated, joins them with + [default: concept:name]
    ///
    /// A table is an event log, with an event in each row, if one of the flags in this section is
    /// given, or if its header has case:concept:name and concept:name. Each case is one record, and
    /// its events are its letters, as under -l list.
    #[arg(long, value_name = "FIELD", value_parser = parse_field, help_heading = "Event logs")]
    pub event_field: Vec<Field>,

    /// The field whose value makes rows one case [default: case:concept:name, else one case]
    #[arg(long, value_name = "FIELD", value_parser = parse_field, help_heading = "Event logs")]
    pub case_field: Option<Field>,

    /// The field that orders a case's events, or "none" [default: time:timestamp; none for XES]
    ///
    /// A time is a number, or a date that starts with the year. Ties keep the file's order.
    #[arg(long, value_name = "FIELD", value_parser = parse_field, help_heading = "Event logs")]
    pub time_field: Option<Field>,

    /// A strftime pattern for other times, such as "%d/%m/%Y %H:%M"
    #[arg(long, value_name = "FORMAT", help_heading = "Event logs")]
    pub time_format: Option<String>,

    /// A case ends where the next begins, so that memory does not grow
    #[arg(long, help_heading = "Event logs")]
    pub grouped: bool,

    /// The columns to print, separated by commas
    #[arg(short = 'o', long, value_name = "LIST", help_heading = "Output",
        long_help = columns_help())]
    pub columns: Option<String>,

    /// The output format [default: tsv]
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    pub format: Option<output::Format>,

    /// Short for --format csv
    #[arg(long, overrides_with = "format", help_heading = "Output")]
    pub csv: bool,

    /// Print the column names first
    #[arg(short = 'H', long, help_heading = "Output")]
    pub header: bool,

    /// Print only the records that are covered or s-primitive
    ///
    /// They are printed as they were written, or with -o as rows.
    #[arg(long, help_heading = "Output")]
    pub select: bool,

    /// With --select, print the records whose verdict is false
    #[arg(short = 'v', long, requires = "select", help_heading = "Output")]
    pub invert_match: bool,

    /// Draw occurrences stacked over each word, with ^ under what is uncovered
    ///
    /// The picture takes the place of the row, or follows it if -o is given.
    #[arg(long, help_heading = "Output")]
    pub explain: bool,

    /// When to colour --explain; auto honours NO_COLOR, CLICOLOR and CLICOLOR_FORCE
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Output")]
    pub color: ColorChoice,

    /// List only words of at least N letters
    #[arg(long, value_name = "N", help_heading = "Enumeration")]
    pub min_length: Option<usize>,

    /// List only words of at most N letters
    #[arg(long, value_name = "N", help_heading = "Enumeration")]
    pub max_length: Option<usize>,

    /// List only words that start with WORD; with --hunt, start from WORD
    #[arg(long, value_name = "WORD", help_heading = "Enumeration")]
    pub prefix: Option<String>,

    /// Print length and count in place of the list
    #[arg(long, help_heading = "Enumeration")]
    pub tally: bool,

    /// Look for long words until the effort is spent, and print each new longest
    #[arg(long, conflicts_with = "tally", help_heading = "Enumeration")]
    pub hunt: bool,

    /// The hunt's random seed [default: 0]
    #[arg(long, value_name = "N", help_heading = "Enumeration")]
    pub seed: Option<u64>,

    /// How many threads work on records; rows keep their order [default: all cores]
    #[arg(short = 'j', long, value_name = "N")]
    pub threads: Option<usize>,

    /// Stop at the first bad record
    #[arg(long)]
    pub strict: bool,

    /// Silence notes and progress, but not errors
    #[arg(short, long)]
    pub quiet: bool,
}
