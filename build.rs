//! Runs the library's own loader on the built-in grammars, so that no command has to derive their tables.

#![allow(dead_code, unused_imports, reason = "this is a part of the library, and calls little of it")]

#[cfg(feature = "precompiled")]
#[path = "src"]
mod library {
    pub mod diagnostic;
    pub mod error;
    pub mod grammar;
    pub mod load;
    pub mod parallel;
    pub mod text;

    /// Forms run on the descent parser.
    pub mod parse {
        pub mod descent;
        mod mismatch;
        mod tree;
    }

    pub use self::diagnostic::Diagnostics;
    pub use self::error::{Error, NameKind};
    pub use self::grammar::{Expr, Grammar, Query};
}

#[cfg(feature = "precompiled")]
use library::*;

fn main() {
    // The library embeds this folder, so a file added there must rebuild it.
    println!("cargo::rerun-if-changed=grammars");
    #[cfg(feature = "precompiled")]
    if let Err(error) = precompile() {
        error.to_string().lines().for_each(|line| println!("cargo::error={line}"));
    }
}

#[cfg(feature = "precompiled")]
fn precompile() -> Result<(), Box<dyn std::error::Error>> {
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let mut list = String::new();
    for name in Grammar::builtin_names() {
        std::fs::write(out.join(name), Grammar::from_file(format!("grammars/{name}/{name}.yaml"))?.snapshot()?)?;
        list += &format!("({name:?}, include_bytes!({name:?})),");
    }
    Ok(std::fs::write(out.join("snapshots.rs"), format!("&[{list}]"))?)
}
