//! A few patterns for a whole corpus.

use crate::run::{filter, random_lines};

#[test]
fn best_gives_exactly_the_figures_of_the_patterns() {
    for (seed, flags, gap) in [(1, "", ""), (2, "-l tokens", " "), (3, "-l list", ",")] {
        let spell =
            |word: &str| word.chars().map(String::from).collect::<Vec<_>>().join(gap) + "\n";
        let words: String = random_lines(seed, 300, 6, 14).lines().map(spell).collect();
        let rows = filter(&format!("--patterns 4 -o cover,records,complete,covered {flags}"))
            .on(&words)
            .text();
        let covers: Vec<_> = rows.lines().map(|row| row.split('\t').next().unwrap()).collect();
        let best = filter(&format!("--candidates c --best -o candidate,covered,is_cover {flags}"));
        let verdicts = best.file("c", covers.join("\n")).on(&words).text();
        let verdicts: Vec<Vec<_>> = verdicts.lines().map(|row| row.split('\t').collect()).collect();
        let figures = covers.iter().map(|cover| {
            let own = || verdicts.iter().filter(|row| row[0] == *cover && row[1] != "0");
            let complete = own().filter(|row| row[2] == "true").count();
            let covered: usize = own().map(|row| row[1].parse::<usize>().unwrap()).sum();
            format!("{cover}\t{}\t{complete}\t{covered}\n", own().count())
        });
        assert_eq!((covers.len(), figures.collect::<String>()), (4, rows.clone()));
    }
}

#[test]
fn the_rows_depend_on_neither_threads_nor_order() {
    let words = random_lines(4, 500, 8, 20);
    let rows = filter("--patterns 3 -j 1").on(&words).text();
    filter("--patterns 3 -j 4").on(words.lines().rev().collect::<Vec<_>>().join("\n")).prints(rows);
}

#[test]
fn no_more_patterns_are_printed_than_are_needed() {
    let words = "abab\naabb\ncdcd\n";
    filter("--patterns 9")
        .on(words)
        .prints("ab\t2\t8\t0.666666\t0.666666\ncd\t1\t4\t0.333333\t1.000000\n");
    filter("--patterns 9 --min-fraction 0.5 -o cover").on(words).prints("ab\n");
    filter("--patterns 9").on("").prints("");
}

#[test]
fn the_picture_is_one_file_whose_labels_stay_text() {
    let svg = filter("--patterns 2 -l list --format svg -q").on("<script>,R&D\u{1},x\n").text();
    let (mut reader, mut text) = (quick_xml::Reader::from_str(&svg), String::new());
    loop {
        match reader.read_event().unwrap() {
            quick_xml::events::Event::Eof => break,
            event => text += &format!("{event:?}"),
        }
    }
    assert!(text.contains("script") && !svg.contains("<script") && !svg.contains(['\u{1}']));
    assert!(!svg.contains("href") && !svg.contains("url("));
    filter("--format svg").run().refuses("--patterns");
}
