//! A pseudo-terminal for a program that draws on the whole screen.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(60);

/// How long a program gets to react, before the same keys are pressed again.
const PAUSE: Duration = Duration::from_millis(400);

pub struct Terminal {
    keyboard: File,
    output: Receiver<Vec<u8>>,
    /// All that the program has written.
    written: Vec<u8>,
    program: Child,
}

impl Terminal {
    pub fn run(command: &mut Command) -> Self {
        let size = nix::pty::Winsize { ws_row: 40, ws_col: 240, ws_xpixel: 0, ws_ypixel: 0 };
        let pty = nix::pty::openpty(&size, None).unwrap();
        let device = || pty.slave.try_clone().unwrap();
        let program = command.env("TERM", "xterm").stdin(device()).stdout(device()).stderr(device()).spawn().unwrap();
        let (keyboard, (sender, output)) = (File::from(pty.master), channel());
        let mut device = keyboard.try_clone().unwrap();
        std::thread::spawn(move || {
            let mut block = [0; 4096];
            while let Ok(count @ 1..) = device.read(&mut block) {
                // Editors ask what kind of terminal this is, and wait for the answer.
                if block[..count].windows(3).any(|bytes| bytes == b"\x1b[c") {
                    _ = device.write_all(b"\x1b[?62c");
                }
                _ = sender.send(block[..count].to_vec());
            }
        });
        Self { keyboard, output, written: Vec::new(), program }
    }

    pub fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// Presses `keys` again and again, until `holds` is true of the text that has been drawn.
    #[track_caller]
    pub fn wait_until(&mut self, what: &str, keys: &str, holds: impl Fn(&str) -> bool) {
        let (started, mut pressed) = (Instant::now(), None::<Instant>);
        loop {
            if pressed.is_none_or(|pressed| pressed.elapsed() > PAUSE) {
                self.press(keys);
                pressed = Some(Instant::now());
            }
            std::thread::sleep(Duration::from_millis(50));
            self.written.extend(self.output.try_iter().flatten());
            let drawn = printable(&String::from_utf8_lossy(&self.written));
            if holds(&drawn) {
                return;
            }
            let goes_on = started.elapsed() < PATIENCE && self.program.try_wait().unwrap().is_none();
            assert!(goes_on, "gave up waiting until {what}: {}", &drawn[..drawn.floor_char_boundary(4000)]);
        }
    }

    #[track_caller]
    pub fn wait_to_see(&mut self, text: &str, keys: &str) {
        self.wait_until(&format!("{text:?} is shown"), keys, |drawn| drawn.contains(&printable(text)));
    }

    /// Lets the program end by itself, so that it stops the servers that it has started.
    #[track_caller]
    pub fn quit(mut self, keys: &str) {
        let started = Instant::now();
        while self.program.try_wait().unwrap().is_none() {
            assert!(started.elapsed() < PATIENCE, "the program does not end");
            _ = self.keyboard.write_all(keys.as_bytes());
            std::thread::sleep(PAUSE / 4);
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.program.kill();
        _ = self.program.wait();
    }
}

/// `output` without control sequences and without blanks, for which a program may move the cursor instead.
fn printable(output: &str) -> String {
    let mut pieces = output.split('\x1b');
    let first = pieces.next();
    let texts = pieces.map(|piece| match piece.strip_prefix('[') {
        Some(rest) => rest.split_once(|last| ('@'..='~').contains(&last)).map_or("", |(_, text)| text),
        None => piece.strip_prefix("(B").unwrap_or_default(),
    });
    first.into_iter().chain(texts).flat_map(str::chars).filter(|it| !it.is_whitespace() && !it.is_control()).collect()
}
