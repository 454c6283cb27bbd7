//! Writing files so that a reader sees the old content or the new, never a part.

use anyhow::{Context, Result, bail};
use std::io::Write;
use std::path::Path;

/// Who may read a new file.
#[derive(Clone, Copy)]
pub enum Access {
    Usual = 0o666,
    OwnerOnly = 0o600,
}

pub fn save(path: &Path, content: &[u8], access: Access) -> Result<()> {
    let write = || -> std::io::Result<()> {
        // A device or a pipe cannot be replaced, and a link stays a link.
        if path.metadata().is_ok_and(|found| !found.is_file()) {
            return std::fs::write(path, content);
        }
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        draft(&target, content, access)?.persist(target)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// The same for a file that must not exist yet.
pub fn create(path: &Path, content: &[u8], access: Access) -> Result<()> {
    let write = || -> std::io::Result<()> {
        draft(path, content, access)?.persist_noclobber(path)?;
        Ok(())
    };
    match path.symlink_metadata() {
        Ok(_) => bail!("{} already exists, and is left as it is", path.display()),
        Err(_) => write().with_context(|| format!("cannot write {}", path.display())),
    }
}

/// What a file that grows line by line holds, without a last line that a crash cut short.
pub fn whole_lines(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|byte| b"\r\n".contains(byte)).map_or(0, |at| at + 1)]
}

/// Fails now if [`save`] would, so that a long run is not lost to a mistyped folder.
pub fn check_writable(path: &Path) -> Result<()> {
    let outcome = match path.metadata() {
        Ok(found) if found.is_dir() => Err(std::io::ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() => Ok(()),
        _ => temporary_beside(path, Access::Usual).map(drop),
    };
    outcome.with_context(|| format!("cannot write {}", path.display()))
}

fn draft(path: &Path, content: &[u8], access: Access) -> std::io::Result<tempfile::NamedTempFile> {
    let mut file = temporary_beside(path, access)?;
    file.write_all(content)?;
    file.as_file().sync_all().map(|()| file)
}

fn temporary_beside(path: &Path, access: Access) -> std::io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(access as u32));
    // The library's own message would name the temporary file.
    builder.tempfile_in(folder.unwrap_or(Path::new("."))).map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => {
            std::io::Error::new(error.kind(), "its folder does not exist")
        }
        kind => kind.into(),
    })
}
