//! The page in a real browser. Run with `--ignored`.

use serde_json::json;

use crate::chromium::Chromium;
use crate::escaping::{MARKUP, named};
use crate::{HOUSEHOLDS, example, fixture, html, report};

const WIDTHS: [u32; 4] = [320, 390, 768, 1280];

fn resize(browser: &mut Chromium, width: u32) {
    let screen = json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
    browser.call("Emulation.setDeviceMetricsOverride", screen);
}

/// Whatever `page` logs or asks for, and each width at which it scrolls sideways with every fold open.
fn faults(browser: &mut Chromium, page: &str) -> Vec<String> {
    browser.open(page);
    browser.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)");
    let mut faults = Vec::new();
    for width in WIDTHS {
        resize(browser, width);
        if browser.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")
            != false
        {
            faults.push(format!("overflow at {width}"));
        }
    }
    for kind in ["Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown"] {
        faults.extend(browser.events(kind).map(|event| format!("console: {event}")));
    }
    // The first request is for the page itself.
    let requests = browser.events("Network.requestWillBeSent").skip(1).map(|event| &event["request"]["url"]);
    faults.extend(requests.filter(|&url| url != "data:,").map(|url| format!("request: {url}")));
    faults
}

#[test]
#[ignore = "needs Chromium"]
fn every_example_logs_nothing_asks_for_nothing_and_fits_a_phone() {
    let mut browser = Chromium::start();
    for name in HOUSEHOLDS {
        assert_eq!(faults(&mut browser, &html(&example(name))), [""; 0], "{name}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn with_five_scenarios_each_figure_stands_under_its_own_heading_at_every_width() {
    let scenarios = ["A", "A much longer name than the rest", "B", "C", "Another long name"]
        .map(|name| json!({ "name": name, "changes": {} }));
    let mut browser = Chromium::start();
    browser.open(&html(&report(&fixture("retirees"), &scenarios)));
    let layouts = "new Set([...document.querySelectorAll('.plans tr')].map(row =>
        [...row.cells].slice(1).map(cell => Math.round(cell.getBoundingClientRect().right)).join())).size";
    for width in WIDTHS {
        resize(&mut browser, width);
        assert_eq!(browser.evaluate(layouts), 1, "{width}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_page_with_each_fault_is_caught() {
    let page = "<!doctype html><p style='width: 500px'><img src='missing.png'>";
    let found = faults(&mut Chromium::start(), page).join("\n");
    for fault in ["overflow at 390", "console: ", "request: "] {
        assert!(found.contains(fault), "{fault} is not among: {found}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_long_name_full_of_markup_is_shown_as_it_was_typed_and_still_fits() {
    let (mut browser, name) = (Chromium::start(), format!("{MARKUP}{}", "W".repeat(80)));
    assert_eq!(faults(&mut browser, &html(&named(&name))), [""; 0]);
    let shown =
        browser.evaluate("[document.querySelector('h1').textContent, document.querySelector('marquee')]");
    assert_eq!(shown, json!([name, null]));
}

#[test]
#[ignore = "needs Chromium"]
fn a_tax_line_is_closed_on_a_screen_until_clicked_and_open_on_paper() {
    let mut browser = Chromium::start();
    browser.open(&html(&example("starter")));
    let is_shown =
        |browser: &mut Chromium| browser.evaluate("document.querySelector('#tax cite').checkVisibility()");
    let click = |browser: &mut Chromium| browser.evaluate("document.querySelector('#tax summary').click()");
    assert_eq!(is_shown(&mut browser), false);
    click(&mut browser);
    assert_eq!(is_shown(&mut browser), true);
    click(&mut browser);
    browser.call("Emulation.setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(is_shown(&mut browser), true);
}
