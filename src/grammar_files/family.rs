//! Groups the grammar files into families: a grammar with all the dialects that extend it.
//!
//! The members of a family share their numbers for rules and terminals, so one piece of Rust can serve them all.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Outcome;
use super::commands::Commands;
use super::inheritance::{self, Rule};
use super::piece::{Directive, File};
use super::words::{self, Words};

/// The files that share a stem, with all that they inherit.
pub struct Member {
    pub stem: String,
    /// Its own files.
    pub pest: Option<Rc<File>>,
    pub lalrpop: Option<Rc<File>>,
    /// The stem of the grammar that it extends.
    pub base: Option<String>,
    /// Set by `@language` for a language that has no Rust of its own.
    pub language: Option<Directive>,
    /// The names of that language's files, each with at most one `*`.
    pub file_patterns: Vec<String>,
    pub word_rules: Vec<Rule>,
    pub commands: Commands,
}

pub struct Family {
    /// Each comes after the one that it extends.
    pub members: Vec<Member>,
}

pub fn families(files: impl IntoIterator<Item = File>) -> Outcome<Vec<Family>> {
    let mut waiting = members(files)?;
    let roots: Vec<_> = waiting.extract_if(.., |member| member.base.is_none()).collect();
    let families = roots.into_iter().map(|root| Family::gather(root, &mut waiting)).collect::<Outcome<_>>()?;
    match waiting.first().and_then(|stray| stray.files().next().zip(stray.base.as_ref())) {
        Some((file, base)) => Err(format!("{}:1: there is no grammar `{base}` that this one can extend", file.path)),
        None => Ok(families),
    }
}

fn members(files: impl IntoIterator<Item = File>) -> Outcome<Vec<Member>> {
    let mut by_stem = BTreeMap::new();
    for file in files.into_iter().map(Rc::new) {
        let name = file.path.rsplit('/').next().unwrap_or_default();
        if let Some((stem, extension @ ("pest" | "lalrpop"))) = name.rsplit_once('.') {
            if !is_identifier(stem) {
                return Err(format!("{}:1: the name of a grammar has only small letters, digits and `_`", file.path));
            }
            let member = by_stem.entry(stem.to_owned()).or_insert_with(|| Member::new(stem));
            *(if extension == "pest" { &mut member.pest } else { &mut member.lalrpop }) = Some(Rc::clone(&file));
            Directive::of_header(&file).into_iter().try_for_each(|directive| member.obey(directive))?;
        }
    }
    Ok(by_stem.into_values().collect())
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
}

impl Member {
    fn new(stem: &str) -> Self {
        Self {
            stem: stem.to_owned(),
            pest: None,
            lalrpop: None,
            base: None,
            language: None,
            file_patterns: Vec::new(),
            word_rules: Vec::new(),
            commands: Commands::default(),
        }
    }

    fn obey(&mut self, directive: Directive) -> Outcome<()> {
        match &*directive.name {
            "extends" => self.base = Some(directive.argument),
            "language" if is_identifier(&directive.argument) => self.language = Some(directive),
            "language" => {
                return Err(directive.place.fault("a language's name has only small letters, digits and `_`"));
            }
            "files" => self.file_patterns.extend(directive.argument.split_whitespace().map(str::to_owned)),
            _ => return Err(directive.unknown()),
        }
        Ok(())
    }

    pub fn files(&self) -> impl Iterator<Item = &Rc<File>> {
        self.pest.iter().chain(&self.lalrpop)
    }

    fn read_own_rules(&mut self) -> Outcome<()> {
        if let Some(file) = &self.pest {
            inheritance::extend(&mut self.word_rules, &words::read(file)?)?;
        }
        match &self.lalrpop {
            Some(file) => self.commands.extend(&Commands::read(file)?),
            None => Ok(()),
        }
    }

    pub fn words(&self) -> Outcome<Words> {
        Words::join(&self.word_rules)
    }

    /// The number of the terminal in a `@terminal` or `@context`, among those of the `family`.
    pub fn terminal(&self, Directive { argument, place, .. }: &Directive, family: &[&str]) -> Outcome<u8> {
        let is_declared = self.commands.terminals.iter().any(|terminal| terminal.name == *argument);
        let number = family.iter().position(|name| name == argument).filter(|_| is_declared);
        number
            .map(|number| number as u8)
            .ok_or_else(|| place.fault(format!("the command grammar has no terminal `{argument}`")))
    }
}

impl Family {
    fn gather(mut root: Member, waiting: &mut Vec<Member>) -> Outcome<Self> {
        root.read_own_rules()?;
        let mut family = Self { members: vec![root] };
        while let Some((index, base)) =
            waiting.iter().enumerate().find_map(|(index, member)| Some((index, family.base_of(member)?)))
        {
            let (word_rules, commands) = (base.word_rules.clone(), base.commands.clone());
            let mut dialect = Member { word_rules, commands, ..waiting.remove(index) };
            dialect.read_own_rules()?;
            family.members.push(dialect);
        }
        Ok(family)
    }

    pub fn base_of(&self, dialect: &Member) -> Option<&Member> {
        self.members.iter().find(|member| Some(&member.stem) == dialect.base.as_ref())
    }

    /// `member`, the grammar that it extends, and so on.
    pub fn lineage<'f>(&'f self, member: &'f Member) -> impl Iterator<Item = &'f Member> {
        std::iter::successors(Some(member), |member| self.base_of(member))
    }

    /// The names of all the members' terminals. A terminal's number is its place here.
    pub fn terminal_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for terminal in self.members.iter().flat_map(|member| &member.commands.terminals) {
            if !names.contains(&&*terminal.name) {
                names.push(&*terminal.name);
            }
        }
        names
    }
}
