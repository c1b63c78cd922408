//! The picture of a corpus's patterns.

use std::collections::HashSet;

use crate::run::{filter, random_lines};

const SHOP: &str = include_str!("../../examples/shop.csv");

/// All the text of a picture, which must be well-formed, with a bar after each element's.
fn text_of(svg: &str) -> String {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut text = String::new();
    loop {
        match reader.read_event().unwrap() {
            quick_xml::events::Event::Eof => return text,
            quick_xml::events::Event::Text(part) => text += &format!("{}|", &*part),
            _ => {}
        }
    }
}

#[test]
fn a_row_says_what_each_of_its_shares_counts() {
    let svg = filter("--patterns 1 --format svg shop.csv").file("shop.csv", SHOP).run().text();
    let text = text_of(&svg).replace("\n|", "");
    assert!(text.contains("83.5%|of all events|91.6%|of all cases|"), "{text}");
    assert!(text.contains("55 cases, of which it covers 34 entirely"), "{text}");
    let (_, rest) = text.split_once("5 cases match no pattern").unwrap();
    assert!(rest.contains("refund|100%"), "{rest}");
}

#[test]
fn the_title_names_the_input_and_the_conditions() {
    let flags = "--patterns 1 --format svg --where clerk=Ben --where-case concept:name=refund -q";
    let svg = filter(flags).arg("R&D.csv").file("R&D.csv", SHOP).run().text();
    let title =
        "in R&amp;D.csv, only events with clerk=Ben, only cases with concept:name=refund</title>";
    assert!(svg.contains(title), "{svg}");
}

#[test]
fn a_loop_is_drawn_once_and_one_case_goes_unmentioned() {
    let log = "start\n".to_owned() + &"open\nread\nclose\n".repeat(40);
    let flags = "-l lines --patterns 1 --max-gap 1 --format svg -c read,close,open,read,close,open";
    let text = text_of(&filter(flags).on(log).text()).replace("\n|", "");
    assert!(text.contains("open|read|close|comes about 39 times"), "{text}");
    assert!(!text.contains("case") && !text.contains('×'), "{text}");
}

#[test]
fn no_two_letters_look_alike() {
    let steps: Vec<_> = (0..100).map(|step| format!("step{step}")).collect();
    let svg = filter("--patterns 1 -l list --format svg -q").on(steps.join(",")).text();
    let look =
        |step: &str| step.split_once("z' ").unwrap().1.split_once("/>").unwrap().0.to_owned();
    let looks: HashSet<_> = svg.split("class='step'").skip(1).map(look).collect();
    assert_eq!(looks.len(), 100);

    let svg = filter("--patterns 1 -l list --format svg -q").on("a,' a'\n").text();
    assert!(svg.contains(">a<") && svg.contains(">␣a<"));
}

#[test]
fn without_patterns_the_picture_says_why() {
    let empty = filter("--patterns 2 --format svg").on("").text();
    assert!(text_of(&empty).contains("No pattern, as there are no letters"));
    let noise = filter("--patterns 2 --max-gap 1 --format svg -q").on(random_lines(1, 50, 4, 40));
    assert!(text_of(&noise.text()).contains("No pattern stands out from chance"));
}

#[test]
fn the_picture_says_when_order_explains_little() {
    for words in [random_lines(1, 300, 3, 60), crate::patterns::permutations(10)] {
        let svg = filter("--patterns 5 --format svg -q").on(words).text();
        assert!(text_of(&svg).contains("order explains little"));
    }
}

#[test]
#[ignore = "needs Chromium, which .ci/run provides"]
fn no_label_leaves_its_box() {
    const CHECK: &str = "
        const within = (a, b) => a.left >= b.left - 0.5 && a.right <= b.right + 0.5
            && a.top >= b.top - 0.5 && a.bottom <= b.bottom + 0.5;
        const texts = [...document.querySelectorAll('text')];
        const frame = text => text.closest('g.step, g.stray')?.querySelector('path') ?? text.closest('svg');
        const outside = texts.filter(t => !within(t.getBoundingClientRect(), frame(t).getBoundingClientRect()));
        document.body.textContent = `checked ${texts.length > 100}, outside [${outside.map(t => t.textContent)}]`;";
    let long = "Wait for the Customer's Written Approval ".repeat(4);
    let names = format!(
        "{long},WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW,受注を確認する,Проверка,مراجعة الطلب,👩‍👩‍👧,i\n"
    );
    let many = (0..90).map(|step| format!("step {step}")).collect::<Vec<_>>().join(",");
    let inputs = [
        ("-l list", names + &many),
        ("", random_lines(1, 200, 4, 100)),
        ("", random_lines(2, 200, 26, 9)),
    ];
    let pictures = inputs.map(|(flags, words)| {
        filter(&format!("--patterns 5 -q --format svg {flags}")).on(words).text()
    });
    let directory = tempfile::tempdir().unwrap();
    let page = directory.path().join("page.html");
    std::fs::write(
        &page,
        format!("<meta charset=utf-8>{}<script>{CHECK}</script>", pictures.concat()),
    )
    .unwrap();
    let mut browser = std::process::Command::new("chromium");
    browser.args(["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]);
    let output = browser
        .arg(format!("--user-data-dir={}", directory.path().display()))
        .arg(page)
        .output()
        .unwrap();
    let shown = String::from_utf8_lossy(&output.stdout);
    assert!(shown.contains("checked true, outside []"), "{shown}");
}

#[test]
fn the_picture_is_one_file_whose_labels_stay_text() {
    let svg = filter("--patterns 2 -l list --format svg -q").on("<script>,R&D\u{1},x\n").text();
    let mut reader = quick_xml::Reader::from_str(&svg);
    let mut text = String::new();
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
