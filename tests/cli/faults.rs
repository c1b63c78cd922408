//! Files as people really save them: each gives the rows of a clean one, or a message that says why not.

use crate::run::{Filter, filter};

fn csv(flags: &str) -> Filter {
    filter(&format!("--input csv {flags}"))
}

#[test]
fn wrapped_qualities_may_start_like_headers() {
    filter("--input fastq -o id,length")
        .on("@a\nACGTACGTAC\n+\nII\n@I\nII\n+I\nII\n@b\nAC\n+\nII\n")
        .prints("a\t10\nb\t2\n");
}

#[test]
fn fasta_that_is_joined_commented_or_numbered() {
    let fasta = || filter("--input fasta -o id,length");
    fasta().on(">a\nACGT>b x\nAACC\n>c\nA\n").ends(1, "c\t1\n", &["-:1: line 2 has a > header"]);
    fasta().on("# x\n>a\nACGT\n# x\n>b\nAA\n").prints("a\t4\nb\t2\n");
    fasta().on(">a\nACGT\n!x\n").notes("a\t6\n", "comment");
    fasta().on(">a\n1 acgtac\n7 gt\n").ends(1, "", &["-:1: line 2 has numbers"]);
    fasta().on(">a\nAC\n\u{feff}>b\nG\n\x1a").prints("a\t2\nb\t1\n");
}

#[test]
fn some_extensions_mean_fasta_only_if_the_file_starts_like_it() {
    for name in ["x.fsa", "x.ffn", "x.frn", "x.pep", "x.mfa"] {
        let run = |text: &str| filter("-H --primitive").arg(name).file(name, text).run();
        run("; x\n>a\nAC\n").prints("id\tprimitive\tcover\na\ttrue\tAC\n");
        run("MK\n").prints("word\tprimitive\tcover\nMK\ttrue\tMK\n");
    }
}

#[test]
fn joined_and_old_files() {
    filter("-o length").on("ab\n\u{feff}cd\n\x1a").prints("2\n2\n");
    filter("-o length").on("ab\x1a").prints("2\n");
    filter("--binary -o length").on("a\n\u{feff}\x1a").prints("1\n4\n");
    csv("-o word")
        .on("word,n\nabab,1\nword,n\nword,2\n")
        .notes("abab\nword\n", "repeats the header");
    csv("-o word").on("word\nab\nword\n").prints("ab\nword\n");
    for table in
        ["sep=;\nword;n\nab;1\n", "## made today\n\"word\",n\nab,1\n", "My words\nword,n\nab,1\n"]
    {
        csv("-q -o word").on(table.repeat(2)).prints("ab\nab\n");
    }
    filter("--coverage -o word")
        .on("word\tcandidate\nab\ta\n".repeat(2))
        .notes("ab\nab\n", "header");
}

#[test]
fn tables_give_the_word_however_they_are_laid_out() {
    let comments = "##x \"y\n".repeat(300);
    for (flags, table) in [
        ("csv", "id|word\n1|abab\n"),
        ("csv", "sep=;\nn,m;word\n1,2;abab\n"),
        ("csv --input-header --word-field 1", "sep=;\nname;n\nabab;1\n"),
        ("csv", "\"id\", \"word\"\n1, \"abab\"\n"),
        ("csv", "\"id\" , \"word\" \n\"1,2\" , \"abab\" \n"),
        ("tsv", "#word\tn\nabab\t5\n"),
        ("csv", "# word, n\nid,word\n1,abab\n"),
        ("tsv", &format!("{comments}id\tword\n1\tabab\n")),
        ("csv", &format!("{comments}#id,word\n1,abab\n")),
        ("tsv --input-header --word-field 2", "## x\n# y\nid\tname\n1\tabab\n"),
        ("csv", "word,n\nabab,1,\n"),
        ("csv --word-field 1", "abab;x;1,5\n"),
    ] {
        filter(&format!("-o word --input {flags}")).on(table).prints("abab\n");
    }
    for (format, table) in [
        ("tsv", "word\tn\n1\tabab\t5\n"),
        ("tsv", "word\tn\n1\tabab\t\n"),
        ("csv", "\"n\",\"word\"\n\"1\",5,\"abab\"\n"),
    ] {
        filter(&format!("-o word --input {format}")).on(table).notes("abab\n", "row names");
    }
    csv("-o word").on("abab;x;1,5\ncdcd;y;2,5\n").notes("abab\ncdcd\n", "--word-field");
    csv("-o word --input-header").on("sep=;\nname;n\nabab;1\n").notes("abab\n", "field 1");
    csv("-o word").on("a|b\n#c\n##d\n").prints("a|b\n#c\n##d\n");
}

#[test]
fn letters_that_may_not_be_meant_get_one_note() {
    for (flags, text, rows, flag) in [
        ("", "ab \ncd\n", "3\n2\n", "space"),
        ("", "ab\n  \n", "2\n2\n", "space"),
        ("", "5 22 5 22 \n", "10\n", "-l ints"),
        ("--input csv", "word\n5 22\n", "4\n", "-l ints"),
        ("-l tokens", "1,2,1,2\n", "1\n", "-l list"),
        ("-l tokens", "[1, 2, 1, 2]\n", "4\n", "-l ints"),
    ] {
        filter(&format!("-o length {flags}")).on(text).notes(rows, flag);
    }
    filter("-l ints -o length").on("5 22 \n-1 3 \n1\t2\n").prints("2\n2\n2\n");
    filter("-o length").on("<s>\nit's\n1984\nice cream\n").prints("3\n4\n4\n9\n");
}

#[test]
fn a_bad_row_neither_loses_nor_invents_another() {
    csv("--max-record 10 -o word").on("word\n\"ab\nXXXXXXXXXXXXXXXXXXXX\ncd\"\nef\n").ends(
        1,
        "ef\n",
        &["-:2: the record is longer"],
    );
    csv("--max-record 10 -o word").on("word\n\"XXXXXXXXXXXXXXXXXXXX\ncd\nef\"\ngh\n").ends(
        1,
        "gh\n",
        &["-:2: the record is longer"],
    );
    csv("--max-record 5 --strict -o word").on("ab\ncd\nabcdefgh\n").ends(1, "ab\ncd\n", &["-:3:"]);
}

#[test]
fn a_quote_in_one_field_does_not_change_another() {
    csv("-q -z -o length").on("a\nb,\"x\"\0").prints("3\0");
    csv("--binary -o length").on("word,n\n\u{feff}ab,\"x\"\n").prints("5\n");
}

#[test]
fn spmf_reads_its_own_patterns() {
    for candidate in ["1 -1 2 -1 -2", "1 2", "1 -1 2 -1 #SUP: 3"] {
        filter("--input spmf -o covered -c").arg(candidate).on("1 -1 2 -1 -2\n").prints("2\n");
    }
    filter("--input spmf --candidates list -o length,covered")
        .file("list", "@CONVERTED\n1 -1 #SUP: 3 #SID: 0 1\n")
        .on("1 -1 2 -1 #SUP: 3\n")
        .prints("2\t1\n");
}

#[test]
fn a_file_with_other_columns_than_the_heading_is_refused() {
    filter("-H --primitive a.txt b.fa").file("a.txt", "a\n").file("b.fa", ">x\nA\n").run().ends(
        2,
        "word\tprimitive\tcover\na\ttrue\ta\n",
        &["b.fa: its default columns are not those"],
    );
}

#[test]
fn malformed_text_is_bad_where_it_is_needed() {
    filter("--encoding utf-8 -o word").on(b"a\xffb\nc\n").ends(
        1,
        "c\n",
        &["-:1: the text is not valid UTF-8"],
    );
    let flags = "--encoding shift_jis --primitive";
    let table = b"word,n\nab,\x82\n";
    csv(flags).on(table).prints("ab\ttrue\tab\n");
    csv(flags).arg("--select").on(table).notes("word,n\nab,\u{fffd}\n", "U+FFFD");
}

#[test]
fn a_folded_letter_reads_back_as_one() {
    let marked = (0x300..0x370).filter_map(char::from_u32).map(|mark| format!("A{mark}\n"));
    let covers = filter("-l chars -i -o cover").on(marked.collect::<String>()).text();
    filter("-l chars -o length").on(covers).prints("1\n".repeat(0x70));
}

#[test]
fn flags_that_have_nothing_to_act_on_change_no_row() {
    csv("--candidate-field 2 -o word").on("a\n").prints("a\n");
    for flags in ["--format csv", "-H", "--csv"] {
        filter(&format!("-c a --select {flags}")).on("a\n").prints("a\n");
    }
    filter("--candidates list").file("list", "\n").on("a\n").notes("", "is empty");
    filter("--input spmf -l tokens -o word").on("1 -2\n").prints("1 -2\n");
}

#[test]
fn encodings_have_their_other_names() {
    for (label, text, letter) in [
        ("cp932", &b"\x82\xa0"[..], "あ"),
        ("cp936", b"\xd6\xd0", "中"),
        ("cp949", b"\xb0\xa1", "가"),
        ("latin9", b"\xa4", "€"),
        ("latin1", b"\x80", "€"),
        ("macroman", b"\x8a", "ä"),
        ("utf-16-be", b"\0\xe4", "ä"),
        ("UTF_8_SIG", b"\xef\xbb\xbf\xc3\xa4", "ä"),
    ] {
        filter("-l chars -o word --encoding").arg(label).on(text).prints(format!("{letter}\n"));
    }
}

#[test]
fn a_long_prefix_that_finishes_gets_no_warning() {
    let word = "abacdeabeadeaedcbacbceaecabebdcadacdabceacecae";
    let rows = filter("--enumerate 5 -o word --prefix").arg(&word[..40]).run().text();
    assert!(rows.lines().any(|row| row == word));
}

#[test]
fn excel_guards_hidden_and_full_width_formulas() {
    filter("-l chars --format excel -o word")
        .on("＝1\n＋a\n－a\n＠a\n")
        .prints("\u{feff}word\r\n'＝1\r\n'＋a\r\n'－a\r\n'＠a\r\n");
    filter("--binary --format excel -o word").on("\0=1\n").prints("\u{feff}word\r\n\"'\0=1\"\r\n");
}

#[test]
fn json_has_each_key_once() {
    filter("--format jsonl -o word,length,word")
        .on("a\n")
        .prints("{\"word\":\"a\",\"length\":1}\n");
}

#[test]
fn what_would_take_too_much_memory_is_refused() {
    filter("--explain --candidates list")
        .file("list", format!("a{}", "b".repeat(5000)))
        .on("a".repeat(5000) + &"b".repeat(5000))
        .ends(1, "", &["-:1: the picture is too large"]);
    let zimin = (1..1u32 << 22).map(|n| b'a' + n.trailing_zeros() as u8).chain(*b"\naa\n");
    filter("--reduce --max-record 1M -o cover").on(zimin.collect::<Vec<_>>()).ends(
        1,
        "a\n",
        &["--max-record"],
    );
}

#[test]
fn many_candidates_each_get_their_row() {
    let list: String = (0..50_000).map(|number| format!("{number:06}\n")).collect();
    let rows = filter("--candidates list -o covered").file("list", list).on("000007").text();
    assert!(rows.lines().eq((0..50_000).map(|number| if number == 7 { "6" } else { "0" })));
}

#[test]
fn a_row_of_totals_gets_a_note() {
    let table = "word,n\nabab,2\n,2\n";
    filter("--input csv -o length").on(table).notes("4\n0\n", "--keep-empty");
    filter("--input csv -o length --keep-empty").on(table).prints("4\n0\n");
}

#[test]
fn a_code_page_gets_a_note_whatever_the_letters() {
    let log = b"case:concept:name,concept:name\n1,pr\xfcfen\n";
    filter("--input csv --time-field none -o length").on(log).notes("1\n", "--encoding");
    for letters in ["chars", "tokens", "list"] {
        filter("-o length -l").arg(letters).on(b"\xfc\n").notes("1\n", "--encoding");
    }
}
