//! What a letter is.

use crate::run::{filter, random_lines};

#[test]
fn any_byte_is_a_letter() {
    filter("--binary -o cover,length").on(b"\xff\0\xff\0\x80\n").prints(b"\xff\0\x80\t5\n");
}

#[test]
fn multi_byte_text_gets_one_note() {
    filter("-o length").on("ää\nöö\n").notes("4\n4\n", "--letters chars");
    filter("-o length").on("a\n".repeat(50) + "ä\n").notes("1\n".repeat(50) + "2\n", "chars");
    filter("-q -o length").on("ää\n").prints("4\n");
}

#[test]
fn chars_are_grapheme_clusters_in_any_spelling() {
    let flags = "-l chars -o word,cover,length";
    filter(flags).on("e\u{301}é\n").prints("e\u{301}é\té\t2\n");
    filter(flags).on("🇩🇪🇩🇪👩‍🔬\n").prints("🇩🇪🇩🇪👩‍🔬\t🇩🇪👩‍🔬\t3\n");
    filter("-l chars -c e\u{301} -o candidate,covered").on("ée\n").prints("e\u{301}\t1\n");
    filter("-l chars -o cover").on(b"\xe4\xe4\xf6\n").notes(b"\xe4\xf6\n", "--encoding");
}

#[test]
fn ints_are_compared_by_value() {
    filter("--input lines -l ints -o word,cover,length")
        .on(" 007  +7\t-0 0 \n")
        .prints(" 007  +7\\t-0 0 \t7 0\t4\n");
    let extremes = "18446744073709551615 -1 -9223372036854775808\n";
    filter("-l ints -o cover").on(extremes).prints(extremes);
    filter("-l ints -o candidate,covered -c").arg("01  2").on("1 3 2\n").prints("01  2\t2\n");
}

#[test]
fn a_bad_int_costs_its_record() {
    filter("-l ints -o cover")
        .on("1 1\n1 x\n18446744073709551616\n-9223372036854775809\n1.5\n-\n2\n")
        .ends(
            1,
            "1\n2\n",
            &[
                "-:2: \"x\" is not an integer",
                "-:3: \"18446744073709551616\" is out of the range",
                "-:4: \"-9223372036854775809\" is out of the range",
                "-:5: \"1.5\" is not",
                "-:6: \"-\" is not",
            ],
        );
    filter("-l ints -c x").run().refuses("\"x\" is not an integer");
    filter("-l ints --candidates list").file("list", "1\nx\n").run().refuses("list:2:");
}

#[test]
fn tokens_are_any_strings() {
    filter("--input lines -l tokens -o cover,length,alphabet")
        .on("open  read read\t007 7\n \t\n")
        .prints("open read 007 7\t5\t4\n");
}

#[test]
fn tokens_give_the_rows_of_bytes_however_many_the_file_has() {
    let names = ["", "-", "a_common_start_of_more_than_32_bytes"];
    let spelled = |text: &str| -> String {
        let line = |(number, line): (usize, &str)| {
            let token = |letter| format!("{}{letter}{}", names[number % 30 / 14], number % 500);
            line.chars().map(token).collect::<Vec<_>>().join(" ") + "\n"
        };
        text.lines().filter(|line| !line.is_empty()).enumerate().map(line).collect()
    };
    for longest in [12, 40] {
        let words = random_lines(7, 3000, 9, longest);
        let covers = spelled(&filter("-o cover").on(&words).text());
        filter("-l tokens -o cover").on(spelled(&words)).prints(covers);
    }
}

#[test]
fn a_word_may_have_any_number_of_distinct_letters() {
    let once = (0..70_000).map(|n| n.to_string()).collect::<Vec<_>>().join(" ");
    for kind in ["ints", "tokens"] {
        filter(&format!("-l {kind} -o cover,exact"))
            .on(format!("1 1\n{once} {once}\n2 2\n"))
            .prints(format!("1\ttrue\n{once}\ttrue\n2\ttrue\n"));
    }
}

#[test]
fn ignoring_case_gives_covers_in_lower_case() {
    filter("-i -o word,cover").on("AbaB\n").prints("AbaB\tab\n");
    filter("-i -c AB -o candidate,covered").on("aBAb\n").prints("AB\t4\n");
    filter("-i -l chars -o cover").on("ÄäΣς\n").prints("äσ\n");
    filter("-i -l tokens -o cover").on("Öffnen öFFNEN Read\n").prints("öffnen read\n");
}
