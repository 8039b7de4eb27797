use super::*;

#[test]
fn a_refusal_exits_1_with_every_problem_and_prints_no_result() {
    let mut state = earner(1);
    state["cashflow_context"]["flows"]["primary"]["salary_gros"] = 1.into();
    state["entity_context"]["persons"]["primary"]["date_of_birth"] = "2030-01-01".into();
    let pointers =
        ["/cashflow_context/flows/primary/salary_gros", "/entity_context/persons/primary/date_of_birth"];

    let ended = fivefold("run -", state.to_string());
    assert_eq!((ended.status, &*ended.out), (Some(1), ""));
    assert!(
        pointers.iter().all(|pointer| ended.errors.contains(&format!("\n  {pointer}: "))),
        "{}",
        ended.errors
    );

    let refusal: Value =
        serde_json::from_str(&fivefold("project - --format json", state.to_string()).errors).unwrap();
    assert_eq!([&refusal["errors"][0]["path"], &refusal["errors"][1]["path"]], pointers);
}

#[test]
fn a_refused_argument_is_named_as_its_option() {
    for (arguments, start) in [
        (format!("project {COUPLE} --years 101"), "error: --years: 101 years is past the limit of 100"),
        (format!("explain {COUPLE} --entity nobody --field lito"), "error: --entity: "),
        ("rules --year 2001".into(), "error: --year: There are no rules for 2000-01"),
        ("run missing.json".into(), "error: missing.json cannot be read"),
        ("leverage rich".into(), "error: There is no file or preset rich"),
    ] {
        let ended = fivefold(&arguments, "");
        assert!(ended.status == Some(1) && ended.errors.starts_with(start), "{arguments}: {}", ended.errors);
    }
}

#[test]
fn wrong_usage_exits_2() {
    for arguments in
        ["", "run", "run - --cal CAL-X", "project - --years soon", "batch run --format csv", "schema x"]
    {
        let ended = fivefold(arguments, "");
        assert_eq!((ended.status, &*ended.out), (Some(2), ""), "{arguments}");
    }
}

#[test]
fn strict_refuses_what_is_otherwise_forgiven() {
    let typed = earner(100_000).to_string().replace("100000", "\"$100,000\"");
    assert_eq!(as_json("run -", &*typed), as_json("run - --strict", earner(100_000).to_string()));
    assert_eq!(fivefold("run - --strict", typed).status, Some(1));
}

#[test]
fn endless_input_is_refused_at_the_limit() {
    let mut child = start("validate -");
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(&[b' '; 1 << 16]).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("16 MiB"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for (arguments, input) in [("run -", earner(1)), ("batch run", json!({ "state": earner(1) }))] {
        let mut child = start(arguments);
        drop(child.stdout.take());
        writeln!(child.stdin.take().unwrap(), "{input}").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{arguments}");
    }
}
