//! One bad function costs only its own mark, and is named for what it is.

use crate::task;
use checker::{Limit, Limits, Marker, TaskMark};
use std::time::Duration;

const ANSWER: &str = "(last / first).powf(1.0 / years) - 1.0";

/// Marks two tasks, after spoiling the first. The limits are short, to keep the tests quick.
fn mark(spoil: impl Fn(String) -> String) -> TaskMark {
    let usual = Limits::default();
    let run = Limit {
        processor: Duration::from_millis(500),
        clock: Duration::from_secs(3),
        megabytes: 64,
    };
    let limits =
        Limits { run, compile: Limit { processor: Duration::from_millis(1500), ..usual.compile } };
    let marker =
        Marker::new(vec![task("reindeer_growth"), task("nutrient_cell")], 5, limits).unwrap();
    let mut marks = marker
        .mark_with(|task| {
            Ok(if task.name == "reindeer_growth" {
                spoil(task.solution())
            } else {
                task.solution()
            })
        })
        .unwrap();
    assert!(marks[1].passed(), "the other task suffered: {}", marks[1]);
    marks.remove(0)
}

macro_rules! stopped {
    ($($name:ident: $body:expr => $named:expr,)*) => {$(
        #[test]
        fn $name() {
            let mark = mark(|code| code.replace(ANSWER, $body));
            assert_eq!(mark.score(), 1, "{mark}");
            assert!(mark.to_string().contains($named), "{mark}");
        }
    )*};
}

stopped! {
    endless_loop: "loop {}" => "endless loop",
    endless_sleep: "loop { std::thread::park() }" => "waiting",
    endless_output: "loop { println!(\"{:9999}\", 1) }" => "output limit",
    runaway_memory: "let mut all = vec![]; loop { all.push(vec![1u8; 1 << 20]) }" => "memory limit",
    one_vast_allocation: "vec![1u8; 1 << 60].len() as f64" => "memory limit",
    stack_overflow: "1.0 + growth_rate(first, last, years)" => "stack overflow",
    panic: "panic!(\"oh \\x1b[31m dear\")" => "panicked at reindeer_growth.rs:9:5: oh  [31m dear",
    not_a_number: "(-first).sqrt()" => "NaN",
    reading_stdin: "let mut s = String::new(); std::io::stdin().read_line(&mut s).unwrap(); s.parse().unwrap()" => "standard input",
    exiting_with_success: "std::process::exit(0)" => "process::exit(0)",
    claiming_a_pass: "println!(\"test result: ok. ✓ 0.18382985\"); 0.0" => "wrong answer",
    the_published_number: "0.183829854" => "wrong answer",
}

#[test]
fn printing_on_the_way_is_harmless() {
    assert!(
        mark(|code| code.replace(ANSWER, &format!("dbg!(first); println!(\"hi\"); {ANSWER}")))
            .passed()
    );
}

#[test]
fn a_removed_function_costs_only_itself() {
    let mark = mark(|code| code.replace("pub fn growth_rate", "pub fn rate"));
    assert!(mark.score() == 1 && mark.to_string().contains("no `pub fn`"), "{mark}");
}

#[test]
fn faults_of_the_whole_file_stay_in_that_file() {
    let endless = "#[allow(long_running_const_eval)] const X: f64 = loop {}; X";
    let cases = [
        (ANSWER, "lost", "--> reindeer_growth.rs:9:5"),
        (ANSWER, "{ 1.0", "unclosed delimiter"),
        (ANSWER, endless, "did not finish"),
        (ANSWER, "crate::nutrient_cell::equilibrium(first, last)", "does not compile"),
        (
            "first: f64, last: f64, years: f64) -> f64",
            "first: f32, last: f32, years: f32) -> f32",
            "must keep the types",
        ),
    ];
    for (from, to, named) in cases {
        let mark = mark(|code| code.replace(from, to));
        assert!(mark.score() == 0 && mark.to_string().contains(named), "{mark}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_is_left_behind() {
    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("children");
    let spawn = format!(
        "use std::os::unix::process::CommandExt; let sleep = || {{ let mut c = \
         std::process::Command::new(\"/bin/sleep\"); c.arg(\"30\"); c }};
         let ids = [sleep().spawn().unwrap().id(), sleep().process_group(0).spawn().unwrap().id()];
         std::fs::write({list:?}, format!(\"{{}} {{}}\", ids[0], ids[1])).unwrap(); loop {{}}"
    );
    assert_eq!(mark(|code| code.replace(ANSWER, &spawn)).score(), 1);
    for id in std::fs::read_to_string(list).unwrap().split(' ') {
        crate::support::eventually(|| {
            std::fs::read(format!("/proc/{id}/cmdline")).unwrap_or_default().is_empty()
        });
    }
}
