//! Runs the `fivefold` commands in the `sh` and `console` blocks of the README and `docs/`.
//!
//! Each page runs from top to bottom in a folder of its own, which starts with a copy of `fixtures/`. Servers
//! are left out, as is a block that follows a line such as `<!-- not run: the reason -->`. In a `console`
//! block, a command whose shown output starts with `error` must be refused.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use crate::ROOT;

/// Commands that write the files that later ones read.
const PREPARING: [&str; 5] = ["cat", "cp", "echo", "mkdir", "printf"];

#[derive(Debug, PartialEq)]
struct Step {
    command: String,
    status: i32,
}

fn steps_of(page: &str) -> Vec<Step> {
    let (mut steps, mut lines, mut previous) = (Vec::new(), page.lines().map(str::trim), "");
    while let Some(line) = lines.next() {
        if let Some(language) = line.strip_prefix("```") {
            let block: Vec<_> = lines.by_ref().take_while(|line| *line != "```").collect();
            match language {
                _ if previous.starts_with("<!-- not run") => {}
                "sh" | "bash" | "shell" => steps.extend(steps_of_block(&block, "")),
                "console" => steps.extend(steps_of_block(&block, "$ ")),
                _ => {}
            }
        }
        if !line.is_empty() {
            previous = line;
        }
    }
    steps
}

fn steps_of_block(block: &[&str], prompt: &str) -> Vec<Step> {
    let (mut steps, mut lines) = (Vec::new(), block.iter().peekable());
    while let Some(line) = lines.next() {
        let Some(start) = line.strip_prefix(prompt) else { continue };
        let mut command = as_installed(start);
        while !is_complete(&command) {
            let more = lines.next().unwrap_or_else(|| panic!("the shell cannot read: {command}"));
            command = format!("{command}\n{}", as_installed(more));
        }
        let is_refused = lines.peek().is_some_and(|output| output.starts_with("error"));
        if is_to_be_run(&command) {
            steps.push(Step { command, status: is_refused.into() });
        }
    }
    steps
}

/// Writes `fivefold` for the ways of calling it from a checkout.
fn as_installed(line: &str) -> String {
    let through_cargo = line.split_once("cargo run ").and_then(|(before, rest)| {
        let (options, arguments) = rest.split_once("-- ")?;
        (!options.contains("--example")).then(|| format!("{before}fivefold {arguments}"))
    });
    through_cargo.unwrap_or_else(|| {
        line.replace("./target/release/fivefold ", "fivefold ")
            .replace("target/release/fivefold ", "fivefold ")
    })
}

/// Whether no quote, pipe or here-document is left open.
fn is_complete(command: &str) -> bool {
    let parsed = Command::new("bash").args(["-n", "-c", command]).output().unwrap();
    !command.ends_with('\\') && parsed.status.success() && parsed.stderr.is_empty()
}

fn is_to_be_run(command: &str) -> bool {
    let calls: Vec<Vec<_>> =
        command.split(['|', '(', ';', '&', '\n']).map(|call| call.split_whitespace().collect()).collect();
    let serves = calls.iter().any(|call| matches!(call[..], ["fivefold", "serve" | "mcp", ..]));
    let prepares = calls[0].first().is_some_and(|program| PREPARING.contains(program));
    !serves && (prepares || calls.iter().any(|call| call.first() == Some(&"fivefold")))
}

/// Gives what went wrong.
fn run(steps: &[Step]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let copied =
        Command::new("cp").arg("-R").arg(Path::new(ROOT).join("fixtures")).arg(folder.path()).status();
    assert!(copied.unwrap().success());
    let built = Path::new(env!("CARGO_BIN_EXE_fivefold")).parent().unwrap();
    let path = format!("{}:{}", built.display(), env::var("PATH").unwrap());
    let failure = |step: &Step| {
        let mut shell = Command::new("bash");
        shell.args(["-e", "-o", "pipefail", "-c", &step.command]).current_dir(&folder);
        let ended =
            shell.env("PATH", &path).env("HOME", folder.path()).stdin(Stdio::null()).output().unwrap();
        let errors = String::from_utf8_lossy(&ended.stderr);
        (ended.status.code() != Some(step.status))
            .then(|| format!("$ {}\n{}\n{errors}", step.command, ended.status))
    };
    steps.iter().filter_map(failure).collect()
}

fn pages() -> Vec<PathBuf> {
    let files_in =
        |folder| fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|file| file.unwrap().path());
    files_in(".")
        .chain(files_in("docs"))
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .collect()
}

#[test]
fn every_command_in_the_manual_works() {
    let start = |page: PathBuf| {
        thread::spawn(move || {
            let steps = steps_of(&fs::read_to_string(&page).unwrap());
            let name = page.file_name().unwrap().display();
            let failures: String = run(&steps).iter().map(|failure| format!("\n{name}: {failure}")).collect();
            (steps.len(), failures)
        })
    };
    let running: Vec<_> = pages().into_iter().map(start).collect();
    let (counts, failures): (Vec<_>, String) = running.into_iter().map(|page| page.join().unwrap()).unzip();
    assert!(failures.is_empty(), "{failures}");
    assert!(counts.iter().sum::<usize>() >= 10, "the manual's commands were not found");
}

#[test]
fn commands_are_told_from_output_servers_and_other_programs() {
    let page = "```sh\ncargo test -p fivefold\ncargo run --release -- cals \\\n  --format csv\nfivefold serve &\n\
                cat > a <<END\n{}\nEND\n```\n\
                <!-- not run: too slow -->\n\n```sh\nfivefold simulate a\n```\n\
                ```console\n$ fivefold run a\nerror: no date\nfivefold 0.1\n```\n";
    let expected =
        [("fivefold cals \\\n--format csv", 0), ("cat > a <<END\n{}\nEND", 0), ("fivefold run a", 1)];
    assert_eq!(steps_of(page), expected.map(|(command, status)| Step { command: command.into(), status }));
}

#[test]
fn a_command_that_fails_within_a_pipe_is_reported() {
    let failures = run(&steps_of("```sh\nfivefold run missing.json | cat\n```"));
    assert!(failures.len() == 1 && failures[0].contains("exit status: 1"), "{failures:?}");
}
