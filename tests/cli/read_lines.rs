//! Lines give the right rows, or are refused. Ordinary text is never refused.

use crate::run::{filter, saved_forms};

/// More lines than any sample takes.
const MANY: usize = 300;

#[test]
fn lines_that_all_have_one_tab_are_pairs_in_every_mode() {
    for flags in ["", "--primitive", "-c ab", "-l chars"] {
        for form in saved_forms("abab\tab\ncdcd\tc\n") {
            filter("-o word").args(flags).on(form).prints("abab\ncdcd\n");
        }
    }
    filter("-l ints -o word").on("1 2 1 2\t9\n").prints("1 2 1 2\n");
    filter("-l list -o word").on("5,22\t5\n7,3\t7\n").prints("5,22\n7,3\n");
    filter("-c ab --select")
        .on("word\tcandidate\nabab\tx\ncd\tc\n")
        .prints("word\tcandidate\nabab\tx\n");
    filter("--input lines -o length").on("abab\tab\n").prints("7\n");
    filter("--binary -o length").on("abab\tab\n").prints("7\n");
}

#[test]
fn a_word_that_is_longer_than_the_sample_may_have_a_candidate() {
    let pairs = "ab".repeat(700_000) + "\tab\ncd\tc\n";
    filter("-o length").on(&pairs).prints("1400000\n2\n");
    filter("--coverage -o covered").on(&pairs).prints("1400000\n1\n");
}

#[test]
fn pairs_of_ids_and_words_are_refused() {
    let lines = "7\tmurmur\n8\tcancan\n";
    filter("").on(lines).refuses("--input tsv --word-field 2");
    filter("-l ints").on("7\t5 22 5\n").refuses("--word-field 2");
    filter("--coverage -o covered").on("0101\t01\n").prints("4\n");
    filter("-o cover").on("0101\t01\n1010\t10\n").prints("01\n10\n");
}

#[test]
fn a_line_that_is_no_pair_among_pairs_is_bad() {
    for flags in ["", "--coverage"] {
        for (before, line) in [(0, "May"), (1, "cd"), (MANY, "cd"), (MANY, "c\td\te")] {
            let lines = "abab\tab\n".repeat(before) + line + "\nabab\tab\nabab\tab\n";
            let place = format!("-:{}:", before + 1);
            filter("-o word").args(flags).on(lines).ends(1, "abab\n".repeat(before + 2), &[&place]);
        }
    }
}

#[test]
fn a_title_and_comments_may_stand_above_pairs() {
    for flags in ["", "--coverage"] {
        filter("-o word")
            .args(flags)
            .on("May\t\n\nWord\tCandidate\nabab\tab\n")
            .notes("abab\n", "title");
        filter("-o word").args(flags).on("# May\nabab\tab\n").prints("abab\n");
    }
}

#[test]
fn pairs_without_a_tab_need_their_delimiter() {
    for (delimiter, flag) in [(" ", "-d ' '"), (",", "-d ,")] {
        let pairs = "abcbacab abcab\ncabxcba abc\n".replace(' ', delimiter);
        filter("--coverage").on(&pairs).refuses(flag);
        filter("--coverage -o covered -d").arg(delimiter).on(&pairs).prints("8\n3\n");
        filter("-q --coverage -o length --input lines").on(&pairs).prints("14\n11\n");
        filter("-o length").on(&pairs).prints("14\n11\n");
    }
    filter("-q --coverage -o length").on("ice cream\n").prints("9\n");
    filter("-q --coverage -l tokens -o length").on("a b\nc d\n").prints("2\n2\n");
}

#[test]
fn a_tab_that_indents_a_line_starts_no_candidate() {
    filter("-q --coverage -o length")
        .on("int f() {\n\treturn;\n\t\tx;\n}\n")
        .prints("9\n8\n4\n1\n");
    for flags in ["", "--coverage"] {
        filter("-q -o length").args(flags).on("\tab\n\tcd\n").prints("3\n3\n");
    }
}

#[test]
fn to_select_by_coverage_needs_a_candidate() {
    for (flags, text) in [
        ("", "abab\n"),
        ("--binary", "abab\n"),
        ("--input csv", "word\nabab\n"),
        ("--input fasta", ">r\nAC\n"),
    ] {
        filter("--coverage --select").args(flags).on(text).refuses("no record has a candidate");
    }
    filter("--coverage --select").on("").prints("");
}

#[test]
fn other_formats_are_refused() {
    for (text, remedy) in [
        (">r1\nACGT\n", "--input fasta"),
        ("; made today\n>one\nmkvl\n>two\nmk\n", "--input fasta"),
        ("@r1\nacgt\n+\nIIII\n", "--input fastq"),
        ("<?xml version='1.0'?>\n<log>\n<trace/><trace>\n", "--input xes"),
        ("{\"word\": \"abab\"}\n", "--input jsonl"),
        ("[\n  {\n    \"word\": \"abab\"\n  }\n]\n", "jq -c '.[]'"),
        ("id,word\n1,abab\n", "--input csv"),
        ("Export\nticket;at\nt;2024-01-01\nu;2024-01-02\n", "--input csv"),
        ("word\tcover\nabab\tab\n", "--input tsv"),
        ("lemma\tfreq\nbanana\t9\n", "--input tsv"),
        ("\"abab\"\t\"ab\"\n", "--input tsv"),
        ("# sent\nabab\tab\t4\ncdcd\tcd\t4\n", "--input tsv"),
        ("{\n  \"name\": \"x\"\n}\n", "jq -c ."),
        ("@ITEM=1=a\n1 -1 2 -1 -2\n", "--input spmf"),
        ("      2 aa\n     10 b\n", "uniq -c"),
    ] {
        for flags in ["", "-l ints", "--coverage"] {
            if !(flags == "-l ints" && text.starts_with("# sent")) {
                filter(flags).on(text).refuses(remedy);
            }
        }
        let rows = filter("-q --input lines -o line").on(text).text();
        assert_eq!(rows.lines().count(), text.lines().count());
    }
}

#[test]
fn ordinary_text_is_read_whole() {
    for text in [
        "> How are you?\n> Well, I hope.\nFine\n> Sure?\nYes\n",
        ">foo\napple\nbanana\n",
        "@alice\nbob\n+1\n@carol\n",
        "{\n  \"name\",\n}\n",
        "{a}\n{b}\n",
        "<?xml version='1.0'?>\n<catalog>\n</catalog>\n",
        "In a word, no.\nword, and more\nThe end\n",
        "Roses are red,\nviolets are blue,\n",
        "#define A\t1\nint\t\tb;\n\treturn;\n",
        "name\nword\nid\n",
        "0101\n1\n22\n",
    ] {
        let lengths = text.lines().map(|line| format!("{}\n", line.len()));
        filter("-q -o length").on(text).prints(lengths.collect::<String>());
    }
    filter("-o length").on("ab\n".repeat(MANY) + "a\tb\n").prints("2\n".repeat(MANY) + "3\n");
}

#[test]
fn a_tab_between_integers_or_tokens_is_whitespace() {
    for letters in ["-l ints", "-l tokens", "--separator \\t"] {
        filter("-o length").args(letters).on("5\t22\t5\t22\n").prints("4\n");
        filter("-o length").args(letters).on("5\t22\n").prints("2\n");
    }
    filter("-l ints -o length").on("1 -1 2 -2\n").prints("4\n");
}

#[test]
fn a_nul_is_no_text() {
    for flags in ["", "--input csv", "--input fasta", "--input jsonl"] {
        for flag in ["--encoding utf-16le", "-z", "--binary"] {
            filter(flags).on(b"a\0b\0\n\0").refuses(flag);
        }
    }
    filter("").on(b"\0a\0b\0\n").refuses("--encoding utf-16be");
    filter("--input lines -o length").on("a\0b\n").prints("3\n");
    let late = "ab\n".repeat(100_000);
    filter("-o word").on(late.clone() + "a\0b\n").ends(1, late, &["-:100001: the line has a NUL"]);
}

#[test]
fn windows_files_may_be_pasted_together() {
    for lines in [1, 100_000] {
        let pairs = "cancan\r\tx\r\n".repeat(lines);
        for flags in ["", "--input tsv"] {
            filter("--coverage -o word,candidate")
                .args(flags)
                .on(&pairs)
                .prints("cancan\tx\n".repeat(lines));
        }
    }
    filter("-o length").on("a\r\tb\rc\r").prints("1\n2\n1\n");
}

#[test]
fn a_printed_array_must_be_flat_and_whole() {
    for (list, cause) in [
        ("[[1, 2, 1, 2]]", "inside"),
        ("[(1, 2), (1, 2)]", "inside"),
        ("[1, 2, ..., 1, 2]", "left out"),
    ] {
        filter("-l list -o length").on(format!("{list}\na\n")).ends(1, "1\n", &[cause]);
    }
    filter("-l list -o length")
        .on("wait,...,what\n[CLS], a, [SEP]\n['...', '[a']\n")
        .prints("3\n3\n2\n");
}

#[test]
fn a_list_of_candidates_has_no_fields() {
    for (name, list) in [
        ("c.tsv", "ab\nmur\t12\n"),
        ("c.txt", "mur\t12\n"),
        ("c.fa", ">m\nACGT\n"),
        ("c.csv", "candidate,n\nab,1\n"),
    ] {
        filter("--candidates")
            .arg(name)
            .file(name, list)
            .on("murmur\n")
            .refuses("one candidate on each line");
    }
}

#[test]
fn sequences_are_read_as_capitals() {
    for (format, read) in [("fasta", ">r\nACGTacgt\n"), ("fastq", "@r\nACGTacgt\n+\nIIIIIIII\n")] {
        let run = |flags: &str| filter(&format!("--input {format} {flags}")).on(read);
        run("-o word,cover").prints("ACGTacgt\tACGT\n");
        run("-l chars -o cover").prints("ACGT\n");
        run("-i -o cover").prints("acgt\n");
        run("-s -o cover").prints("ACGTacgt\n");
        run("-c acGT -o candidate,covered").prints("acGT\t8\n");
        run("-c acgt --select").prints(read);
        run("-q --patterns 1 -o cover").prints("ACGT\n");
    }
    let genome = ">chr\n".to_owned() + &"ACGT\nacgt\n".repeat(200_000);
    filter("--input fasta -o cover").on(&genome).prints("ACGT\n");
    filter("--input fasta -c acgt -o is_cover").on(&genome).prints("true\n");
    let mixed = filter("-q --patterns 1 -o cover,records a.txt b.fa").file("a.txt", "AC\n");
    mixed.file("b.fa", ">r\nac\n").run().prints("AC\t2\n");
}

#[test]
fn a_padded_title_above_pairs_is_refused() {
    let pairs = "May\t\n".to_owned() + &"abab\tab\n".repeat(3);
    for flags in ["", "--coverage"] {
        filter(flags).on(&pairs).refuses("line 1 has no candidate");
        filter("--input tsv").args(flags).on(&pairs).refuses("line 1 may be a header");
    }
    filter("--coverage -o covered --input tsv --word-field 1").on(&pairs).prints("0\n4\n4\n4\n");
}

#[test]
fn a_line_of_spaces_among_pairs_is_blank() {
    filter("-o cover").on("abab\tab\n   \ncc\tc\n").prints("ab\nc\n");
}

#[test]
fn a_table_in_markdown_is_prose() {
    let text =
        "# Data\nName | Type | Description\n---|---|---\n".to_owned() + &"a | 1 | b\n".repeat(9);
    assert_eq!(filter("").on(text).text().lines().count(), 12);
    filter("-o line").on("On that date, we said, go\nThen, at once, we went\n").prints("1\n2\n");
}
