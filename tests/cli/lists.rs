//! `-l list`.

use crate::run::filter;

#[test]
fn lists_are_read_as_they_are_printed() {
    for (list, cover) in [
        ("[E5, E22, E5, E22]", "E5,E22"),
        ("('send bill', 'pay', 'send bill', 'pay')", "send bill,pay"),
        (" a ,a,  b c ", "a,b c"),
        ("('a',)", "a"),
        ("[]", ""),
        ("(a),(b)", "\"(a)\",\"(b)\""),
        ("[f(x), g[1]]", "f(x),g[1]"),
        ("[\"a,b\", \"a]\", it's]", "\"a,b\",a],it's"),
        (r#"["\u00e9", 'é', '\xe9', "\ud83d\ude00", 'it\'s']"#, "é,😀,it's"),
    ] {
        filter("-l list -o cover").on(list).prints(format!("{cover}\n"));
    }
}

#[test]
fn a_bad_list_costs_its_record() {
    filter("-l list -o cover").on("a,,b\na,\n'a\n'a'b\n'\\q'\n[,]\nz\n").ends(
        1,
        "z\n",
        &[
            "-:1: the list has an empty",
            "-:2: the list has an empty",
            "never closed",
            "after a closing",
            "escape",
            "empty",
        ],
    );
    filter("-l list -c a,,b").run().refuses("empty item");
}

#[test]
fn a_separator_implies_lists() {
    filter("--separator -> -o cover").on("a -> b,c -> a->b,c\n").prints("a->b,c\n");
    filter("--separator - -i -c A-'b-c' -o covered").on("a-\"B-c\"-x\n").prints("2\n");
}

#[test]
fn json_has_arrays_of_letters() {
    filter("-l list --format jsonl -c a,z -o word,candidate,uncovered_letters,missing_letters")
        .on("[a, 'b,c']\n")
        .prints(
            "{\"word\":[\"a\",\"b,c\"],\"candidate\":[\"a\",\"z\"],\
             \"uncovered_letters\":[\"a\",\"b,c\"],\"missing_letters\":[\"z\"]}\n",
        );
    filter("-l list --format jsonl -o cover")
        .on("a,a\n[]\n")
        .prints("{\"cover\":[\"a\"]}\n{\"cover\":[]}\n");
}

#[test]
fn explain_gives_each_item_a_line() {
    filter("-l list --explain -c")
        .arg("send bill,pay")
        .on("send bill,pay,complain,send bill,pay\n")
        .prints(
            "4 of 5 letters covered by send bill,pay\n\
         1 *. send bill\n2 *. pay\n3 ^^ complain\n4 .* send bill\n5 .* pay\n\n",
        );
    let long = format!("{0},b,{0}", "long name ".repeat(9));
    let picture = filter("-l list --explain").env("COLUMNS", "40").on(long).text();
    assert_eq!(picture.lines().map(str::len).max(), Some(40));
}
