//! Copies the shipped tables to where maturin picks them up for the wheel. A link would not survive every checkout.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const TABLES: &str = "../census";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={TABLES}");
    let copy = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it")).join("census");
    if copy.exists() {
        fs::remove_dir_all(&copy)?;
    }
    copy_folder(Path::new(TABLES), &copy)
}

fn copy_folder(folder: &Path, copy: &Path) -> io::Result<()> {
    fs::create_dir(copy)?;
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let target = copy.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &target)?;
        } else {
            fs::copy(entry.path(), target)?;
        }
    }
    Ok(())
}
