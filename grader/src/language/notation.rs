//! Writes types, values and calls as a language does.

use std::fmt::Write;

use super::Language;
use super::profile::{Escapes, Joined, Notation};
use crate::value::{Form, Signature, Type, Value};

impl Joined {
    /// Fills in `named` first, so that the contents are never searched for placeholders.
    fn around(&self, named: &[(&str, &str)], contents: &[String]) -> String {
        let (form, separator) = match self {
            Self::Plain(form) => (form, ", "),
            Self::Separated(form, separator) => (form, separator.as_str()),
        };
        let form = named.iter().fold(form.clone(), |form, (key, text)| form.replace(key, text));
        form.replacen("{}", &contents.join(separator), 1)
    }
}

impl Notation {
    pub fn type_name(&self, of: &Type) -> Option<String> {
        let of = of.encoded();
        let parts: Option<Vec<String>> =
            of.parts().into_iter().map(|part| self.type_name(part)).collect();
        Some(self.types.get(of.kind())?.around(&[], &parts?))
    }

    pub fn signature(&self, signature: &Signature) -> String {
        let name = |of: &Type| self.type_name(of).unwrap_or_default();
        let args: Vec<String> = signature.args.iter().map(name).collect();
        self.signature
            .around(&[("{name}", &signature.name), ("{returns}", &name(&signature.returns))], &args)
    }

    pub fn call(&self, name: &str, args: &[String]) -> String {
        self.call.around(&[("{name}", name)], args)
    }

    /// A call as another call's argument.
    pub fn nested(&self, call: String) -> String {
        if call.ends_with(')') && !self.call("", &[]).ends_with(' ') {
            call
        } else {
            format!("({call})")
        }
    }

    /// Like [`literal`](Self::literal), for a value that is passed in.
    pub fn argument(&self, of: &Type, value: &Value) -> String {
        let literal = self.literal(of, value);
        match &self.natural {
            Some(form) if *of == Type::Number(Form::Natural) => form.around(&[], &[literal]),
            _ => literal,
        }
    }

    /// A value in the shape that a student's code holds it.
    pub fn literal(&self, of: &Type, value: &Value) -> String {
        let encoded = of.encoded();
        let types = encoded.parts().into_iter().cycle();
        let parts: Vec<String> =
            types.zip(value.parts()).map(|(of, part)| self.literal(of, part)).collect();
        let name = self.type_name(of).unwrap_or_default();
        let within = |form: &Option<Joined>| {
            form.as_ref().map(|form| form.around(&[("{type}", &name)], &parts))
        };
        let written = match value {
            Value::Int(number @ ..0) => self
                .negative
                .as_ref()
                .map(|form| form.around(&[], &[number.unsigned_abs().to_string()])),
            Value::Int(_) => None,
            Value::Text(_) if *of == Type::Number(Form::Natural) => None,
            Value::Text(text) => Some(self.quoted(text)),
            Value::Bool(truth) => {
                self.booleans.clone().map(|(no, yes)| if *truth { yes } else { no })
            }
            Value::List(_) if parts.is_empty() && self.empty_list.is_some() => {
                self.empty_list.clone()
            }
            Value::List(_) => within(&self.list),
            Value::Pair(..) => within(&self.pair),
            Value::Option(Some(_)) => within(&self.some),
            Value::Option(None) => self.none.as_ref().map(|form| form.replace("{type}", &name)),
        };
        written.unwrap_or_else(|| value.to_string())
    }

    fn quoted(&self, text: &str) -> String {
        let mut quoted = String::from('"');
        for character in text.chars() {
            let mut bytes = [0; 4];
            let mut bytes = character.encode_utf8(&mut bytes).bytes();
            // Writing to a String cannot fail.
            let _ = match (character, self.escapes) {
                ('"' | '\\', _) => write!(quoted, "\\{character}"),
                ('\n', _) => write!(quoted, "\\n"),
                (' '..='~', _) => write!(quoted, "{character}"),
                (_, Escapes::Decimal) => bytes.try_for_each(|byte| write!(quoted, "\\{byte:03}")),
                (_, Escapes::Octal) => bytes.try_for_each(|byte| write!(quoted, "\\{byte:03o}")),
                (_, Escapes::Unicode) if !character.is_control() => write!(quoted, "{character}"),
                (_, Escapes::Unicode) => write!(quoted, "\\u{:04x}", u32::from(character)),
            };
        }
        quoted + "\""
    }
}

impl Language {
    pub fn check_supports(&self, signature: &Signature) -> Result<(), String> {
        match signature.types().find(|of| self.profile.notation.type_name(of).is_none()) {
            Some(of) => Err(format!(
                "{} cannot carry the type `{of}`; change the type, or leave `{}` out of `languages`",
                self.profile.title, self.name
            )),
            None => Ok(()),
        }
    }

    /// An int in the value that is too wide for this language.
    pub fn too_wide(&self, value: &Value) -> Option<i64> {
        let spare = 64 - self.profile.int_bits?.clamp(1, 64);
        match value {
            Value::Int(number) => (number << spare >> spare != *number).then_some(*number),
            _ => value.parts().into_iter().find_map(|part| self.too_wide(part)),
        }
    }
}
