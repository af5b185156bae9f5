//! Termpose data through the library: the printer, positions and serde.

mod support;

use shlingo::termpose::{Term, print, read};

fn any_term(depth: usize, random: &mut fastrand::Rng) -> Term {
    let pieces = ["a", "word", "é", " ", "\t", "\n", "\n", "\r", "\"", "\\", ":", "(", ")", "\0", "\u{feff}", "12"];
    if depth == 0 || random.u8(..5) < 2 {
        let choices = if random.bool() { &pieces[..3] } else { &pieces };
        return Term::atom((0..random.usize(..6)).filter_map(|_| random.choice(choices).copied()).collect::<String>());
    }
    Term::list((0..random.usize(..5)).map(|_| any_term(depth - 1, random)))
}

#[test]
fn what_is_printed_reads_back_the_same() {
    for seed in support::rounds(3000) {
        let random = &mut fastrand::Rng::with_seed(seed);
        let terms: Vec<_> = (0..random.usize(..4)).map(|_| any_term(4, random)).collect();
        let text = print(&terms, random.usize(..100));
        assert_eq!(read(&text), Ok(terms), "seed {seed} printed {text:?}");
    }
}

#[test]
fn the_printer_indents_what_does_not_fit() {
    let terms = read(
        "(job (name build) (env (cc gcc) (jobs 4)) (script \"make\\nmake test\") (on push pull-request schedule))",
    );
    let expected = "job\n\tname build\n\tenv\n\t\tcc gcc\n\t\tjobs 4\n\tscript \"\n\t\tmake\n\t\tmake test\n\
        \ton\n\t\tpush\n\t\tpull-request\n\t\tschedule\n";
    assert_eq!(print(&terms.unwrap(), 24), expected);
}

#[test]
fn terms_keep_their_places() {
    let text = "a k:\"v\"\n\t(b c)\nd\n";
    let terms = read(text).unwrap();
    let [head, beneath] = terms[0].as_list().unwrap() else { panic!("{terms:?}") };
    let written = [&terms[0], head, &head.as_list().unwrap()[1], beneath, &terms[1]].map(|term| &text[term.range()]);
    assert_eq!(written, ["a k:\"v\"\n\t(b c)", "a k:\"v\"", "k:\"v\"", "(b c)", "d"]);
}

#[cfg(feature = "serde")]
mod values {
    use std::collections::BTreeMap;

    use serde::{Deserialize, Serialize};
    use shlingo::termpose::{from_str, to_string};

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Settings {
        title: String,
        server: Server,
        backup: Option<Server>,
        shapes: Vec<Shape>,
        mode: Shape,
        grid: Vec<Vec<Option<i8>>>,
        limits: BTreeMap<String, (f32, bool)>,
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Server {
        host: String,
        port: u16,
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    enum Shape {
        Dot,
        Circle(u8),
        Line(u8, u8),
        Box { side: u8 },
    }

    #[test]
    fn a_value_reads_back_the_same() {
        let settings = Settings {
            title: "two words".to_owned(),
            server: Server { host: "example.org".to_owned(), port: 80 },
            backup: None,
            shapes: vec![Shape::Dot, Shape::Circle(1), Shape::Line(2, 3), Shape::Box { side: 4 }],
            mode: Shape::Circle(5),
            grid: vec![vec![], vec![Some(-1)], vec![None, Some(2)]],
            limits: BTreeMap::from([("load".to_owned(), (0.5, true))]),
        };
        let text = to_string(&settings).unwrap();
        let expected = "title \"two words\"\nserver\n\thost example.org\n\tport 80\nshapes Dot Circle:1 (Line 2 3) Box:side:4\n\
            mode Circle 5\ngrid () (-1) (() 2)\nlimits (load 0.5 true)\n";
        assert_eq!(text, expected);
        assert_eq!(from_str(&text), Ok(settings));
    }

    #[test]
    fn errors_name_their_place() {
        let error = |text| from_str::<BTreeMap<String, Server>>(text).unwrap_err().to_string();
        assert_eq!(error("é host:a port:-1"), "line 1, column 15: expected a whole number from 0 to 65535, found `-1`");
        assert_eq!(error("a\r\thost a\r\tprot 1"), "line 3, column 2: unknown field `prot`, expected `host` or `port`");
        assert_eq!(error("a host:a port:1\nb host:b"), "line 2, column 3: missing field `port`");
        assert!(error("a\n\thost a b\n").starts_with("line 2, column 7: expected a string, found 2 items"));
        assert_eq!(error("a\nb)"), "line 2, column 2: this `)` has no `(` on its line");
    }

    #[test]
    fn a_value_that_would_read_back_as_none_is_refused() {
        assert!(to_string(&[Some(Vec::<u8>::new())]).unwrap_err().to_string().contains("`None`"));
    }
}
