# shlingo tells the languages apart itself, so the hooks take every text file.
- id: shlingo-check
  name: shlingo check
  description: Reports what is wrong in sh, bash, bats, yash, Kakoune, SerenityOS Shell, Pepper and Termpose files.
  entry: shlingo check --skip-unknown
  language: rust
  types: [text]
  require_serial: true
- id: shlingo-fmt
  name: shlingo fmt
  description: Formats sh, bash, bats, yash, Kakoune, SerenityOS Shell and Termpose files.
  entry: shlingo fmt --skip-unknown
  language: rust
  types: [text]
  require_serial: true
