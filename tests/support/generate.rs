//! Seeded inputs: programs grown from templates, and texts edited at random.

use fastrand::Rng;
use shlingo::Language;

/// A letter and what `«letter»` may become. The first choice of each must lead to an end.
type Templates = &'static [(char, &'static [&'static str])];

#[rustfmt::skip]
const YASH: Templates = &[
    ('L', &["«C»", "«C»«;»«L»", "«C» & «L»", "«C» && «L»", "«C» ||\n«L»", "«C» | «C»", "! «C»", "«C» # note\n«L»"]),
    (';', &["; ", "\n", ";\n\n", " \\\n; "]),
    ('C', &["echo «W»", "a=«W» «W» «W»", "«W» «R» «W»", "«R»", "«B»", "«B» «R»", "f() «B»", "function «W» «B»", "a=(«W»\n«W»)",
        "cat <<E\nx«W»\nE\n:", "cat <<-'E' «R»\n\t«W»\n\tE\n:"]),
    ('B', &["{ «L»«;»}", "( «L»)", "if «L»«;»then «L»«;»fi", "if «L»«;»then «L»«;»elif «L»«;»then «L»«;»else «L»«;»fi",
        "while «L»«;»do «L»«;»done", "until «L»«;»do «L»«;»done", "for i in «W» «W»«;»do «L»«;»done", "for i do «L»«;»done",
        "case «W» in «W») «L»;; («W»|«W») «L»«;»esac", "case «W»\nin\nesac", "[[ «T» ]]"]),
    ('T', &["«W»", "-n «W»", "«W» = «W»", "«W» < «W»", "! «T»", "( «T» )", "«T» && «T»", "«T» || «T»", "«W» =~ «W»", "a =~ («W» b)|«W»"]),
    ('R', &[">«W»", "2>&1", "<«W»", ">>«W»", "<>«W»", ">|«W»", "<<<«W»", "<(«L»)", "3>>|4"]),
    ('W', &["a", "b1", "é", "-x", "fi", "in", "«W»«W»", "'a b'", "\"«Q»\"", "\\;", "«X»", "«X»", "*.c", "a\\\nb"]),
    ('Q', &["x y", "«Q»«Q»", "«X»", "\\\"", "\\q", "'", "$"]),
    ('X', &["$a", "$1", "$@", "${a}", "${#a}", "${a:-«W»}", "${a##«W»}", "${a/«W»/«W»}", "${a[«W»,«W»]}", "${«X»%«W»}", "$( «L»)",
        "$((1+(«X»)))", "$((«L») )", "`echo a`"]),
];

#[rustfmt::skip]
const YASH_PIECES: &[&str] = &[
    " ", " ", "\n", "\t", "\\\n", "\\", "'", "\"", "`", "$", "${", "}", "{ ", "$(", "$((", "(", ")", "))", "[", "]", ";", ";;", "&", "&&", "|",
    "||", "<", ">", "<<", "<<-", "<<E", "\nE\n", "2", "#", "=", "a=", "!", " ! ", ":", "-", "/", "%", ",", "@", "?", "if ", " then ", " fi",
    " else ", " elif ", "for ", " in ", " do ", " done", "case ", " esac", "while ", "function ", "[[ ", " ]]", " =~ ", "()", "é", "\u{3000}", "\r",
];

#[rustfmt::skip]
const BASH: Templates = &[
    ('L', &["«C»", "«C»«;»«L»", "«C» & «L»", "«C» && «L»", "«C» ||\n«L»", "«C» | «C»", "«C» |& «C»", "! «C»", "time -p «C»", "«C» # note\n«L»"]),
    (';', &["; ", "\n", ";\n\n", " \\\n; "]),
    ('C', &["echo «W»", "a=«W» «W» «W»", "«W» «R» «W»", "«R»", "«B»", "«B» «R»", "f() «B»", "a-b () «B»", "function «W» «B»", "a=(«W»\n«W»)",
        "a+=([«A»]=«W» «W»)", "a[«A»]+=«W»", "local -a a=(«W») «W»", "coproc «C»", "coproc n «B»", "cat <<E\nx«W»\nE\n:", "cat <<-'E' «R»\n\t«W»\n\tE\n:"]),
    ('B', &["{ «L»«;»}", "( «L»)", "if «L»«;»then «L»«;»fi", "if «L»«;»then «L»«;»elif «L»«;»then «L»«;»else «L»«;»fi",
        "while «L»«;»do «L»«;»done", "for i in «W» «W»«;»do «L»«;»done", "select i«;»{ «L»«;»}", "for ((«A»; «A»;))«;»do «L»«;»done",
        "case «W» in «W») «L»;;& («W»|«W») «L»«;»esac", "case «W»\nin\nesac", "[[ «T» ]]", "[[\n«T» ]]", "((«A»))", "((«L») )"]),
    ('T', &["«W»", "-v «W»", "«W» == «W»", "«W» < «W»\n", "! «T»", "( «T» )", "«T» &&\n«T»", "«T» || «T»", "«W» =~ «W»", "a =~ («W» b)|«W»"]),
    ('R', &[">«W»", "2>&1", "<«W»", "&>«W»", "&>>«W»", "{a}>«W»", ">|«W»", "<<<«W»", "< <(«L»)"]),
    ('W', &["a", "b1", "é", "-x", "fi", "in", "«W»«W»", "'a b'", "\"«Q»\"", "$\"«Q»\"", "$'a\\'b'", "\\;", "«X»", "«X»", "*.c", "a\\\nb", "@(«W»|b c)", ">( «L»)"]),
    ('Q', &["x y", "«Q»«Q»", "«X»", "\\\"", "\\q", "'", "$"]),
    ('X', &["$a", "$1", "$@", "${a}", "${#a[@]}", "${!a}", "${a:-«W»}", "${a##«W»}", "${a/«W»/«W»}", "${a[«A»]}", "${a: «A»:«A»}", "${a^^}", "${a@Q}",
        "$( «L»)", "$((«A»))", "$[«A»]", "$((«L») )", "`echo a`"]),
    ('A', &["1", "i", "i++", "«A» + «A»", "«A»<<«A»", "(«A»)", "«A» ? «A» : «A»", "a[«A»]", "«X»", "16#f"]),
];

#[rustfmt::skip]
const BASH_PIECES: &[&str] = &[
    " ", " ", "\n", "\t", "\\\n", "\\", "'", "\"", "`", "$", "${", "}", "{ ", "$(", "$((", "$[", "(", "((", ")", "))", "[", "]", ";", ";;", "&", "&&", "|",
    "||", "<", ">", "<(", "<<", "<<-", "<<E", "\nE\n", "2", "#", "=", "a=", "+=", "a[", "!", " ! ", ":", "-", "/", "%", "@", "@(", "?", "if ", " then ", " fi",
    " else ", "for ", " in ", " do ", " done", "case ", " esac", "while ", "function ", "time ", "coproc ", "declare ", "[[ ", " ]]", " =~ ", "()", "é", "\r",
];

#[rustfmt::skip]
const DASH: Templates = &[
    ('L', &["«C»", "«C»«;»«L»", "«C» & «L»", "«C» && «L»", "«C» ||\n«L»", "«C» | «C»", "! «C»", "«C» # note\n«L»"]),
    (';', &["; ", "\n", ";\n\n", " \\\n; "]),
    ('C', &["echo «W»", "a=«W» «W» «W»", "«W» «R» «W»", "«R»", "«B»", "«B» «R»", "f() «C»", "function f «B»", "[[ «W» && «W» ]]",
        "cat <<E\nx«W»\nE\n:", "cat <<-'E' «R»\n\t«W»\n\tE\n:"]),
    ('B', &["{ «L»«;»}", "( «L»)", "if «L»«;»then «L»«;»fi", "if «L»«;»then «L»«;»elif «L»«;»then «L»«;»else «L»«;»fi",
        "while «L»«;»do «L»«;»done", "for i in «W» «W»«;»do «L»«;»done", "for i do «L»«;»done",
        "case «W» in «W») «L»;; («W»|«W») «L»«;»esac", "case «W»\nin\nesac"]),
    ('R', &[">«W»", "2>&1", "<«W»", ">>«W»", "<>«W»", ">|«W»", "&>«W»"]),
    ('W', &["a", "b1", "é", "-x", "fi", "in", "«W»«W»", "'a b'", "\"«Q»\"", "$'a'", "\\;", "«X»", "«X»", "*.c", "a\\\nb"]),
    ('Q', &["x y", "«Q»«Q»", "«X»", "\\\"", "\\q", "'", "$"]),
    ('X', &["$a", "$1", "$@", "${a}", "${#a}", "${a:-«W»}", "${a##«W»}", "$( «L»)", "$((1+(«X»)))", "`echo a`"]),
];

#[rustfmt::skip]
const KAKOUNE: Templates = &[
    ('L', &["t «W» «W»", "t «W»«W»; «L»", "«L»\n«L»", "t «W» \\\n «W» # note\n«L»", "def f «B»", "try «B» catch «B»", "eval «W» «W»", "nop %sh{ echo «T» }"]),
    ('B', &["nop", "%{ «L» }", "%[\n«L»\n]", "'«L»'", "\"«L»\"", "%~«L»~"]),
    ('W', &["a", "é", "a\\ b", "\\%a", "a'b", "'«T»'", "\"«Q»\"", "%{«T»}", "%(«T»)", "%<«T»>", "%|«T»|", "%§«T»§", "%opt{x}", "%arg{@}"]),
    ('Q', &["x", "«Q» «Q»", "%%", "\"\"", "%{«T»}", "%/«T»/", "%opt{x}", "\\"]),
    ('T', &["x", "«T» «T»", "''", "||", "{«T»}", "(«T»)", "\n", ";", "#", "\\", "§§"]),
];

#[rustfmt::skip]
const KAKOUNE_PIECES: &[&str] = &[
    " ", " ", "\n", "\t", "\x0c", "\r", "\\", "\\\n", "'", "''", "\"", "\"\"", "%", "%%", "%{", "{", "}", "(", ")", "[", "]", "<", ">", ";", "#", "|", "§",
    "é", "1", "a", "A", "\u{a0}", "%opt{x}", "%sh{", "-", "eval ", "def f ",
];

#[rustfmt::skip]
const PEPPER: Templates = &[
    ('L', &["«U»", "«U»\n«U»", "syntax \"**/*.x\"\n«C»"]),
    ('U', &["syntax.rules('*.x', {})", "syntax.rules(\"*\", {«F», «F»;})", "-- note\nsyntax.rules([[*]], { «F» --[=[ a ]=] })"]),
    ('F', &["keyword = {\"«P»\"}", "['type'] = {'«P»', [==[«P»]==],}", "comment = {'\\x61«P»\\u{e9}\\z  «P»'}", "text = {}"]),
    ('C', &["syntax keywords a|b", "«C»\n«C»", "syntax strings \"«P»|«P»\" # note", "syntax comments {«P»}", "syntax texts @'«P»'", "map a b"]),
    ('P', &["a", "é", "«P»«P»", "%d", ".", "$", "%(", "[«P»«P»]", "[!ab]", "(«P»)", "(!a%w)", "{«P»}", "{«P»!«P»}"]),
];

#[rustfmt::skip]
const PEPPER_PIECES: &[&str] = &[
    " ", "\n", "\r", "\\", "'", "\"", "%", "!", "|", "^", "$", ".", "{", "}", "(", ")", "[", "]", "[[", "]]", "=", ",", ";", "#", "--", "@", "@a(b)", "é",
    "\\200", "syntax ", "keyword", "keywords ",
];

#[rustfmt::skip]
const TERMPOSE: Templates = &[
    ('L', &["«I»", "«L»\n«L»", "«O»\n\t«I»", "«O»\n  «O»\n    «I»\n\n  «I»", "«I» \"\n\ta\n\t\n\t (b", "«I»\r\n \r«I»"]),
    ('O', &["«I»", "«I»:", "(«I»", "«W»(«O»", "«I» «O»", "\"a b"]),
    ('I', &["«W»", "«I» «I»", "«W»:«I»", "«W» : «I»"]),
    ('W', &["a", "é", "a\\tb", "\"x (y\"", "\"\"", "(«I»)", "(«I»:)", "()", "«W»(«I»)", "«W»\"q\""]),
];

const TERMPOSE_PIECES: &[&str] =
    &[" ", "\t", "\n", "\n\t", "\n ", "\r", "\r\n", "\\", "\"", "\"\n", "(", ")", ":", "a", "é", "\0"];

#[rustfmt::skip]
const SERENITY: Templates = &[
    ('L', &["«C»", "«C»«;»«L»", "«C» & «L»", "«C» && «C»", "«C» || «C»", "«C» | «C»", "k=«W» «L»", "f(a b) «B»", "echo a # note\n«L»"]),
    (';', &["; ", "\n", ";\n\n", " \\\n; "]),
    ('C', &["echo «W»", "a «W» «W»", "a «R» «W»", "«B»", "if «C» «B»", "if «C» «B»«E»", "for x in «W» «B»", "for index i x in «W»\n«B»",
        "loop { «L»«;»break }", "match «W» as v {\n«W» | «W» as (a) «B»\n(?<n>a) «B» }", "{ echo <<~E\n x$a\n E\n}"]),
    ('E', &[" else «B»", "\nelse «B»", " else if «C» «B»«E»"]),
    ('B', &["{ a }", "{ «L» }", "{\n«L»\n}", "{}"]),
    ('R', &[">«W»", "2>&1", "< «W»", ">>«W»", "3>&-"]),
    ('W', &["a", "é", "«W»«W»", "'a b'", "\"«Q»\"", "\\;", "«X»", "*.c", "(«W»  «W»)", "{«W»,«W»}", "{1..«W»}", "~/a", "$\"«Q»\""]),
    ('Q', &["x y", "«Q»«Q»", "«X»", "\\x41", "\\\"", "'"]),
    ('X', &["$a", "$*", "$a[«W»,1]", "$a[1..«W»]", "${length «W»}", "$(«C»)"]),
];

#[rustfmt::skip]
const SERENITY_PIECES: &[&str] = &[
    " ", " ", "\n", "\t", "\\\n", "\\", "'", "\"", "$", "${", "$(", "{", "{ ", "}", "(", ")", "[", "]", ",", "..", ";", "&", "&&", "|", "||", "<", ">",
    "<<-E", "<<~'E'", "\nE\n", "2", "#", "=", "k=", "*", "~", "if ", " else ", "for ", " in ", "loop ", "match ", " as ", "break ", "(?:", "f()", "é",
];

fn material(language: Language) -> (Templates, &'static [&'static str]) {
    match language {
        Language::Yash | Language::Posix => (YASH, YASH_PIECES),
        Language::Bash | Language::Bats => (BASH, BASH_PIECES),
        Language::Dash | Language::Busybox => (DASH, YASH_PIECES),
        Language::Kakoune => (KAKOUNE, KAKOUNE_PIECES),
        Language::Serenity => (SERENITY, SERENITY_PIECES),
        Language::Pepper => (PEPPER, PEPPER_PIECES),
        Language::Termpose => (TERMPOSE, TERMPOSE_PIECES),
        _ => panic!("no templates for {language}"),
    }
}

/// A program that is mostly valid.
pub fn program(language: Language, random: &mut Rng) -> String {
    fn grow(template: &str, templates: Templates, fuel: &mut usize, random: &mut Rng, text: &mut String) {
        let mut characters = template.chars();
        while let Some(character) = characters.next() {
            if character != '«' {
                text.push(character);
                continue;
            }
            let (letter, _) = (characters.next().unwrap(), characters.next());
            let choices = templates.iter().find(|(name, _)| *name == letter).unwrap().1;
            *fuel = fuel.saturating_sub(1);
            grow(choices[if *fuel == 0 { 0 } else { random.usize(..choices.len()) }], templates, fuel, random, text);
        }
    }
    let mut text = String::new();
    grow("«L»\n", material(language).0, &mut random.usize(3..30), random, &mut text);
    text
}

/// `text` after a few insertions, deletions, copies and cuts.
pub fn mutate(language: Language, text: &str, random: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..4) {
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let end = text.ceil_char_boundary(start + random.usize(1..5));
        let piece = *random.choice(material(language).1).unwrap();
        match random.u8(..10) {
            0..4 => text.insert_str(start, piece),
            4..6 => text.replace_range(start..end, ""),
            6..8 => text.replace_range(start..end, piece),
            8 => text.insert_str(start, &text.clone()[start..end]),
            _ => text.truncate(start),
        }
    }
    text
}

/// The input of one round: a program as grown, one that was edited, or one of `samples` edited.
pub fn input(language: Language, samples: &[String], seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    match seed % 4 {
        0 => program(language, random),
        1 => mutate(language, &program(language, random), random),
        _ => mutate(language, &samples[random.usize(..samples.len())], random),
    }
}

/// Takes ever smaller pieces out of `text` for as long as it stays `interesting`.
pub fn shrink(text: &str, interesting: impl Fn(&str) -> bool) -> String {
    let mut text: Vec<char> = text.chars().collect();
    for width in [16, 8, 5, 4, 3, 2, 1, 2, 1] {
        let mut start = 0;
        while start + width <= text.len() {
            let shorter = [&text[..start], &text[start + width..]].concat();
            if interesting(&String::from_iter(&shorter)) {
                text = shorter;
            } else {
                start += 1;
            }
        }
    }
    String::from_iter(text)
}
