//! The templates, and the security policy that stops a page from using the network.

use std::sync::LazyLock;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment};
use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::support::text::printable;

pub const BASE_STYLE: &str = include_str!("styles/base.css");

const TEMPLATES: &[(&str, &str)] = &[
    ("feedback.html", include_str!("templates/feedback.html")),
    ("files.html", include_str!("templates/files.html")),
    ("marks.html", include_str!("templates/marks.html")),
    ("report.html", include_str!("templates/report.html")),
];

static ENVIRONMENT: LazyLock<Environment<'static>> = LazyLock::new(|| {
    let syntax = SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).build();
    let mut environment = Environment::new();
    environment.set_syntax(syntax.expect("the default delimiters are valid"));
    environment.set_auto_escape_callback(|_| AutoEscape::Html);
    for (name, text) in TEMPLATES {
        environment.add_template(name, text).expect("a built-in template parses");
    }
    environment
});

/// Fills a template. Markup in the context is escaped, and control characters are spelled out.
pub fn render(template: &str, context: &impl Serialize) -> String {
    let context = minijinja::Value::from(Serde(context));
    let page = ENVIRONMENT.get_template(template).and_then(|template| template.render(context));
    printable(&page.expect("a built-in template renders"))
}

/// A Content-Security-Policy that admits this style sheet and this script, and nothing else.
pub fn policy(style: &str, script: Option<&str>) -> String {
    let only = |text: &str| format!("'sha256-{}'", base64(&Sha256::digest(text)));
    let (style, script) = (only(style), script.map_or("'none'".into(), only));
    format!(
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; \
         style-src {style}; script-src {script}"
    )
}

fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for chunk in bytes.chunks(3) {
        let bits = (0..3).fold(0, |bits, at| bits << 8 | usize::from(*chunk.get(at).unwrap_or(&0)));
        for at in 0..4 {
            let digit = if at <= chunk.len() { DIGITS[bits >> (18 - 6 * at) & 63] } else { b'=' };
            text.push(digit.into());
        }
    }
    text
}
