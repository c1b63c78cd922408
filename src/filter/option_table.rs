//! The one table of options. The parser, the help, the man page, the completions and Python's keyword
//! arguments all come from it.
//!
//! A row has the option's variant and name. If it takes a value, the field of `Options` that holds it
//! and its parser in `setup/values.rs` follow: an `Option` keeps the last value, and a `Vec` them all.
//! Last comes its `OptionInfo`. The help is one line, and after a blank line what only `--help` and the
//! man page say.
//!
//! Messages name options long before any value is parsed. So the table is handed to a macro, from
//! which `message` makes the names and `setup` the rest. clap's derive would serve only the command.

macro_rules! option_table {
    ($make:ident) => { $make! {
        "Modes" {
            Shortest "shortest"
                => switch("Find a shortest s-cover (the default)").brief().excludes(MODES).mode();
            Coverage "coverage"
                => switch("Measure how much of each word a candidate covers\n\n\
                    The candidate comes from -c or --candidates, or else from the record: \
                    word<TAB>candidate, or a table's field. If a file's records have none, each \
                    word is measured against its own shortest s-cover.").brief().excludes(MODES)
                    .mode();
            Primitive "primitive"
                => switch("Say whether each word has no shorter s-cover\n\n\
                    The answer is true, false or unknown. A false comes with a shorter s-cover as \
                    proof.").brief().excludes(MODES).mode();
            Reduce "reduce"
                => switch("Find an s-cover that is itself s-primitive, in one pass").brief().excludes(MODES)
                    .mode();
            Covers "covers"
                => switch("Print a row for every s-cover, shortest first\n\n\
                    The word itself is the last. In these rows exact says that no cover is missing \
                    before the row, and count is the number of all covers within --max-length.")
                    .brief().excludes(MODES).mode();
            Patterns "patterns" (patterns: Option<usize> = positive)
                => valued("N", "Find at most N patterns that explain most of the input\n\n\
                    Each record goes to the pattern that covers most of it, as under --best. The \
                    search is a heuristic, so there may be better patterns. With -c or \
                    --candidates there is no search, and the first N candidates are the patterns. \
                    --format svg draws them.")
                    .brief().excludes(&[Enumerate, Best, All, Select, Explain]);
        }
        "Output" {
            Columns "columns" (columns: Option<String> = text)
                => valued("LIST", "The columns to print, such as id,cover,length")
                    .short('o').brief().takes_list();
            KeepFields "keep-fields" (keep_fields: Option<Field> = field)
                => valued("FIELDS", "Append these fields of the input to each row, or \"all\"\n\n\
                    A case has those of its first event, and in XES also those of its trace, as \
                    case:KEY.").takes_list().excludes(&[Patterns, Enumerate, Explain]);
            PerLetter "per-letter"
                => switch("Print a row for each letter, or each event of a log\n\n\
                    The witness is then one number, which is 0 for a letter that is not covered. In a \
                    log, line and the kept fields are the event's own.")
                    .excludes(&[Patterns, Enumerate, Explain]);
            Format "format" (format: Option<OutputFormat> = output_format)
                => valued("FORMAT", "tsv (default), csv, excel or jsonl; svg for --patterns")
                    .brief().choices(|| described(&OutputFormat::CHOICES));
            Header "header" => switch("Print the column names first").short('H').brief();
            Select "select"
                => switch("Print only the records that are covered or s-primitive\n\n\
                    They are printed as they were written, or with -o as rows.")
                    .brief().needs(&[Candidate, Candidates, Coverage, Primitive]).of_records();
            InvertMatch "invert-match"
                => switch("With --select, print the records whose verdict is false")
                    .short('v').needs(&[Select]).of_records();
            Explain "explain"
                => switch("Draw the occurrences over each word\n\n\
                    What is uncovered has ^ under it. The picture takes the place of the row, or \
                    follows it if -o is given.").brief().of_records();
        }
        "Search" {
            Candidate "candidate" (candidate: Vec<Vec<u8>> = any_bytes)
                => valued("WORD", "Test WORD on every word; repeatable; implies --coverage")
                    .short('c').brief().may_start_with_hyphen().excludes(WITHOUT_CANDIDATES)
                    .takes(ValueKind::Bytes).of_records();
            Candidates "candidates" (candidates: Vec<input::Input> = file)
                => valued("FILE", "Read candidates from FILE, one per line; implies --coverage")
                    .excludes(WITHOUT_CANDIDATES).takes(ValueKind::Path).of_records();
            Best "best"
                => switch("Print one row per word, for the candidate that covers the most\n\n\
                    Where none occurs, it is the one with the fewest missing_letters. Remaining ties \
                    go to the first listed.").needs(&[Candidate, Candidates]).of_records();
            MaxGap "max-gap" (max_gap: Option<usize> = number)
                => valued("G", "Allow at most G other letters between two of an occurrence\n\n\
                    An occurrence then counts only if at most G other letters stand between each two \
                    of its own, and with 0 it is a factor. A search then finds covers with that gap: \
                    with 0, the classical ones. In a long word over few letters, such as DNA or a \
                    system log, only a gap makes order count. With --patterns, this finds what recurs \
                    within records, and leaves out what chance explains.").brief();
            MinFraction "min-fraction" (min_fraction: Option<Fraction> = fraction)
                => valued("F", "Let a cover reach only this share of the positions\n\n\
                    F is from 0 to 1, as a decimal or a ratio such as 5/6. With --coverage and \
                    --select, a word counts as covered from this share on. With --patterns, stop at \
                    the fewest patterns found to reach it. With --shortest, find a shortest word that \
                    reaches the share, and of those one that reaches the most; with --max-gap 0, a \
                    factor.")
                    .brief().excludes(&[Primitive, Reduce, Covers, All]).of_records();
            Effort "effort" (effort: Option<effort::Effort> = effort)
                => valued("N", "Steps of search per record, or \"unlimited\" [default: 1G]\n\n\
                    N may end in K, M, G or T, for powers of 1000. At the default a hopeless record \
                    takes some seconds and less than a gigabyte. Its row still holds a true s-cover \
                    and a proven lower_bound, with exact false. With --patterns, N bounds the whole \
                    search. Steps are counted, not timed, so output is reproducible.");
            All "all"
                => switch("Print a row for every shortest s-cover")
                    .excludes(&[Coverage, Candidate, Candidates, Primitive, Reduce, Covers])
                    .of_records();
            Limit "limit" (limit: Option<usize> = limit)
                => valued("N", "With --all or --covers, the most rows per word, or \"unlimited\" [default: 1000]")
                    .needs(&[All, Covers]).of_records();
        }
        "Input" {
            Letters "letters" (letters: Option<LetterChoice> = letter_choice)
                => valued("KIND", "A letter: bytes (default), chars, codepoints, ints, tokens, list, lines")
                    .short('l').brief().choices(|| described(&LetterChoice::CHOICES)).of_records();
            Separator "separator" (separator: Option<String> = separator)
                => valued("TEXT", "What separates the items of a list; implies -l list [default: a comma]")
                    .may_start_with_hyphen().of_records();
            IgnoreCase "ignore-case"
                => switch("Fold case: ASCII for bytes, Unicode for other letters").short('i')
                    .of_records();
            CaseSensitive "case-sensitive"
                => switch("Keep the case of letters in FASTA and FASTQ, which are otherwise read as capitals")
                    .short('s').excludes(&[IgnoreCase]).of_records();
            Input "input" (input: Option<InputFormat> = input_format)
                => valued("FORMAT", "lines, csv, tsv, jsonl, fasta, fastq, spmf or xes\n\n\
                    By default the file's extension decides, and otherwise it is lines. Lines that are \
                    plainly in another format are refused, unless this option says that they are lines. \
                    Gzip, xz, zstd, bzip2 and UTF-16 with a byte-order mark are recognised by content.")
                    .brief().choices(|| described(&InputFormat::CHOICES)).of_records();
            Encoding "encoding" (encoding: Option<&'static encoding_rs::Encoding> = encoding)
                => valued("LABEL", "The encoding of files without a byte-order mark, such as latin1\n\n\
                    These are the encodings of the web, so latin1 and ascii mean windows-1252.")
                    .of_records();
            ZeroTerminated "zero-terminated"
                => switch("End records and rows with NUL instead of a newline").short('z');
            KeepEmpty "keep-empty" => switch("Read a blank line as the empty word").of_records();
            Binary "binary"
                => switch("Read raw bytes: no decompression, no decoding and no skipping of blank lines")
                    .excludes(&[Encoding]).of_records();
            MaxRecord "max-record" (max_record: Option<usize> = size)
                => valued("SIZE", "Refuse a record that needs more than this to hold [default: 1G]\n\n\
                    SIZE is in bytes, and may end in K, M, G or T, for powers of 1024. A word of any \
                    size is streamed unless a column, such as word, needs it whole. For an event log \
                    without --grouped, SIZE limits all the cases together.").of_records();
        }
        "General" {
            Threads "threads" (threads: Option<usize> = number)
                => valued("N", "How many threads work on records; rows keep their order [default: all cores]")
                    .short('j');
            Strict "strict" => switch("Stop at the first bad record");
            Quiet "quiet" => switch("Silence notes and progress, but not errors").short('q');
        }
        "Tables" {
            WordField "word-field" (word_field: Option<Field> = field)
                => valued("FIELD", "A table's field for the word, or those of its steps, as in 2-17\n\n\
                    A field is a number or a name, and in JSON Lines it may be a path, as in \
                    events.type. By default it is the field \"word\", or without a header field 1. With a list or \
                    a range, such as y1,y2,y3 or 2-, each cell that is not empty is a letter.")
                    .brief().takes_list().excludes(OF_LOGS).of_records();
            CandidateField "candidate-field" (candidate_field: Option<Field> = field)
                => valued("FIELD", "A table's field for the candidate [default: candidate, else 2]")
                    .excludes(OF_LOGS).takes(ValueKind::Field).of_records();
            IdField "id-field" (id_field: Option<Field> = field)
                => valued("FIELD", "A table's field for the id column").excludes(OF_LOGS)
                    .takes(ValueKind::Field).of_records();
            InputHeader "input-header"
                => switch("A table's first row is a header\n\n\
                    By default the header is the first row, or the first below a title, if it has a \
                    field's name or is unlike the rows below it.").overrides(NoInputHeader).of_records();
            NoInputHeader "no-input-header" => switch("A table has no header").of_records();
            Delimiter "delimiter" (delimiter: Option<u8> = delimiter)
                => valued("CHAR", "A table's field separator [default: TAB for tsv; detected for csv]\n\n\
                    Without --input or a telling extension, it makes the lines a table, read as CSV.")
                    .short('d').of_records();
        }
        "Event logs" {
            CaseField "case-field" (case_field: Option<Option<Field>> = field_or_none)
                => valued("FIELDS", "The fields whose values make rows one case, or \"none\"\n\n\
                    A table is an event log, with an event in each row, if one of the flags in this \
                    section is given, or if its header has usual names for a case and an event, such \
                    as case_id and activity. Each case is one record, and its events are its letters, \
                    as under -l list. With \"none\", or no field for the case, the file is one case.")
                    .brief().takes_list().of_records();
            EventField "event-field" (event_field: Vec<Field> = field)
                => valued("FIELDS", "The fields or XES keys of the event, joined with +")
                    .brief().takes_list().of_records();
            TimeField "time-field" (time_field: Option<Option<Field>> = field_or_none)
                => valued("FIELDS", "The fields that order a case's events, or \"none\"\n\n\
                    A time is a number or a date. Several fields, such as date,time, are compared one \
                    by one, and after the first a field may be text. Ties keep the file's order, and \
                    so does XES by default.")
                    .brief().takes_list().of_records();
            TimeFormat "time-format" (time_format: Option<time::TimeFormat> = time_format)
                => valued("FORMAT", "A strptime format for the times, such as \"%d/%m/%y %H:%M\"")
                    .of_records();
            Where "where" (conditions: Vec<(Field, String)> = condition)
                => valued("FIELD=VALUE", "Keep only the events whose field has this value; repeatable\n\n\
                    Capitals do not count. Values of one field are alternatives. Different fields must \
                    all match.").of_records();
            WhereCase "where-case" (case_conditions: Vec<(Field, String)> = condition)
                => valued("FIELD=VALUE", "Keep only the cases that have this value somewhere; repeatable\n\n\
                    The value may be in any event, even one that --where leaves out, or on the trace. \
                    Other cases give no row, and do not count in patterns.").of_records();
            Grouped "grouped"
                => switch("The rows of each case are adjacent; read them in constant memory")
                    .of_records();
        }
        "Enumeration" {
            Enumerate "enumerate" (enumerate: Option<usize> = number)
                => valued("K", "Read nothing; list the s-primitive words on at most K letters\n\n\
                    Words are listed up to renaming, in lexicographic order. K is at most 26, and a \
                    word has at most 128 letters.");
            MinLength "min-length" (min_length: Option<usize> = number)
                => valued("N", "List only words of at least N letters").needs(&[Enumerate]);
            MaxLength "max-length" (max_length: Option<usize> = number)
                => valued("N", "List only words, or with --covers covers, of at most N letters")
                    .needs(&[Enumerate, Covers]);
            Prefix "prefix" (prefix: Option<String> = text)
                => valued("WORD", "List only words that start with WORD; with --hunt, start from WORD")
                    .needs(&[Enumerate]);
            Tally "tally"
                => switch("Count the words by length, in place of the list").needs(&[Enumerate]);
            Hunt "hunt"
                => switch("Look for long words until the effort is spent, and print each new longest")
                    .needs(&[Enumerate]).excludes(&[Tally]);
            Seed "seed" (seed: Option<u64> = number)
                => valued("N", "The hunt's random seed [default: 0]").needs(&[Hunt]);
        }
    } };
}

pub(super) use option_table;
