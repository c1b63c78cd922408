//! A table gives the right rows, or is refused.

use crate::run::{Filter, filter};

fn csv(flags: &str) -> Filter {
    filter(&format!("--input csv {flags}"))
}

fn tsv(flags: &str) -> Filter {
    filter(&format!("--input tsv {flags}"))
}

#[test]
fn rows_above_a_header_are_a_title_only_if_they_fill_fewer_cells() {
    let pairs = ["cats\tcat\n", "words\tword\n", "dogs\tdog\n"];
    tsv("--coverage -o word").on(pairs.concat()).prints("cats\nwords\ndogs\n");
    tsv("--coverage -o word").on(pairs[1..].concat()).prints("words\ndogs\n");
    csv("-o word").on("the,50\nword,30\n").notes("the\nword\n", "field 1");
    csv("-o word").on("May,\n\nword,n\nabab,1\n").notes("abab\n", "title");
    for table in ["murmur\nword\ncancan\n", "murmur,May\nword,n\ncancan,1\n"] {
        csv("").on(table).refuses("--word-field word skips them");
        csv("-o word --word-field word").on(table).notes("cancan\n", "title");
        csv("-o word --no-input-header").on(table).prints("murmur\nword\ncancan\n");
    }
    csv("").on("of,May\ncase,activity\n1,a\n").refuses("--event-field activity skips them");
}

#[test]
fn a_header_without_a_word_is_refused_with_its_fields() {
    let table = "id,sequence\n1,murmur\n2,cancan\n";
    for flag in ["--word-field", "--case-field", "--event-field"] {
        csv("").on(table).lists(flag, &["1 id \"1\"", "2 sequence \"murmur\""]);
    }
    for flags in ["-l chars", "--id-field id", "--input-header", "--coverage", "--patterns 1"] {
        csv(flags).on(table).refuses("--word-field");
    }
    csv("-o word --word-field sequence").on(table).prints("murmur\ncancan\n");
    csv("-o word --word-field 2").on(table).notes("murmur\ncancan\n", "taken for a header");
    csv("-o word --no-input-header").on(table).prints("id\n1\n2\n");
    tsv("")
        .on("lemma\tfreq\nbanana\t9\n")
        .lists("--word-field", &["1 lemma \"banana\"", "2 freq \"9\""]);
    tsv("-o word --input-header").on("lemma\tfreq\nbanana\t9\n").notes("banana\n", "field 1");
}

#[test]
fn a_header_is_known_by_being_unlike_its_rows() {
    let rows = |row: &dyn Fn(usize) -> String| (10..30).map(row).collect::<String>();
    for table in [
        "event_id,kind,member,created_at\ne1,view,m7,2024-01-01\n".to_owned(),
        "Export of May\n\nfoo;bar\nmurmur;1,5\n".to_owned(),
        "foo\tbar\nmurmur\t2\ncancan\t3\n".to_owned(),
        "question,answer\nwho,me\n".to_owned(),
        "who,y1,y2\nme,home,away\n".to_owned(),
        "land,1960,1961\nperu,7,8\n".to_owned(),
        "sequence\nACGT\n".to_owned(),
        "foo,bar\n".to_owned() + &rows(&|at| format!("murmur,said {at} times\n")),
        "foo,bar\n".to_owned()
            + &rows(&|at| format!("{},{}\n", "ab".repeat(at), ["on", "off"][at % 2])),
    ] {
        csv("").on(&table).refuses("no field is named \"word\"");
    }
}

#[test]
fn a_first_row_that_may_be_a_header_is_neither_read_nor_dropped() {
    for (flags, table) in [
        ("--word-field 1", "name,x\nabab,y\n"),
        ("", "word,30\nand,20\n"),
        ("", "May\na,1\nb,2\nc,3\n"),
    ] {
        csv(flags).on(table).refuses("--input-header or --no-input-header");
    }
    csv("-o word").on("word,2019,2020\nabab,7,8\n").prints("abab\n");
}

#[test]
fn a_table_without_a_header_is_refused_if_it_starts_with_ids_or_dates() {
    filter("-l ints m.tsv").file("m.tsv", "1\t2\t1\t2\n").run().refuses("--word-field");
    for [one, other] in [
        ["7", "8"],
        ["0", "1"],
        ["1.5", "2"],
        ["P-7", "P-81"],
        ["2024-01-01", "3/1/24"],
        ["9:30", "10:00"],
    ] {
        let table = format!("{one},murmur\n{other},cancan\n");
        csv("").on(&table).lists("--word-field", &[&format!("1 \"{one}\""), "2 \"murmur\""]);
        csv("-c mur").on(&table).refuses("--word-field");
        csv("--coverage -o word").on(&table).prints(format!("{one}\n{other}\n"));
    }
}

#[test]
fn digits_may_be_words() {
    for word in ["0110", "1101", "0212"] {
        tsv("-o word").on(format!("{word}\t3\n")).notes(format!("{word}\n"), "field 1");
    }
    tsv("-l ints -o cover").on("5 22 5 22\t9\n").notes("5 22\n", "field 1");
}

#[test]
fn objects_without_a_word_are_refused_with_their_keys() {
    let line = r#"{"id":3,"tokens":[1,2,1,2],"by":{"name":"x"}}"#;
    let keys =
        ["1 id \"3\"", "2 tokens \"[1,2,1,2]\"", r#"3 by "{\"name\":\"x\"}""#, "4 by.name \"x\""];
    filter("t.jsonl").file("t.jsonl", line).run().lists("--word-field", &keys);
    filter("--input jsonl").on(line).lists("--word-field", &keys);
    filter("-l list -o cover t.jsonl").file("t.jsonl", "[1, 2, 1, 2]\n").run().prints("1,2\n");
}

#[test]
fn row_names_are_quoted_or_count_up() {
    csv("").on("word,candidate\nmurmur,mur,N\ncancan,can,V\n").ends(
        1,
        "",
        &["-:2: the row has 3", "-:3:"],
    );
    csv("").on("word,n\nmurmur,1,5\n").ends(1, "", &["-:2: the row has 3 fields"]);
    for rows in ["3,abab,1\n7,cdcd,1\n", "\"y\",abab,1\n\"x\",cdcd,1\n"] {
        csv("-o word").on(format!("word,n\n{rows}")).notes("abab\ncdcd\n", "row names");
    }
}

#[test]
fn the_header_shows_how_fields_are_separated() {
    for table in [
        "word, candidate\nmurmur, mur\n",
        "word   | candidate\nmurmur | mur \n",
        "word\r,candidate\r\nmurmur\r,mur\r\n",
    ] {
        csv("--coverage -o length,covered").on(table).prints("6\t6\n");
    }
    csv("--coverage -o candidate").on("word,candidate\nmur mur, mur\n").notes(" mur\n", "a space");
    for table in
        ["\"word\"\t\"n\"\n\"murmur\"\t1\n", "\"word\"\n\"murmur\"\n", "n;word\n1;murmur\n"]
    {
        tsv("-o word").on(table).prints("murmur\n");
    }
    tsv("--coverage -o word").on("\"murmur\"\t\"mur\"\n").prints("murmur\n");
    tsv("-o word").on("word\tn\n\"mur\"\t1\n").prints("\"mur\"\n");
}

#[test]
fn a_delimiter_that_is_in_doubt_is_refused() {
    csv("").on("a,b;c\n").refuses("-d , or -d ';'");
    csv("-q -o word").on("abab;1,5\ncdcd;2,5\n").prints("abab\ncdcd\n");
    csv("-q -o word").on("abab;x\ncdcd;y\nefef\n").prints("abab\ncdcd\nefef\n");
    csv("-q -o word").on("abab\tx\ncdcd\ty\n").prints("abab\ncdcd\n");
}

#[test]
fn a_candidate_is_not_guessed_among_other_fields() {
    let table = "word,lemma\ncancan,x\n";
    csv("--coverage").on(table).lists("--candidate-field", &["1 word \"cancan\"", "2 lemma \"x\""]);
    filter("--input jsonl --coverage")
        .on(r#"{"word":"a","lemma":"x"}"#)
        .refuses("--candidate-field");
    csv("--coverage --candidate-field lemma -o covered").on(table).prints("0\n");
    csv("--coverage --id-field lemma -o covered").on(table).notes("6\n", "its own shortest");
}

#[test]
fn the_filter_s_own_rows_are_pairs() {
    let rows = filter("").on("abab\nword\ncdcd\n").text();
    tsv("--coverage -o word,is_cover")
        .on(rows)
        .notes("abab\ttrue\nword\ttrue\ncdcd\ttrue\n", "field 1");
}

#[test]
fn leading_comments_are_skipped_and_hashtags_are_not() {
    for flags in ["", "--no-input-header"] {
        csv("--id-field 1 --word-field 2- -o id,word")
            .args(flags)
            .on("# list, \"of\n#\nA1,0,1,0,1\n")
            .prints("A1\t0,1,0,1\n");
    }
    for [one, other] in [["#metoo", "#love"], ["##ing", "##ed"], ["#", "a"]] {
        let table = format!("{one}\t120\n{other}\t90\n");
        tsv("-o word").on(&table).notes(format!("{one}\n{other}\n"), "field 1");
        filter("-o word").on(&table).prints(format!("{one}\n{other}\n"));
    }
    csv("-o word").on("# made today\n# word,n\nabab,1\n").prints("abab\n");
}

#[test]
fn marks_that_pad_a_row_are_no_steps() {
    let steps = |rows: &str| {
        csv("--id-field id --word-field 2- -o word").on(format!("id,y1,y2,y3\n{rows}"))
    };
    steps("7,home,away,NA\n8,NaN,NA,\n9,home,none,-\n").prints("home,away\n\nhome,none,-\n");
    steps("7,EU,EU,NA\n8,NA,EU,EU\n").prints("EU,EU,NA\nNA,EU,EU\n");
}

#[test]
fn the_id_is_no_step() {
    csv("--id-field id --word-field 1- -o id,word").on("y1,id,y2\na,7,b\n").prints("7\ta,b\n");
}

#[test]
fn a_name_that_two_fields_have_is_refused() {
    let table = "word,x,word\nabab,1,cd\n";
    csv("").on(table).refuses("\"word\" twice");
    csv("--word-field 3 --input-header -o word").on(table).prints("cd\n");
    filter("--input jsonl -o word").on("{\"word\":\"a\",\"word\":\"b\"}\n{\"word\":\"c\"}").ends(
        1,
        "c\n",
        &["-:1: the line has the key"],
    );
}

#[test]
fn a_key_that_has_no_place_makes_its_record_bad() {
    let lines = "{\"word\":\"a\",\"y\":\"b\"}\n".repeat(200)
        + "{\"word\":\"a\",\"late\":1,\"candidate\":\"a\"}\n";
    for (flags, row) in [
        ("--word-field 2-", "b\n"),
        ("--keep-fields all", "a\ta\tb\n"),
        ("--coverage --id-field y", "a\n"),
    ] {
        filter("-q --input jsonl -o word").args(flags).on(&lines).ends(
            1,
            row.repeat(200),
            &["-:201:"],
        );
    }
}

#[test]
fn a_file_with_nothing_in_it_sets_no_columns() {
    for empty in ["e.csv", "e.jsonl", "e.xes"] {
        let files = filter("-H -o cover --keep-fields id").arg(empty).arg("b.csv").file(empty, "");
        files.file("b.csv", "id,word\n7,aa\n").run().prints("cover\tid\na\t7\n");
    }
    filter("-H -o cover e.csv").file("e.csv", "\n").run().prints("cover\n");
}

#[test]
fn a_file_whose_fields_have_no_column_is_refused() {
    let run = |flags: &str| {
        let files =
            filter("-H -o cover a.csv b.csv a.csv").args(flags).file("a.csv", "word,x\naa,1\n");
        files.file("b.csv", "word,y\nbb,2\n").run()
    };
    run("--keep-fields all").ends(
        2,
        "cover\tword\tx\na\taa\t1\na\taa\t1\n",
        &["b.csv: its fields are not"],
    );
    run("--keep-fields 2").ends(2, "cover\tx\na\t1\na\t1\n", &["b.csv: its fields are not"]);
    let files = filter("-H --primitive a.txt b.fa").file("a.txt", "a\n").file("b.fa", ">x\nA\n");
    files.run().ends(2, "word\tprimitive\tcover\na\ttrue\ta\n", &["b.fa: its default columns"]);
}

#[test]
fn a_name_may_occur_in_the_one_before_it() {
    csv("-o word").on("word_type,word\nnoun,cat\n").prints("cat\n");
    csv("-o word").on("word_id,word\n1,cat\n").prints("cat\n");
    tsv("-o word --coverage").on("words\tword\ncats\tcat\n").prints("words\ncats\n");
}

#[test]
fn a_header_with_a_stray_quote_costs_no_row() {
    csv("--input-header").on("\"bad\"x,h\nab,1\ncd,2\n").refuses("line 1 has a stray quote");
}

#[test]
fn labels_are_no_words() {
    let rows = |at: usize| format!("{}\tmessage {at}\n", ["ham", "spam"][at % 2]);
    let table: String = (0..50).map(rows).collect();
    tsv("").on(&table).refuses("labels");
    filter("").on(&table).refuses("labels");
}

#[test]
fn years_and_questions_may_name_fields() {
    let rows = |row: fn(usize) -> String| (0..30).map(row).collect::<String>();
    let question = "How often do you think of the word that is the shortest cover of your name";
    for table in [
        "state,2022\n".to_owned() + &rows(|at| format!("{},{at}.5\n", "x".repeat(at + 1))),
        format!("{question}?,{question} now?\n") + &rows(|_| "Never,Often\n".into()),
        "Team,Sold\n".to_owned() + &rows(|at| format!("{},{at}%\n", "X".repeat(at + 1))),
    ] {
        csv("").on(table).refuses("-field");
    }
}

#[test]
fn a_row_that_groups_the_fields_is_a_title() {
    csv("-o word").on("Key,,Values\nid,word,n\n1,abab,5\n").notes("abab\n", "title");
}
