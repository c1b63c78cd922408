//! The flags. `--help`, the man page and the shell completions all come from here.
//!
//! A flag has the name of its option in the library, which also checks its value.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::filter::OptionName::{self, *};
use crate::filter::Options;
use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, ColorChoice, Command, ValueHint, value_parser};

use super::help;

pub fn command() -> Command {
    let files = Arg::new("files").value_name("FILE").num_args(0..).action(ArgAction::Append);
    let given = ["candidate", "candidates"];
    let log = ["event-field", "case-field", "time-field", "time-format", "where", "grouped"];
    let reading = (search().into_iter().chain(input()).map(|arg| arg.get_id().clone()))
        .filter(|id| id != "effort" && id != "zero-terminated")
        .chain(
            log.into_iter().chain(["files", "select", "invert-match", "explain"]).map(Into::into),
        );
    let sections = [
        ("Modes", modes()),
        ("Search", search()),
        ("Input", input()),
        ("Event logs", event_logs()),
        ("Output", output()),
        ("Enumeration", enumeration()),
    ];
    Command::new("scover-filter")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Compute subsequence covers of words")
        .long_about(help::LONG_ABOUT)
        .override_usage("scover-filter [MODE] [OPTIONS] [FILE]...")
        .after_long_help(help::closing_sections())
        .args_override_self(true)
        .max_term_width(100)
        .arg(path(files).help("Files to read; none, or -, is standard input"))
        .args(
            sections
                .into_iter()
                .flat_map(|(title, args)| args.into_iter().map(move |arg| arg.help_heading(title))),
        )
        .args(general())
        .group(ArgGroup::new("mode").args([
            "shortest",
            "coverage",
            "primitive",
            "reduce",
            "patterns",
            "enumerate",
        ]))
        .group(ArgGroup::new("given").args(given).multiple(true).conflicts_with_all([
            "shortest",
            "primitive",
            "reduce",
            "candidate-field",
        ]))
        .group(ArgGroup::new("reading").args(reading).multiple(true).conflicts_with("enumerate"))
        .group(ArgGroup::new("log").args(log).multiple(true).conflicts_with_all([
            "word-field",
            "candidate-field",
            "id-field",
        ]))
}

/// The options that the flags give, but for the lists of candidates.
pub fn options(matches: &ArgMatches) -> Options {
    let mut options = Options::default();
    let named = matches.ids().filter_map(|id| OptionName::from_name(id.as_str()));
    for option in named.filter(|&option| option != Candidates) {
        let values = matches.get_raw(option.name()).into_iter().flatten();
        let result = match option.is_switch() {
            true if matches.get_flag(option.name()) => options.enable(option),
            true => Ok(()),
            false => values
                .into_iter()
                .try_for_each(|value| options.set(option, value.as_encoded_bytes())),
        };
        result.expect("clap has had each value checked");
    }
    if matches.get_flag("csv") {
        options.set(Format, "csv").expect("it is a format");
    }
    options
}

/// `help` is one line, and after a blank line what only `--help` and the man page say.
fn flag(option: OptionName, help: &'static str) -> Arg {
    let arg = Arg::new(option.name()).long(option.name()).help(help.lines().next().unwrap_or(help));
    let arg = arg.long_help(help.to_owned() + &help::about_columns(option));
    if option.is_switch() {
        return arg.action(ArgAction::SetTrue);
    }
    arg.value_parser(move |text: &str| Options::default().set(option, text))
}

fn valued(option: OptionName, value: &'static str, help: &'static str) -> Arg {
    flag(option, help).value_name(value)
}

fn path(arg: Arg) -> Arg {
    arg.value_parser(value_parser!(PathBuf)).value_hint(ValueHint::FilePath)
}

fn choices<const N: usize>(choices: [(&'static str, &'static str); N]) -> [PossibleValue; N] {
    choices.map(|(name, help)| PossibleValue::new(name).help(help))
}

#[rustfmt::skip]
fn modes() -> Vec<Arg> {
    vec![
        flag(Shortest, "Find a shortest s-cover (the default)"),
        flag(Coverage, "Measure how much of each word a candidate covers\n\n\
            The candidate comes from -c or --candidates, or else from the record: word<TAB>candidate, \
            or a table's field. If a file's first record has none, each word is measured against its \
            own shortest s-cover."),
        flag(Primitive, "Say whether each word is s-primitive: true, false or unknown\n\n\
            A false comes with a shorter s-cover as proof."),
        flag(Reduce, "Find an s-cover that is itself s-primitive, in one pass"),
        valued(Patterns, "N", "Find at most N patterns that together explain most of the input\n\n\
            Each record goes to the pattern that covers most of it, as under --best. The search is a \
            heuristic, so there may be better patterns. --format svg draws them."),
        valued(Enumerate, "K", "Read nothing; list the s-primitive words on at most K letters\n\n\
            Words are listed up to renaming, in lexicographic order. K is at most 26, and a word has at \
            most 128 letters."),
    ]
}

#[rustfmt::skip]
fn search() -> Vec<Arg> {
    vec![
        valued(Candidate, "WORD", "A candidate to test on every word; repeatable; implies --coverage")
            .short('c').action(ArgAction::Append).allow_hyphen_values(true).value_parser(value_parser!(OsString)),
        path(valued(Candidates, "FILE", "Read candidates from FILE, one per line; implies --coverage"))
            .action(ArgAction::Append),
        flag(Best, "Print one row per word, for the candidate that covers the most\n\n\
            Where none occurs, it is the one with the fewest missing_letters. Remaining ties go to the \
            first listed.").requires("given"),
        valued(MinFraction, "F", "Let a cover reach only this share of the positions, from 0 to 1\n\n\
            With --coverage and --select, a word counts as covered from this share on. With --patterns, \
            stop at the fewest patterns found to reach it. With --shortest, find a shortest word that \
            reaches the share, and of those one that reaches the most.")
            .conflicts_with_all(["primitive", "reduce", "all"]),
        valued(Effort, "N", "Steps of search per record, or \"unlimited\" [default: 1G]\n\n\
            N may end in K, M, G or T, for powers of 1000. At the default a hopeless record takes some \
            seconds and less than a gigabyte. Its row still holds a true s-cover and a proven \
            lower_bound, with exact false. With --patterns, N bounds the whole search. Steps are \
            counted, not timed, so output is reproducible."),
        flag(All, "Print a row for every shortest s-cover")
            .conflicts_with_all(["coverage", "given", "primitive", "reduce"]),
        valued(Limit, "N", "With --all, print at most N rows per word [default: 1000]").requires("all"),
    ]
}

#[rustfmt::skip]
fn input() -> Vec<Arg> {
    vec![
        valued(Letters, "KIND", "What a letter is [default: bytes]").short('l').value_parser(choices([
            ("bytes", "A byte"),
            ("chars", "A grapheme cluster; composed and decomposed spellings are the same"),
            ("ints", "An integer in the range of i64 or u64, between spaces or in a printed array"),
            ("tokens", "Any whitespace-separated string"),
            ("list", "An item of a comma-separated list, which may have brackets and quotes as in JSON or Python"),
        ])),
        valued(Separator, "TEXT", "What separates the items of a list; implies -l list [default: a comma]")
            .allow_hyphen_values(true),
        flag(IgnoreCase, "Fold case: ASCII for bytes, Unicode for other letters").short('i'),
        valued(Input, "FORMAT", "The input format [default: by file extension, else lines]\n\n\
            Gzip, xz, zstd, bzip2 and UTF-16 with a byte-order mark are recognised by content.")
            .value_parser(choices([
                ("lines", "Each line is a word"),
                ("tsv", "A table with TABs (.tsv, .tab)"),
                ("csv", "A table with commas or semicolons (.csv)"),
                ("jsonl", "A JSON object on each line, whose keys are its fields (.jsonl, .ndjson)"),
                ("fasta", "Sequences under > headers (.fa, .fasta, .fna, .faa, .fas)"),
                ("fastq", "Reads with qualities (.fq, .fastq)"),
                ("spmf", "Integer sequences with -1 and -2 as separators (.spmf)"),
                ("xes", "An event log in XML, with a record for each trace (.xes)"),
            ])),
        valued(WordField, "FIELD", "A table's field for the word, by number or header name [default: word, else 1]"),
        valued(CandidateField, "FIELD", "A table's field for the candidate [default: candidate, else 2]"),
        valued(IdField, "FIELD", "A table's field for the id column"),
        flag(InputHeader, "A table's first row is a header\n\n\
            By default the header is the row, among the first ten, that has the word field's name or \
            the names of a log's fields.").overrides_with("no-input-header"),
        flag(NoInputHeader, "A table has no header"),
        valued(Delimiter, "CHAR", "A table's field separator [default: TAB for tsv; detected for csv]").short('d'),
        valued(Encoding, "LABEL", "The encoding of files without a byte-order mark, such as latin1 or shift_jis\n\n\
            These are the encodings of the web, so latin1 and ascii mean windows-1252."),
        flag(ZeroTerminated, "End records and rows with NUL instead of a newline").short('z'),
        flag(KeepEmpty, "Read a blank line as the empty word"),
        flag(Binary, "Read raw bytes: no decompression, no decoding and no skipping of blank lines")
            .conflicts_with("encoding"),
        valued(MaxRecord, "SIZE", "Refuse a record that needs more than this to hold [default: 1G]\n\n\
            SIZE is in bytes, and may end in K, M, G or T, for powers of 1024. A word of any size is \
            streamed unless a column, such as word, needs it whole. For an event log without --grouped, \
            SIZE limits all the cases together."),
    ]
}

#[rustfmt::skip]
fn event_logs() -> Vec<Arg> {
    vec![
        valued(EventField, "FIELDS", "The fields or XES keys of the event, joined with + [default: by name]\n\n\
            A table is an event log, with an event in each row, if one of the flags in this section is \
            given, or if its header has usual names for a case and an event, such as case_id and \
            activity. Each case is one record, and its events are its letters, as under -l list.")
            .action(ArgAction::Append),
        valued(CaseField, "FIELDS", "The fields whose values make rows one case [default: by name, else one case]")
            .action(ArgAction::Append),
        valued(TimeField, "FIELDS", "The fields that order a case's events, or \"none\" [default: by name; none for XES]\n\n\
            A time is a number or a date. Several fields, such as date,time, are compared one by one. \
            Ties keep the file's order.").action(ArgAction::Append),
        valued(TimeFormat, "FORMAT", "A strptime format for the times, such as \"%d/%m/%y %H:%M\""),
        valued(Where, "FIELD=VALUE", "Keep only the events whose field has this value, in any case; repeatable\n\n\
            Values of one field are alternatives. Different fields must all match.").action(ArgAction::Append),
        flag(Grouped, "The rows of each case are adjacent; read them in constant memory"),
    ]
}

#[rustfmt::skip]
fn output() -> Vec<Arg> {
    vec![
        valued(Columns, "LIST", "The columns to print, separated by commas").short('o'),
        valued(Format, "FORMAT", "The output format [default: tsv]").value_parser(choices([
            ("tsv", "TABs between fields; backslash, TAB, LF and CR are escaped"),
            ("csv", "Commas between fields, with RFC 4180 quoting"),
            ("excel", "CSV for a spreadsheet: with a header, and text kept as text"),
            ("jsonl", "One JSON object per line"),
            ("svg", "A picture of the patterns; only with --patterns"),
        ])),
        Arg::new("csv").long("csv").action(ArgAction::SetTrue).overrides_with("format")
            .help("Short for --format csv"),
        flag(Header, "Print the column names first").short('H'),
        flag(Select, "Print only the records that are covered or s-primitive\n\n\
            They are printed as they were written, or with -o as rows."),
        flag(InvertMatch, "With --select, print the records whose verdict is false").short('v').requires("select"),
        flag(Explain, "Draw occurrences stacked over each word, with ^ under what is uncovered\n\n\
            The picture takes the place of the row, or follows it if -o is given."),
        Arg::new("color").long("color").value_name("WHEN").default_value("auto").value_parser(value_parser!(ColorChoice))
            .help("When to colour --explain; auto honours NO_COLOR, CLICOLOR and CLICOLOR_FORCE"),
    ]
}

#[rustfmt::skip]
fn enumeration() -> Vec<Arg> {
    vec![
        valued(MinLength, "N", "List only words of at least N letters"),
        valued(MaxLength, "N", "List only words of at most N letters"),
        valued(Prefix, "WORD", "List only words that start with WORD; with --hunt, start from WORD"),
        flag(Tally, "Count the words by length, in place of the list"),
        flag(Hunt, "Look for long words until the effort is spent, and print each new longest").conflicts_with("tally"),
        valued(Seed, "N", "The hunt's random seed [default: 0]"),
    ]
}

#[rustfmt::skip]
fn general() -> Vec<Arg> {
    vec![
        valued(Threads, "N", "How many threads work on records; rows keep their order [default: all cores]").short('j'),
        flag(Strict, "Stop at the first bad record"),
        flag(Quiet, "Silence notes and progress, but not errors").short('q'),
        Arg::new("generate").long("generate").value_name("KIND").exclusive(true)
            .value_parser(["man", "complete-bash", "complete-zsh", "complete-fish"])
            .help("Print the man page, or a script that completes the flags in a shell"),
    ]
}
