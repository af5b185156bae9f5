//! What holds for any text, tried on seeded inputs. `SHLINGO_ROUNDS` and `SHLINGO_SEED` choose others.

mod support;

use std::panic::catch_unwind;

use shlingo::{Language, Options};
use support::invariants::assert_invariants;
use support::{corpus, generate, rounds};

/// Fails with the shortest form of `text` on which the invariants still break.
fn assert_holds(language: Language, text: &str, options: &Options) {
    let breaks =
        |text: &str| catch_unwind(|| assert_invariants(text, &shlingo::check(language, text, options))).is_err();
    assert!(!breaks(text), "{language} breaks on {:?}", generate::shrink(text, breaks));
}

#[test]
fn generated_and_edited_texts_give_sound_trees() {
    for &language in Language::ALL {
        let samples = corpus::inputs(language);
        for seed in rounds(800) {
            assert_holds(language, &generate::input(language, &samples, seed), &Options::default());
        }
    }
}

#[test]
fn corpus_cases_cut_anywhere_give_sound_trees() {
    for &language in Language::ALL {
        for text in corpus::inputs(language) {
            for (cut, _) in text.char_indices() {
                assert_holds(language, &text[..cut], &Options::default());
            }
        }
    }
}

#[test]
fn any_aliases_give_sound_trees() {
    let samples = corpus::inputs(Language::Yash);
    for seed in rounds(800) {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut value = |start: &str| generate::mutate(Language::Yash, start, random);
        let options = Options::default()
            .alias("echo", value("a b1 "))
            .alias("a", value("echo $(a)"))
            .global_alias("b1", value("é a"));
        assert_holds(Language::Yash, &generate::input(Language::Yash, &samples, seed), &options);
    }
}

/// pest is given a long line in pieces, and no cut between two of them may show.
#[test]
fn words_before_a_text_do_not_change_its_leaves() {
    for language in [Language::Yash, Language::Kakoune, Language::Termpose] {
        for text in corpus::inputs(language) {
            let leaves = |words: usize| {
                let tree = shlingo::parse(language, "a ".repeat(words) + "a " + &text).tree;
                let after = tree.root().leaves().filter(|leaf| leaf.range().start > 2 * words);
                after.map(|leaf| (leaf.kind(), leaf.text().to_owned())).collect::<Vec<_>>()
            };
            let expected = leaves(1);
            for words in (44..=50).chain(94..=100) {
                assert_eq!(leaves(words), expected, "{language}, {words} words before {text:?}");
            }
        }
    }
}
