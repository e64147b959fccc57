//! Reads the declarations that a compiler lists for a file, in the notation of OCaml or SML.

use std::sync::LazyLock;

use regex::Regex;

use crate::value::WrittenType;

/// The words that start a declaration. `skip` and `keep` are for the listings that scripts make.
const STARTS: [&str; 18] = [
    "val",
    "external",
    "type",
    "eqtype",
    "datatype",
    "and",
    "withtype",
    "exception",
    "module",
    "structure",
    "signature",
    "functor",
    "class",
    "include",
    "infix",
    "infixr",
    "skip",
    "keep",
];
const MAX_NESTING: usize = 40;

static TOKEN: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r#""(?:[^"\\]|\\.)*"|'*[\pL_][\pL\pN_'.]*|->|\S"#).ok());

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Named(String, Vec<Self>),
    Tuple(Vec<Self>),
    Union(Vec<Self>),
    Record(Vec<(String, Self)>),
    Function(Vec<Self>, Box<Self>),
}

#[derive(Clone, Debug)]
pub enum Body {
    Abstract,
    Alias(Shape),
    /// Each constructor, with what it holds.
    Variants(Vec<(String, Option<Shape>)>),
}

/// An argument or a result.
#[derive(Clone, Debug)]
pub struct Part {
    pub label: String,
    pub shape: Shape,
    /// Its type as the compiler wrote it.
    pub text: String,
}

#[derive(Clone, Debug)]
pub enum Declared {
    /// The arguments, and last the result.
    Value(Vec<Part>),
    Type {
        parameters: Vec<String>,
        body: Body,
    },
    Exception(Option<Shape>),
    /// Why it cannot be graded.
    Skipped(String),
    /// Code that every starter has.
    Kept,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: String,
    /// The dotted path of the module that holds it. It is empty at the top level.
    pub module: String,
    pub declared: Declared,
    /// How a starter writes it. It is empty for a function whose stub must be made.
    pub source: String,
}

/// Lines that are no part of a declaration, such as warnings, are passed over.
pub fn read(listing: &str) -> Vec<Declaration> {
    let mut is_declaration = false;
    let lines = listing.lines().filter(|line| {
        if !line.starts_with(char::is_whitespace) && !line.is_empty() {
            is_declaration = line.split(' ').next().is_some_and(|first| STARTS.contains(&first));
        }
        is_declaration
    });
    let text = Vec::from_iter(lines).join("\n");
    let tokens = TOKEN
        .iter()
        .flat_map(|token| token.find_iter(&text))
        .map(|one| (one.as_str(), one.start()));
    let mut reader =
        Reader { text: &text, tokens: tokens.collect(), at: 0, nesting: 0, signatures: Vec::new() };
    let mut all = Vec::new();
    while reader.at < reader.tokens.len() {
        all.extend(reader.until_end());
    }
    all
}

struct Reader<'a> {
    text: &'a str,
    /// Each with its offset.
    tokens: Vec<(&'a str, usize)>,
    at: usize,
    nesting: usize,
    signatures: Vec<(String, Vec<Declaration>)>,
}

impl<'a> Reader<'a> {
    fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.at + ahead).map_or("", |token| token.0)
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek(0);
        self.at += usize::from(!token.is_empty());
        token
    }

    fn take(&mut self, token: &str) -> bool {
        self.peek(0) == token && !self.next().is_empty()
    }

    fn is_at_boundary(&self) -> bool {
        // A function may be called `keep` or `skip`, so those count only at the start of a line.
        let starts_line =
            || self.tokens[self.at].1 == 0 || self.text[..self.tokens[self.at].1].ends_with('\n');
        match self.peek(0) {
            "" | "end" => true,
            "skip" | "keep" => starts_line(),
            token => STARTS.contains(&token),
        }
    }

    fn name(&mut self) -> Option<String> {
        let is_name = self.peek(0).starts_with(|c: char| c.is_alphabetic() || "_'".contains(c));
        (is_name && !self.is_at_boundary() && self.peek(0) != "of").then(|| self.next().into())
    }

    fn quoted(&mut self) -> Option<String> {
        serde_json::from_str(self.peek(0)).ok().inspect(|_| self.at += 1)
    }

    fn since(&self, start: usize) -> String {
        let (last, offset) = self.tokens[self.at - 1];
        self.text[self.tokens[start].1..offset + last.len()].into()
    }

    /// The declarations up to the `end` of a signature.
    fn until_end(&mut self) -> Vec<Declaration> {
        let mut all = Vec::new();
        while !self.peek(0).is_empty() && !self.take("end") {
            let (start, keyword) = (self.at, self.next());
            if matches!(keyword, "module" | "structure" | "signature" | "functor" | "class") {
                all.extend(self.module(keyword));
                continue;
            }
            let name = self.peek(0).to_string();
            let read = self.declaration(keyword);
            let own_source = self.quoted();
            let read = read.filter(|_| self.is_at_boundary());
            while !self.is_at_boundary() {
                self.next();
            }
            let why = "its name or its type has a form that the grader cannot test";
            let unread = matches!(keyword, "val" | "external")
                .then(|| (name, Declared::Skipped(why.into())));
            let Some((name, declared)) = read.or(unread) else { continue };
            let printed = if matches!(declared, Declared::Value(_)) {
                String::new()
            } else {
                self.since(start)
            };
            all.push(Declaration {
                name,
                module: String::new(),
                declared,
                source: own_source.unwrap_or(printed),
            });
        }
        all
    }

    fn module(&mut self, keyword: &str) -> Vec<Declaration> {
        let is_signature = self.take("type") || keyword == "signature";
        let name = self.next().to_string();
        let is_plain =
            (self.take(":") || self.take("=")) && !matches!(keyword, "functor" | "class");
        let mut inside = Vec::new();
        if let Some((_, known)) = self.signatures.iter().rfind(|(name, _)| name == self.peek(0)) {
            inside = known.clone();
        }
        let first = self.at;
        while !self.is_at_boundary() || self.peek(0) == "functor" && self.at == first {
            let is_own = self.at == first;
            if matches!(self.next(), "sig" | "object") && self.nesting < MAX_NESTING {
                self.nesting += 1;
                let listed = self.until_end();
                self.nesting -= 1;
                inside = if is_own { listed } else { Vec::new() };
            }
        }
        if is_signature {
            self.signatures.push((name, inside));
            return Vec::new();
        }
        for one in &mut inside {
            one.module = format!("{name}.{}", one.module).trim_end_matches('.').into();
        }
        if is_plain { inside } else { Vec::new() }
    }

    fn declaration(&mut self, keyword: &str) -> Option<(String, Declared)> {
        match keyword {
            "val" | "external" => self.value(),
            "type" | "eqtype" | "datatype" | "and" | "withtype" => {
                self.datatype(keyword == "datatype")
            }
            "exception" => {
                self.constructor().map(|(name, payload)| (name, Declared::Exception(payload)))
            }
            "skip" => Some((self.next().into(), Declared::Skipped(self.quoted()?))),
            "keep" => Some((String::new(), Declared::Kept)),
            _ => None,
        }
    }

    fn value(&mut self) -> Option<(String, Declared)> {
        let name = self.name()?;
        // SML prints the value before its type.
        while !self.take(":") {
            (!self.is_at_boundary()).then(|| self.next())?;
        }
        let mut parts = Vec::new();
        loop {
            let is_optional = self.take("?");
            let label = if self.peek(1) == ":" { [self.next(), self.next()][0] } else { "" };
            let (start, shape) = (self.at, self.union()?);
            parts.extend((!is_optional).then(|| Part {
                label: label.into(),
                shape,
                text: self.since(start),
            }));
            if !self.take("->") {
                return Some((name, Declared::Value(parts)));
            }
        }
    }

    fn datatype(&mut self, mut has_variants: bool) -> Option<(String, Declared)> {
        self.take("nonrec");
        let Shape::Named(name, before) = self.applied()? else { return None };
        let parameters = before
            .into_iter()
            .filter_map(|one| if let Shape::Named(name, _) = one { Some(name) } else { None })
            .collect();
        if !self.take("=") {
            return Some((name, Declared::Type { parameters, body: Body::Abstract }));
        }
        has_variants |= self.take("|") || self.peek(1) == "of";
        has_variants |= self.peek(0).starts_with(char::is_uppercase) && !self.peek(0).contains('.');
        let body = match has_variants {
            true => Body::Variants(self.separated("|", Self::constructor)?),
            false => Body::Alias(self.function()?),
        };
        Some((name, Declared::Type { parameters, body }))
    }

    fn constructor(&mut self) -> Option<(String, Option<Shape>)> {
        let name = self.name()?;
        Some((name, if self.take("of") { Some(self.tuple()?) } else { None }))
    }

    fn separated<T>(&mut self, sign: &str, part: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut parts = vec![part(self)?];
        while self.take(sign) && self.peek(0) != "}" {
            parts.push(part(self)?);
        }
        Some(parts)
    }

    fn function(&mut self) -> Option<Shape> {
        self.nesting += 1;
        let args = (self.nesting < MAX_NESTING).then(|| self.separated("->", Self::union));
        self.nesting -= 1;
        let mut args = args.flatten()?;
        let result = args.pop()?;
        Some(if args.is_empty() { result } else { Shape::Function(args, Box::new(result)) })
    }

    fn union(&mut self) -> Option<Shape> {
        let mut parts = self.separated("|", Self::tuple)?;
        if parts.len() == 1 { parts.pop() } else { Some(Shape::Union(parts)) }
    }

    fn tuple(&mut self) -> Option<Shape> {
        let mut parts = self.separated("*", Self::applied)?;
        if parts.len() == 1 { parts.pop() } else { Some(Shape::Tuple(parts)) }
    }

    fn field(&mut self) -> Option<(String, Shape)> {
        self.take("mutable");
        let name = self.name().filter(|_| self.take(":"))?;
        Some((name, self.function()?))
    }

    fn applied(&mut self) -> Option<Shape> {
        let mut args = Vec::new();
        if self.take("(") {
            args = self.separated(",", Self::function).filter(|_| self.take(")"))?;
        } else if self.take("{") {
            let mut fields = Vec::new();
            while !self.take("}") {
                fields.push(self.field()?);
                let _ = self.take(";") || self.take(",");
            }
            args.push(Shape::Record(fields));
        }
        while let Some(name) = self.name() {
            args = vec![Shape::Named(name, args)];
        }
        args.pop().filter(|_| args.is_empty())
    }
}

impl Shape {
    /// As an assignment writes it. `named` gives the type for a name or a record, whose parts it is
    /// handed.
    pub fn written<E>(
        &self,
        named: &mut impl FnMut(&Self, Vec<WrittenType>) -> Result<WrittenType, E>,
    ) -> Result<WrittenType, E> {
        let mut all = |parts: &[Self]| {
            parts.iter().map(|part| part.written(named)).collect::<Result<Vec<_>, E>>()
        };
        match self {
            Self::Tuple(parts) => all(parts).map(WrittenType::Tuple),
            Self::Union(parts) => all(parts).map(WrittenType::Union),
            Self::Function(args, result) => {
                Ok(WrittenType::Function(all(args)?, Box::new(result.written(named)?)))
            }
            Self::Named(_, args) => all(args).and_then(|args| named(self, args)),
            Self::Record(fields) => all(&Vec::from_iter(fields.iter().map(|(_, of)| of.clone())))
                .and_then(|parts| named(self, parts)),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::properties;

    #[test]
    fn a_structure_takes_the_values_of_its_signature_and_a_warning_is_passed_over() {
        let listing = "a.sml:1.2 Warning: match\n  val x : int\nsignature Q =\n  sig\n    type t\n    val size : t -> int\n  end\nstructure A : Q\nval skip = fn : int -> int\n";
        let found = Vec::from_iter(
            read(listing).into_iter().map(|one| format!("{}.{}", one.module, one.name)),
        );
        assert_eq!(found, ["A.t", "A.size", ".skip"]);
    }

    proptest! {
        #![proptest_config(properties::config())]

        #[test]
        fn fuzz_any_listing_gives_no_more_declarations_than_it_has_words(
            words in prop::collection::vec("val|type|module|sig|end|of|'a|x|T|\"s\"|->|\nskip|\nkeep|functor|[(){}:;,=|*?]", 0..30)
        ) {
            let listing = format!("val {}", words.join(" "));
            prop_assert!(read(&listing).len() <= words.len() + 1);
        }
    }
}
