//! Suggested fields are right, or have their rivals named, or are left out.

use crate::run::filter;

/// The first line of what is said about a table with a row for each number.
fn advice(flags: &str, header: &str, rows: usize, row: impl Fn(usize) -> String) -> String {
    let table: String =
        [header.to_owned()].into_iter().chain((0..rows).map(row)).map(|it| it + "\n").collect();
    let ran = filter(&format!("--input csv {flags}")).on(table);
    ran.stderr.lines().next().unwrap_or_default().to_owned()
}

fn has_no_guess(said: &str) -> bool {
    said.ends_with("it is unclear which fields are meant")
}

fn time(row: usize) -> String {
    format!("2024-03-02 {:02}:{:02}:00", row / 60, row % 60)
}

/// Pairs of cases overlap, each with three events.
fn case_and_step(row: usize) -> (usize, &'static str) {
    (row / 6 * 2 + row % 2, ["check", "wait", "settle"][row % 6 / 2])
}

#[test]
fn a_case_has_many_values_whatever_another_field_is_called() {
    let said = advice("", "TID;Starttime;Activity;FromAccountId", 180, |row| {
        let (case, step) = case_and_step(row);
        format!("{case};{};{step};{}", time(row), case % 7)
    });
    assert!(
        said.ends_with("--case-field TID --event-field Activity --time-field Starttime"),
        "{said}"
    );
}

#[test]
fn start_and_complete_are_no_events() {
    let said = advice("", "handling,patient,employee,registration_type,time", 180, |row| {
        format!("Registration,{row},r1,start,{}", time(row))
    });
    assert!(said.contains("--case-field patient --event-field handling"), "{said}");
}

#[test]
fn a_close_field_is_named_too() {
    let said = advice("", "at,order_id,invoice_id,step", 180, |row| {
        let (case, step) = case_and_step(row);
        format!("{},{case},i{case},{step}", time(row))
    });
    assert!(
        said.contains("\"invoice_id\" could be the case") && said.contains("--case-field order_id"),
        "{said}"
    );
}

#[test]
fn a_field_that_is_nearly_always_a_dash_is_no_case() {
    for flags in ["", "--event-field action"] {
        let said = advice(flags, "at,session,action", 180, |row| {
            format!(
                "{},{},{}",
                time(row),
                if row % 40 == 0 { "s1" } else { "-" },
                case_and_step(row).1
            )
        });
        assert!(!said.contains("--case-field"), "{said}");
    }
}

#[test]
fn a_system_log_gets_no_guess_at_its_words() {
    let said = advice("", "LineId,Time,Content,EventTemplate", 180, |row| {
        format!("{row},{},a long message {row},{}", time(row), case_and_step(row).1)
    });
    assert!(has_no_guess(&said), "{said}");
}

#[test]
fn times_that_would_fail_are_not_suggested() {
    let said = advice("--case-field Pid --event-field Id", "Date,Time,Pid,Id", 60, |row| {
        format!("Dec,06:55:{row:02},{},E{}", row / 3, row % 3)
    });
    assert!(said.contains("file's order") && !said.contains("Date"), "{said}");
    let said = advice("--case-field Pid --event-field Id", "Month,Date,Time,Pid,Id", 60, |row| {
        format!("Jul,{},06:55:{row:02},{},E{}", row / 9 + 1, row / 3, row % 3)
    });
    assert!(said.contains("file's order") && !said.contains("Date"), "{said}");
    let said = advice("", "ticket,step,start,end time", 180, |row| {
        let (case, step) = case_and_step(row);
        format!(
            "{case},{step},{},{}",
            time(row),
            if row == 150 { String::new() } else { time(row + 1) }
        )
    });
    assert!(said.ends_with("--time-field start"), "{said}");
}

#[test]
fn steps_go_on_past_the_fields_that_are_looked_at() {
    let names: String = (0..1440).map(|minute| format!(",m{minute}")).collect();
    let row = |row: usize| format!("{row}{}", [",home,away", ",away,home"][row % 2].repeat(720));
    assert!(advice("", &format!("id{names}"), 9, row).ends_with("--word-field 2-"));
    assert!(
        advice("", &format!("id{names},age"), 9, |at| row(at) + ",40")
            .ends_with("--word-field 2-1441")
    );
}

#[test]
fn nothing_is_said_of_the_results_of_a_misread_table() {
    let rows: String = (0..300).map(|row| format!("{row},{},x{row}\n", time(row))).collect();
    let ran = filter("--input csv --patterns 2").on("n,at,text\n".to_owned() + &rows);
    assert_eq!(ran.stderr.matches("scover-filter: ").count(), 1, "{ran:?}");
}

#[test]
fn categories_are_no_words_and_a_serial_number_is_no_case() {
    let said = advice("", "team,kind,x", 180, |row| format!("home,{},{row}", case_and_step(row).1));
    assert!(has_no_guess(&said), "{said}");
    let said = advice("", "at,step,CommentID,ThreadID", 180, |row| {
        let (case, step) = case_and_step(row);
        format!("{},{step},{},{case}", time(row), row.max(1))
    });
    assert!(said.contains("--case-field ThreadID") && !said.contains("CommentID"), "{said}");
}

#[test]
fn a_person_is_no_event_and_a_step_number_is_no_word() {
    for header in ["issue_id,author_id,at", "issue_id,sequence,at"] {
        let said = advice("", header, 180, |row| format!("{},{},{}", row / 3, row % 3, time(row)));
        assert!(!said.contains("--word-field") && !said.contains("author_id"), "{said}");
    }
}

#[test]
fn what_may_be_a_log_gets_no_guess_at_its_words() {
    let said = advice("", "id,visitor_id,at,path", 20, |row| {
        format!("{row},v{row},{},/page/{row}", time(row))
    });
    assert!(has_no_guess(&said), "{said}");
}

#[test]
fn counts_flags_and_measures_are_no_cases() {
    for (name, cell) in
        [("orders", "2"), ("display_order", "2"), ("ticket", "true"), ("run", "0.5")]
    {
        let said = advice("", &format!("at,{name},activity"), 6, |row| {
            format!("{},{cell},{}", time(row), case_and_step(row).1)
        });
        assert!(has_no_guess(&said), "{said}");
    }
}

#[test]
fn one_of_several_unknown_ids_is_not_picked() {
    let row = |row: usize| {
        let (case, step) = case_and_step(row);
        format!("{},{case},{},{step}", time(row), case / 2)
    };
    assert!(has_no_guess(&advice("", "at,source_id,target_id,action", 180, row)));
    let said = advice("", "at,source_id,actor_id,action", 180, row);
    assert!(
        said.ends_with("--case-field source_id --event-field action --time-field at"),
        "{said}"
    );
}

#[test]
fn an_event_without_a_telling_name_must_be_the_only_one() {
    let row = |row: usize| {
        let (case, step) = case_and_step(row);
        format!("{case},{},{step},{}", time(row), case_and_step(row + 2).1)
    };
    assert!(has_no_guess(&advice("", "issue_id,at,from,to", 180, row)));
    let said = advice("", "issue_id,at,what,author", 180, row);
    assert!(said.ends_with("--case-field issue_id --event-field what --time-field at"), "{said}");
}

#[test]
fn the_number_of_a_step_is_no_event() {
    let said = advice("", "session,step,page,at", 180, |row| {
        let (case, page) = case_and_step(row);
        format!("{case},{},{page},{}", row % 6 / 2 + 1, time(row))
    });
    assert!(said.contains("--case-field session --event-field page"), "{said}");
    assert!(!said.contains("\"step\""), "{said}");
}

#[test]
fn a_duration_or_the_time_of_an_export_orders_nothing() {
    let said = advice("", "ticket,step,dwell_time,exported", 180, |row| {
        let (case, step) = case_and_step(row);
        format!("{case},{step},{},2024-05-01 12:00:00", row * 37 % 101)
    });
    assert!(said.ends_with("--time-field none"), "{said}");
}

#[test]
fn times_that_cannot_be_read_are_not_turned_off() {
    let said = advice("", "ticket,step,time", 180, |row| {
        let (case, step) = case_and_step(row);
        format!("{case},{step},day {row}")
    });
    assert!(said.ends_with("--event-field step"), "{said}");
}

#[test]
fn a_log_is_refused_even_where_its_fields_are_unclear() {
    let rows = (0..180).map(|row| {
        let (case, step) = case_and_step(row);
        format!("{case},{},{step},{}\n", time(row), case_and_step(row + 2).1)
    });
    let table = "issue_id,at,from,to\n".to_owned() + &rows.collect::<String>();
    let ran = filter("--input csv").on(table);
    assert!(!ran.stderr.contains("--event-field from"), "{ran:?}");
    ran.refuses("unclear which fields");
}

#[test]
fn a_table_with_a_row_for_each_order_is_no_log() {
    let said = advice("", "order_id,stage,created_at", 180, |row| {
        format!("{row},{},{}", case_and_step(row).1, time(row))
    });
    assert!(has_no_guess(&said), "{said}");
}

#[test]
fn a_log_that_is_sorted_by_event_is_still_one() {
    let said = advice("", "order_id,stage,created_at", 400, |row| {
        format!("{},{},{}", row % 200, ["open", "close"][row / 200], time(row))
    });
    assert!(
        said.ends_with("--case-field order_id --event-field stage --time-field created_at"),
        "{said}"
    );
}

#[test]
fn length_alone_does_not_make_a_field_one_of_words() {
    let row = |row: usize| format!("{row},a rather long key {row},F{}", row % 9);
    assert!(has_no_guess(&advice("", "n,object,field", 180, row)));
    assert!(advice("", "n,text,field", 180, row).ends_with("--word-field text"));
    let said = advice("", "n,city,size", 180, |row| format!("{row},town {row},{}", row % 9));
    assert!(said.ends_with("--word-field city"), "{said}");
}

#[test]
fn a_few_alike_fields_of_a_wide_table_are_no_steps() {
    let others: String = ('a'..='m').map(|name| format!("{name},")).collect();
    let said = advice("", &format!("{others}d1,d2,d3,d4"), 180, |row| {
        format!("{row},").repeat(13) + ["0,1,0,0", "1,0,1,1"][row % 2]
    });
    assert!(has_no_guess(&said), "{said}");
}

#[test]
fn an_id_that_seldom_comes_again_is_only_the_rival() {
    let said = advice("", "at,order_id,user_id,action", 180, |row| {
        let (user, action) = case_and_step(row);
        format!("{},{},{user},{action}", time(row), row.max(1))
    });
    assert!(
        said.contains("\"order_id\" could be the case") && said.contains("--case-field user_id"),
        "{said}"
    );
}

#[test]
fn empty_fields_at_the_end_do_not_hide_a_header() {
    let said = advice("", "ticket,step,at,,,", 180, |row| {
        let (case, step) = case_and_step(row);
        format!("{case},{step},{},,,", time(row))
    });
    assert!(said.ends_with("--case-field ticket --event-field step --time-field at"), "{said}");
}

#[test]
fn dates_that_would_need_a_choice_of_order_are_not_suggested() {
    let with_dates = |dates: [&str; 2]| {
        advice("", "ticket,step,at", 2, |row| {
            format!("7,{},{}", ["open", "close"][row], dates[row])
        })
    };
    assert!(with_dates(["01/02/2024", "02/01/2024"]).ends_with("--event-field step"));
    assert!(with_dates(["01/02/2024", "02/02/2024"]).ends_with("--time-field at"));
    assert!(with_dates(["01/02/2024", "13/01/2024"]).ends_with("--time-field at"));
}

#[test]
fn a_finer_id_is_named_beside_a_person_or_a_process() {
    for other in ["user", "process_id"] {
        let said = advice("", &format!("at,parcel_id,step,{other}"), 180, |row| {
            let (case, step) = case_and_step(row);
            format!("{},{case},{step},u{}", time(row), row * 7 % 31)
        });
        assert!(said.contains("\"parcel_id\" could be the case"), "{said}");
    }
}

#[test]
fn empty_fields_are_no_steps() {
    let said = advice("", "action,seconds,,,,,", 180, |row| {
        format!("{},{row},,,,,", case_and_step(row).1)
    });
    assert!(has_no_guess(&said), "{said}");
}
