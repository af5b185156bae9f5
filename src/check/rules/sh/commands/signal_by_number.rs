use super::*;

rule! {
    /// Only the signals 1, 2, 3, 6, 9, 14 and 15 have the same number on every system.
    "signal-by-number", Risk,
    shellcheck: 2172,
    commands: ["trap"],
    faulty: "trap reload 10",
    mended: "trap reload USR1",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for signal in trapped_signals(command) {
        if signal.text().parse::<u8>().is_ok_and(|number| !matches!(number, 0..=3 | 6 | 9 | 14 | 15)) {
            findings
                .report(signal.range(), format!("signal {} is not the same on every system", signal.text()))
                .help("write its name");
        }
    }
}
