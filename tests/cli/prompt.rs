//! The prompt, through a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::Scratch;
use crate::support::binary::BINARY;

const PROMPT: &str = "ready> ";

struct Terminal {
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: String,
    shell: Child,
}

impl Terminal {
    fn open(scratch: &Scratch) -> Self {
        Self::with_flags(scratch, &[])
    }

    fn with_flags(scratch: &Scratch, flags: &[&str]) -> Self {
        let size = nix::pty::Winsize { ws_row: 24, ws_col: 200, ws_xpixel: 0, ws_ypixel: 0 };
        let pty = nix::pty::openpty(&size, None).unwrap();
        let device = || pty.slave.try_clone().unwrap();
        let mut command = scratch.command("setsid");
        command.args(["--ctty", BINARY, "run"]).args(flags).env("PROMPT", PROMPT).env("TERM", "xterm");
        let shell = command.stdin(device()).stdout(device()).stderr(device()).spawn().unwrap();
        let (keyboard, (sender, screen)) = (File::from(pty.master), channel());
        let mut output = keyboard.try_clone().unwrap();
        std::thread::spawn(move || {
            let mut block = [0; 4096];
            while let Ok(count @ 1..) = output.read(&mut block) {
                _ = sender.send(block[..count].to_vec());
            }
        });
        let mut terminal = Self { keyboard, screen, unread: String::new(), shell };
        terminal.see(PROMPT);
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) {
        while !self.unread.contains(text) {
            let block = self.screen.recv_timeout(Duration::from_secs(60));
            self.unread +=
                &String::from_utf8_lossy(&block.unwrap_or_else(|_| panic!("no {text:?} in {:?}", self.unread)));
        }
    }

    #[track_caller]
    fn see(&mut self, text: &str) -> &mut Self {
        self.wait_for(text);
        self.unread = self.unread.split_once(text).unwrap().1.to_owned();
        self
    }

    /// What comes before the next `end` must be `shape`, with any digits, and without the letter before `M`.
    #[track_caller]
    fn see_before(&mut self, end: &str, shape: &str) {
        self.wait_for(end);
        let shown = self.unread.split(end).next().unwrap().replace(|it: char| it.is_ascii_digit(), "0");
        assert_eq!(shown.replace(['A', 'P'], ""), shape);
    }

    /// Types `keys` and Enter, and waits for a line of output that ends in `output`, then for the prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str, output: &str) -> &mut Self {
        self.press(keys).press("\r").see(&format!("{output}\r\n")).see(PROMPT)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.shell.kill();
        _ = self.shell.wait();
    }
}

#[test]
fn typing_is_coloured_continued_and_completed() {
    let scratch = Scratch::new();
    scratch.write("some folder/file", "contents\n");
    scratch.write(".shellrc", "greet_everyone() { echo hello }\n");
    let mut terminal = Terminal::open(&scratch);
    terminal.press("if true {").see("\x1b[35mif\x1b[0m").press("\r").see("\n").see("> ").enter("seq 41 42 }", "\n42");
    terminal.enter("greet_ev\t", "hello").enter("cat som\tf\t", "contents").enter("echo $PROM\t.", "ready> .");
    terminal.enter("echo !gree:0 | tr a-z A-Z", "GREET_EVERYONE").enter("\x1b[A | wc -c", "15");
    terminal.press("v=typed\recho $v-ahead\r").see("typed-ahead\r\n").see(PROMPT);
    terminal.press("exit 3\r");
    assert_eq!(terminal.shell.wait().unwrap().code(), Some(3));
}

#[test]
fn jobs_can_be_interrupted_stopped_and_resumed() {
    let scratch = Scratch::new();
    let mut terminal = Terminal::open(&scratch);
    terminal
        .press("sh -c 'echo $((6 * 7)); exec sleep 60'\r")
        .see("42\r\n")
        .press("\x03")
        .see(PROMPT)
        .enter("echo $?", "130");
    terminal.press("{ seq 7 7; exec tr a-z A-Z }\r").see("7\r\n").press("\x1a").see("[1] - stopped").see(PROMPT);
    terminal
        .enter("jobs | wc -l", "1")
        .press("fg\r")
        .see("A-Z }\r\n")
        .press("abc\r")
        .see("ABC")
        .press("\x04")
        .see(PROMPT);
    terminal.press("{ seq 8 8; exec sleep 60 }\r").see("8\r\n").press("\x1a").see("stopped").see(PROMPT);
    terminal.press("bg\r").see("[1] + running").see("\n").see(PROMPT).enter("kill %1; wait %1; jobs | wc -l", "0");
    terminal.press("seq 9 9; loop { noop }; touch reached\r").see("9\r\n");
    // The first may still reach `seq`, which has the terminal until it has ended.
    while terminal.screen.recv_timeout(Duration::from_millis(200)).is_ok() {}
    terminal.press("\x03").see(PROMPT).enter("echo $?", "130");
    assert!(!scratch.path().join("reached").exists());
}

#[test]
fn output_with_no_line_end_stays_above_the_prompt() {
    let scratch = Scratch::new();
    let mut terminal = Terminal::open(&scratch);
    terminal.press("printf %s- abc\r").see(&format!("abc-\x1b[30;46m%\x1b[0m{}\x1b[2K\r", " ".repeat(199))).see(PROMPT);
    terminal.press("PROMPT_EOL_MARK=\"\\e[1m<猫\"\r").see(&format!("\x1b[1m<猫{}\x1b[2K\r", " ".repeat(197)));
}

#[test]
fn histcontrol_keeps_lines_out_of_the_history() {
    for (control, saved) in [
        ("", "seq 1\nseq 1\nseq 2\n"),
        ("ignoredups", "seq 1\nseq 2\n"),
        ("ignorespace", "seq 1\nseq 1\n"),
        ("ignoreboth", "seq 1\n"),
    ] {
        let scratch = Scratch::new();
        scratch.write(".shellrc", format!("export HISTCONTROL={control}\n"));
        Terminal::open(&scratch).enter("seq 1", "\n1").enter("seq 1", "\n1").enter(" seq 2", "\n2");
        assert_eq!(std::fs::read_to_string(scratch.path().join(".shlingo_history")).unwrap(), saved, "{control}");
    }
}

#[test]
fn the_prompt_has_escapes_or_comes_from_a_function() {
    let scratch = Scratch::new();
    scratch.write("a/b/c/d/file", "");
    let mut terminal = Terminal::with_flags(&scratch, &["-i", "--keep-open", "-c", "cd a/b/c/d; sleep 60 &"]);
    terminal.press("PROMPT='\\W \\2w \\3w \\2W \\j \\! \\q\\\\ \\D{%%}\\n>'\r");
    terminal.see("~/a/b/c/d ~/.../c/d ~/a/b/c/d c/d 1 2 \\ %\r\n>");
    terminal.press("reset; PROMPT='\\t \\T \\@ \\D{}.'\r").see("\x1b[2J").see("\x1b[K");
    terminal.see_before(".", "00:00:00 00:00:00 00:00 M 00-00-00");
    terminal.press("\rPROMPT() { echo status $?; echo '\\w>'; true }; false\r").see("status 1\r\n\\w>");
    terminal.press("exec missing\r").see("status 127");
}

#[test]
fn completers_are_asked_and_nothing_else_is_run() {
    let scratch = Scratch::new();
    scratch.write("deep/target", "");
    scratch.write(
        ".shellrc",
        r#"fruit() { echo got $* }
        alias snack='fruit ripe'
        _complete_fruit() { echo $* >asked; echo '{"completion":"ban ana","invariant_offset":1}' }
        find() { echo found $* }
        _complete_find() { echo '{"kind":"path","base":"deep","part":"t"}' }
        _complete_time() { echo '{"kind":"proxy","argv":"fruit b"}' }
        _complete_echo() { echo '{"kind":"proxy","argv":"echo d"}' }
        _complete_ls() { sleep 60 }
        other() { touch ran }
        setopt --invoke_program_for_autocomplete
        "#,
    );
    let mut terminal = Terminal::open(&scratch);
    terminal.enter("fruit x b\t", "got x ban ana").enter("cat asked", "--complete -- fruit x b");
    terminal.enter("snack b\t", "got ripe ban ana").enter("find t\t", "found target");
    terminal.enter("time fruit b\t", "got ban ana").enter("echo de\t", "deep/");
    terminal.enter("ls de\t", "target").enter("umask 22; umask --sy\t", "o=rx").enter("echo ${length_of\tv}", "0");
    terminal.press("other de\t").see("deep/").press("\x15fruit $(touch ran) b\t").see("ana");
    assert!(!scratch.path().join("ran").exists());
}

#[test]
fn the_history_survives_two_shells_and_a_crash() {
    let scratch = Scratch::new();
    let file = scratch.write(".shlingo_history", "old\ncut sho");
    let (mut first, mut second) = (Terminal::open(&scratch), Terminal::open(&scratch));
    first.enter("seq 1", "1");
    second.press("if true {\r").see("\n").see("> ").enter("seq 2 }", "2");
    first.enter("seq 3", "3");
    drop((first, second));
    assert_eq!(std::fs::read_to_string(file).unwrap(), "old\ncut sho\nseq 1\nif true {\n\tseq 2 }\nseq 3\n");
}

/// The file is as the first release wrote it. Every later one must read it the same.
#[test]
fn the_first_format_of_the_history_is_read() {
    let scratch = Scratch::new();
    scratch.write("history", "echo one\nfor (a b) {\n\t\techo $it\n\t\n\t}\necho é\n");
    let done = scratch.pipe(&["run", "--interactive", "--history", "history"], "!2\n!3\n!1\n");
    assert_eq!(done.expect(0).stdout, "a\nb\né\none\n");
}
