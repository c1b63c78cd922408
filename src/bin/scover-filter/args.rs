//! The flags. The help, the man page and the shell completions all come from here.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, ColorChoice, Parser, ValueHint};
use encoding_rs::Encoding;
use scover::Effort;

use crate::output::Format;
use crate::plan::{Field, InputFormat, LetterKind};

const LONG_ABOUT: &str = "\
Compute subsequence covers of words, one row per record.

A word C is an s-cover of S when every position of S lies on some occurrence of C as a \
subsequence: abcab covers abcbacab. A word with no shorter s-cover is s-primitive.";

pub const EXAMPLES: &[(&str, &str)] = &[
    ("A shortest s-cover of each line:", "echo abcbacab | scover-filter"),
    ("How much of each word lies on occurrences of a candidate:", "scover-filter -c ent words.txt"),
    ("Only the s-primitive words:", "scover-filter --primitive --select words.txt"),
    (
        "Event traces, grouped by their cover:",
        "scover-filter -l ints -o cover traces.txt | sort | uniq -c",
    ),
    ("Why a candidate falls short:", "echo cabxcba | scover-filter -c abc --explain"),
    (
        "How many s-primitive words there are on four letters:",
        "scover-filter --enumerate 4 --tally",
    ),
];

pub const EXIT_STATUS: &[(&str, &str)] = &[
    ("0", "All went well, even if a row is inexact or the reader closed the pipe."),
    ("1", "Some record was bad. Every other record has its row."),
    ("2", "Bad usage, or input or output failed. Other files are still read."),
];

fn closing_sections() -> String {
    let examples: String =
        EXAMPLES.iter().map(|(job, command)| format!("  {job}\n    {command}\n")).collect();
    let statuses: String =
        EXIT_STATUS.iter().map(|(code, when)| format!("\n  {code}  {when}")).collect();
    format!("Examples:\n{examples}\nExit status:{statuses}")
}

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
    ])),
)]
pub struct Args {
    /// Files to read; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Find a shortest s-cover (the default)
    ///
    /// Default columns: word, cover, length, cover_length, exact. Also: lower_bound, count, witness.
    #[arg(long, help_heading = "Modes")]
    pub shortest: bool,

    /// Measure how much of each word a candidate covers
    ///
    /// The candidate comes from -c or --candidates, or else from the record: word<TAB>candidate, or
    /// a table's field. If a file's first record has none, each word is measured against its own
    /// shortest s-cover.
    ///
    /// Default columns: word, candidate, length, covered, fraction, is_cover. Also: uncovered,
    /// witness.
    #[arg(long, help_heading = "Modes")]
    pub coverage: bool,

    /// Say whether each word is s-primitive: true, false or unknown
    ///
    /// A false comes with a shorter s-cover as proof.
    ///
    /// Default columns: word, primitive, cover. Also: cover_length, witness.
    #[arg(long, help_heading = "Modes")]
    pub primitive: bool,

    /// Find an s-cover that is itself s-primitive, in one pass
    ///
    /// Default columns: word, cover, length, cover_length, exact. Also: witness.
    #[arg(long, help_heading = "Modes")]
    pub reduce: bool,

    /// Read nothing; list the s-primitive words on at most K letters
    ///
    /// Words are listed up to renaming, in lexicographic order. K is at most 26, and a word has at
    /// most 128 letters.
    ///
    /// Columns: word, length.
    #[arg(long, value_name = "K", help_heading = "Modes")]
    pub enumerate: Option<usize>,

    /// A candidate to test on every word; repeatable; implies --coverage
    #[arg(short, long, value_name = "WORD", allow_hyphen_values = true, help_heading = "Search")]
    pub candidate: Vec<OsString>,

    /// Read candidates from FILE, one per line; implies --coverage
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Search")]
    pub candidates: Vec<PathBuf>,

    /// Steps of search per record, or "unlimited" [default: 1G]
    ///
    /// N may end in K, M, G or T, for powers of 1000. At the default a hopeless record takes some
    /// seconds and less than a gigabyte. Its row still holds a true s-cover and a proven
    /// lower_bound, with exact false. Steps are counted, not timed, so output is reproducible.
    #[arg(long, value_name = "N", value_parser = parse_effort, help_heading = "Search")]
    pub effort: Option<Effort>,

    /// Print a row for every shortest s-cover
    #[arg(long, conflicts_with_all = ["coverage", "given", "primitive", "reduce"], help_heading = "Search")]
    pub all: bool,

    /// With --all, print at most N rows per word [default: 1000]
    #[arg(long, value_name = "N", requires = "all", value_parser = parse_limit, help_heading = "Search")]
    pub limit: Option<usize>,

    /// What a letter is [default: bytes]
    #[arg(short, long, value_name = "KIND", help_heading = "Input")]
    pub letters: Option<LetterKind>,

    /// Fold case: ASCII for bytes, Unicode for chars and tokens
    #[arg(short, long, help_heading = "Input")]
    pub ignore_case: bool,

    /// The input format [default: by file extension, else lines]
    ///
    /// Gzip and UTF-16 with a byte-order mark are recognised by content.
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    pub input: Option<InputFormat>,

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

    /// A table's field separator [default: TAB for tsv; comma or semicolon for csv]
    #[arg(short, long, value_name = "CHAR", value_parser = parse_delimiter, help_heading = "Input")]
    pub delimiter: Option<u8>,

    /// The encoding of files without a byte-order mark, such as latin1 or shift_jis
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

    /// Refuse a record that needs more memory than this [default: 1G]
    ///
    /// SIZE is in bytes, and may end in K, M, G or T, for powers of 1024. Under -c and --reduce a
    /// word is streamed, whatever its size, unless a column needs it whole.
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Input")]
    pub max_record: Option<usize>,

    /// The columns to print, separated by commas
    ///
    /// Every mode that reads has file, line, id, word, length and alphabet; the others are listed
    /// with the modes. Only what is asked for is computed.
    #[arg(short = 'o', long, value_name = "LIST", help_heading = "Output")]
    pub columns: Option<String>,

    /// The output format [default: tsv]
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    pub format: Option<Format>,

    /// Short for --format csv
    #[arg(long, overrides_with = "format", help_heading = "Output")]
    pub csv: bool,

    /// Print the column names first
    #[arg(short = 'H', long, help_heading = "Output")]
    pub header: bool,

    /// Print, in place of rows, the records that are covered or s-primitive
    #[arg(long, conflicts_with_all = ["columns", "explain"], help_heading = "Output")]
    pub select: bool,

    /// With --select, print the records whose verdict is false
    #[arg(short = 'v', long, requires = "select", help_heading = "Output")]
    pub invert_match: bool,

    /// With --select, count a word as covered from this fraction on
    #[arg(long, value_name = "F", requires = "select", conflicts_with = "primitive", value_parser = parse_fraction, help_heading = "Output")]
    pub min_fraction: Option<f64>,

    /// Draw occurrences stacked over each word, with ^ under what is uncovered
    ///
    /// The picture takes the place of the row, or follows it if -o is given.
    #[arg(long, help_heading = "Output")]
    pub explain: bool,

    /// When to colour --explain; auto honours NO_COLOR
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

/// A whole number, times a power of `base` if it ends in K, M, G or T.
fn parse_scaled(text: &str, base: u64) -> Option<u64> {
    let power =
        (1..).zip("KMGT".chars()).find(|&(_, unit)| text.to_ascii_uppercase().ends_with(unit));
    let (power, digits) = power.map_or((0, text), |(power, _)| (power, &text[..text.len() - 1]));
    digits.parse::<u64>().ok()?.checked_mul(base.pow(power))
}

fn parse_effort(text: &str) -> Result<Effort, &'static str> {
    if text == "unlimited" {
        return Ok(Effort::UNLIMITED);
    }
    parse_scaled(text, 1000)
        .map(Effort::steps)
        .ok_or("expected a number such as 5000 or 20G, or \"unlimited\"")
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    let number = text.strip_suffix("iB").or_else(|| text.strip_suffix(['B', 'b'])).unwrap_or(text);
    let size = parse_scaled(number, 1024).ok_or("expected a size such as 4096, 64K or 2G")?;
    Ok(size.try_into().unwrap_or(usize::MAX))
}

fn parse_limit(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&limit| limit > 0).ok_or("expected a number from 1 up")
}

fn parse_fraction(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|fraction| (0.0..=1.0).contains(fraction))
        .ok_or("expected a number from 0 to 1")
}

fn parse_field(text: &str) -> Result<Field, &'static str> {
    match text.trim().parse::<usize>() {
        Ok(number) => number.checked_sub(1).map(Field::Index).ok_or("fields are numbered from 1"),
        Err(_) if text.trim().is_empty() => Err("expected a number or a header name"),
        Err(_) => Ok(Field::Name(text.trim().to_lowercase())),
    }
}

fn parse_delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"\\t" | b"tab" => Ok(b'\t'),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("expected one ASCII character other than a quote or a line end"),
    }
}

fn parse_encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    // People write latin-1 and utf_16 as often as the registered labels.
    let spellings = [label.to_owned(), label.replace('_', "-"), label.replace(['-', '_'], "")];
    let known =
        spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    known.ok_or("expected a label such as latin1, windows-1251, shift_jis or utf-16le")
}
