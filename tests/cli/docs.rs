//! The manual says what the program does.

use crate::Scratch;
use crate::support::binary::{BINARY, finish};
use crate::support::project_path;

fn page(name: &str) -> String {
    std::fs::read_to_string(project_path(name)).unwrap()
}

/// In a `console` block, what follows each `$ ` line is its output, unless a line `…` cuts that short.
#[cfg(all(feature = "shell", feature = "workbench", unix))]
#[test]
fn the_transcripts_are_true() {
    let pages = [
        "checking",
        "ci",
        "commands",
        "grammars",
        "languages/kakoune",
        "languages/pepper",
        "languages/termpose",
        "languages/yash",
        "shell",
    ];
    let mut count = 0;
    for text in pages.iter().map(|name| page(&format!("docs/{name}.md"))).chain([page("README.md")]) {
        let blocks = text.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
        for step in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
            let line = format!("shlingo() {{ '{BINARY}' \"$@\"; }}; {{ {line}\n}} 2>&1");
            let shown =
                finish(Scratch::new().command("sh").args(["-c", &line]).current_dir(project_path("")), b"").stdout;
            let start = expected.strip_suffix('…');
            assert_eq!(
                start.map_or(&*shown, |start| shown.get(..start.len()).unwrap_or(&shown)).trim_end(),
                start.unwrap_or(expected).trim_end()
            );
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn completions_and_the_manual_page_name_the_commands() {
    for arguments in [&["completions", "bash"][..], &["completions", "fish"], &["man"], &["--help"]] {
        assert!(Scratch::new().run(arguments).expect(0).stdout.contains("highlight"));
    }
    assert_eq!(Scratch::new().run(&["--version"]).expect(0).stdout, format!("shlingo {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_help_of_a_command_opens_with_its_summary() {
    let help = Scratch::new().run(&["--help"]).expect(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> =
        listed.filter_map(|line| line.trim().split_once(' ')).filter(|(name, _)| *name != "help").collect();
    assert!(commands.len() >= 9, "{help}");
    for (name, summary) in commands {
        assert_eq!(Scratch::new().run(&[name, "--help"]).expect(0).stdout.lines().next(), Some(summary.trim()));
    }
}

#[test]
fn every_manual_page_that_is_named_is_written_with_its_examples_intact() {
    let scratch = Scratch::new();
    scratch.run(&["man", "--into", "pages"]).expect(0);
    let front = scratch.run(&["man"]).expect(0).stdout;
    let names: Vec<_> = front.lines().filter_map(|line| line.strip_suffix("(1)")).collect();
    assert!(names.len() >= 9 && front.contains(".SH EXAMPLES\n.nf\n"), "{front}");
    for name in names {
        let page = std::fs::read_to_string(scratch.path().join(format!("pages/{}.1", name.replace('\\', ""))));
        assert!(!page.expect(name).contains("Example"), "{name}");
    }
}
