//! The modes, their columns and their candidates.

use crate::run::{filter, random_lines};

const TWO_COVERS: &str = "abcadbcacbdacba\n";

#[test]
fn default_columns() {
    let words = "ababcac\nabc\n";
    for flags in ["-H", "-H --shortest"] {
        filter(flags).on(words).prints(
            "word\tcover\tlength\tcover_length\texact\nababcac\tabac\t7\t4\ttrue\nabc\tabc\t3\t3\ttrue\n",
        );
    }
    filter("--reduce").on(words).prints("ababcac\tabac\t7\t4\ttrue\nabc\tabc\t3\t3\ttrue\n");
    filter("-H --primitive")
        .on("abab\naba\n")
        .prints("word\tprimitive\tcover\nabab\tfalse\tab\naba\ttrue\taba\n");
    filter("-H --coverage").on("abcbacab\tabcab\ncabxcba\tabc\n").prints(
        "word\tcandidate\tlength\tcovered\tfraction\tis_cover\n\
         abcbacab\tabcab\t8\t8\t1.000000\ttrue\ncabxcba\tabc\t7\t3\t0.428571\tfalse\n",
    );
}

#[test]
fn columns_are_picked_and_ordered() {
    filter("-o alphabet,line,file,lower_bound,witness,id,word - w")
        .file("w", "\nabab\n")
        .on("aab\n")
        .prints("2\t1\t-\t2\t1 1 2\t\taab\n2\t2\tw\t2\t1 2 1 2\t\tabab\n");
    filter("-c abc -o uncovered,witness")
        .on("cabxcba\nabc\n")
        .prints("1,4,6-7\t0 1 2 0 3 0 0\n\t1 2 3\n");
    filter("--primitive -o cover_length,witness").on("aab\n").prints("2\t1 1 2\n");
}

#[test]
fn a_column_that_the_mode_lacks_refuses_with_those_it_has() {
    filter("-o covered").run().refuses("cover, cover_length, lower_bound, exact, count");
    filter("--reduce -o count")
        .run()
        .refuses("cover, cover_length, exact, cover_primitive, witness");
    filter("--primitive -o exact").run().refuses("primitive, cover, cover_length, witness");
    filter("-c a -o cover")
        .run()
        .refuses("candidate, candidate_length, covered, fraction, is_cover, ranges, uncovered");
}

#[test]
fn a_fraction_is_rounded_down() {
    filter("-c a -o fraction").on("aab\n").prints("0.666666\n");
    filter("-c a -o fraction,is_cover").on("a".repeat(3_000_000) + "b").prints("0.999999\tfalse\n");
}

#[test]
fn several_candidates_give_a_row_each() {
    filter("-c ab -c ba --candidates list -o word,candidate,covered")
        .file("list", "\u{feff}b\r\n\r\nz\r\n")
        .on("abab\n")
        .prints("abab\tab\t4\nabab\tba\t2\nabab\tb\t2\nabab\tz\t0\n");
}

#[test]
fn a_word_without_a_candidate_is_measured_against_its_cover() {
    filter("--coverage -o candidate,fraction")
        .on("abab\naab\n")
        .notes("ab\t1.000000\nab\t1.000000\n", "give one with -c");
}

#[test]
fn records_agree_on_having_a_candidate() {
    let flags = "--coverage -q -o word";
    filter(flags).on("a\ta\nb\nc\tc\n").ends(1, "a\nc\n", &["-:2: no TAB"]);
    filter(flags).on("a\nb\tb\nc\n").ends(1, "a\nc\n", &["-:2: a candidate"]);
    filter(flags).arg("x").arg("y").file("x", "a\n").file("y", "b\tb\n").run().prints("a\nb\n");
}

#[test]
fn only_the_empty_candidate_covers_the_empty_word() {
    filter("--keep-empty --coverage -o fraction,is_cover")
        .on("\t\n\ta\na\t\n")
        .prints("1.000000\ttrue\n0.000000\tfalse\n0.000000\tfalse\n");
    filter("--keep-empty -o is_cover -c").arg("").on("\na\n").prints("true\nfalse\n");
}

#[test]
fn all_shortest_covers_are_counted_and_listed() {
    filter("-o count").on(TWO_COVERS).prints("2\n");
    let listed = filter("--all -o cover,count").on(TWO_COVERS).text();
    let mut rows: Vec<_> = listed.lines().collect();
    rows.sort_unstable();
    assert_eq!(rows, ["abcadcba\t2", "abcdacba\t2"]);
    filter("--all --limit 1 -o count").on(TWO_COVERS).notes("2\n", "--limit");

    let word = "uvwx".chars().fold(TWO_COVERS.trim().to_owned(), |t, x| format!("{t}{x}{t}"));
    filter("--all -o count").on(word).notes("65536\n".repeat(1000), "--limit");
}

#[test]
fn a_spent_effort_shows_in_the_row_and_in_one_note() {
    let words = TWO_COVERS.repeat(2);
    filter("--effort 0 -o exact,count").on(&words).notes("false\t\nfalse\t\n", "on 2 records");
    filter("--effort 0 -q -o exact").on(&words).prints("false\nfalse\n");
    filter("--effort unlimited -o exact").on(&words).prints("true\ntrue\n");

    // S-primitive, and too long for the linear pass to prove it.
    let word = "abacdeabeadeaedcbacbceaecabebdcadacdabceacecaefdadbcedaedcedecbadbabedebdaeacbdcdbcdaedbebdebf";
    filter("--primitive --effort 0 -o primitive,cover")
        .on(word)
        .notes(format!("unknown\t{word}\n"), "--effort");
    filter("--primitive -o primitive").on(word).prints("true\n");
    for flags in ["--select", "--select -v"] {
        filter(&format!("--primitive --effort 0 {flags}")).on(word).notes("", "--effort");
    }
}

#[test]
fn every_printed_cover_covers() {
    let words = random_lines(1, 300, 7, 90);
    for mode in ["--shortest", "--primitive", "--reduce"] {
        for effort in ["0", "3K", "1G"] {
            let pairs = filter(&format!("-q {mode} --effort {effort} -o word,cover")).on(&words);
            filter("--coverage -o is_cover").on(pairs.text()).prints("true\n".repeat(300));
        }
    }
}

#[test]
fn a_cover_does_not_depend_on_its_neighbours() {
    let words = random_lines(2, 300, 6, 70);
    let backwards = |text: &str| text.split_inclusive('\n').rev().collect::<String>();
    for flags in ["-q --effort 2K", "-l chars", "--primitive", "--reduce"] {
        let rows = filter(flags).on(&words).text();
        filter(flags).on(backwards(&words)).prints(backwards(&rows));
    }
}

#[test]
fn a_row_is_the_same_whichever_columns_are_asked_for() {
    let words = random_lines(3, 3000, 9, 14) + &random_lines(4, 300, 4, 200);
    for text in [words.clone(), words.replace('\n', "\r\n\r\n")] {
        for (mode, columns) in [
            ("-c aba", "word,line,length,covered,fraction,is_cover"),
            ("--shortest", "cover,cover_length,lower_bound,exact"),
            ("--primitive", "primitive,cover,cover_length"),
        ] {
            let all = filter(&format!("{mode} -o {columns},witness")).on(&text).text();
            for (index, column) in columns.split(',').enumerate() {
                let field = |row: &str| row.split('\t').nth(index).unwrap().to_owned() + "\n";
                let expected: String = all.lines().map(field).collect();
                filter(&format!("{mode} -o {column}")).on(&text).prints(expected);
            }
        }
    }
}

#[test]
fn every_cover_gets_a_row() {
    let rows = "abcb\ttrue\t4\nabcacb\ttrue\t4\nabcabcb\tfalse\t4\nabcabcabcb\tfalse\t4\n";
    filter("--covers -o cover,primitive,count").on("abcabcabcb").prints(rows);
    filter("--covers --limit 1 -o cover,count,exact")
        .on("abcabcabcb")
        .notes("abcb\t4\ttrue\n", "--limit");
    filter("--covers --max-length 6 -o cover,count")
        .on("abcabcabcb\nabcdefg")
        .prints("abcb\t2\nabcacb\t2\n");
    filter("--covers -l list").on("go,go").prints("go,go\tgo\t1\ngo,go\tgo,go\t2\n");
    filter("--covers --effort 0 -o cover,exact,count")
        .on("aab")
        .notes("ab\ttrue\t\naab\tfalse\t\n", "--effort");
    for flags in ["--all", "--min-fraction 0.5", "-c a", "--select", "--reduce"] {
        filter(&format!("--covers {flags}")).run().refuses("--");
    }
}

#[test]
fn every_mode_fills_each_of_its_columns_in_every_format() {
    let long = "abcadbcacbdacba".repeat(3);
    for mode in [
        "--shortest",
        "--min-fraction 0.8",
        "--coverage",
        "-c ab",
        "-c ab -c x --best",
        "--primitive",
        "--reduce",
        "--covers --limit 3",
        "--per-letter",
        "--enumerate 2",
        "--enumerate 2 --tally",
    ] {
        let refusal = filter(&format!("{mode} -o none")).run().stderr;
        let columns = refusal.trim_end().split_once("it has ").unwrap().1.replace(' ', "");
        let rows = |flags: String| filter(&format!("-q {mode} {flags}")).on(&long).stdout;
        let all = rows(format!("-o {columns}")).to_string();
        for (index, column) in columns.split(',').enumerate() {
            let field = |row: &str| row.split('\t').nth(index).unwrap().to_owned() + "\n";
            let expected: String = all.lines().map(field).collect();
            assert!(
                !expected.is_empty() && rows(format!("-o {column}")) == expected,
                "{mode} {column}"
            );
            if !mode.contains("--enumerate") {
                // A word past the limit is streamed where the column allows it, and else is bad.
                let streamed = filter(&format!("-q {mode} -o {column} --max-record 9")).on(&long);
                let result = (streamed.status, streamed.stdout.to_string());
                assert!(result == (0, expected) || result == (1, String::new()), "{mode} {column}");
            }
        }
        for row in rows(format!("-o {columns} --format jsonl")).to_string().lines() {
            let object: serde_json::Map<_, _> = serde_json::from_str(row).unwrap();
            assert_eq!(object.len(), columns.split(',').count());
        }
    }
}

#[test]
fn a_partial_cover_may_leave_positions_out() {
    let word = "abcabcxabcabc\n";
    filter("--min-fraction 0.9").on(word).prints("abcabcxabcabc\tabc\t13\t3\ttrue\t0.923076\n");
    filter("--min-fraction 0.9 -o covered,uncovered,uncovered_letters,lower_bound")
        .on(word)
        .prints("12\t7\tx\t3\n");
    filter("--min-fraction 0.9 -o cover").on("aaaaaaaaab\n").prints("a\n");
    filter("--min-fraction 1 -o cover,fraction").on(word).prints("abcxabc\t1.000000\n");
    filter("--min-fraction 0 --keep-empty -o cover,fraction")
        .on("ab\n\n")
        .prints("\t0.000000\n\t1.000000\n");
    filter("--min-fraction 0.6 --explain")
        .on("aab\n")
        .prints("2 of 3 letters covered by a\n a\na\naab\n  ^\n\n");
    filter("--min-fraction 0.9 --effort 0 -o exact").on(word).notes("false\n", "--effort");
    filter("--min-fraction 0.9 --all").run().refuses("--min-fraction cannot be used with --all");
    filter("--min-fraction 0.9 -o count").run().refuses("has no column \"count\"");
}

#[test]
fn counting_changes_no_other_column() {
    let word = format!("{0}x{0}", TWO_COVERS.trim());
    for effort in (0..40).map(|step| 25 * step * step) {
        let row =
            |columns: &str| filter(&format!("-q --effort {effort} -o {columns}")).on(&word).text();
        let with_count = row("cover,lower_bound,exact,count");
        assert_eq!(
            with_count.rsplit_once('\t').unwrap().0,
            row("cover,lower_bound,exact").trim_end()
        );
    }
    filter("--effort 300 -o exact,count").on(&word).notes("true\t\n", "while counting");
}

#[test]
fn a_very_long_cover_keeps_its_place_among_short_ones() {
    let long = (0..300_000).map(|n| n.to_string()).collect::<Vec<_>>().join(" ");
    let input = format!("1 1\n{long} 299999\n2 3 2 3\n");
    filter("-l ints -o cover").on(&input).prints(format!("1\n{long}\n2 3\n"));
    filter("-l ints -o count,cover").on(&input).prints(format!("1\t1\n1\t{long}\n1\t2 3\n"));
}

#[test]
fn a_picture_has_no_occurrence_that_the_others_make_needless() {
    let picture = filter("-c abcadcba --explain").on("abcadbcacbdacba").text();
    let is_occurrence = |line: &&str| line.replace(' ', "") == "abcadcba";
    assert_eq!(picture.lines().filter(is_occurrence).count(), 2, "{picture}");
}
