//! Files that hold an agent's share, and so are for its owner and for one process at a time.

use anyhow::{Result, bail};
use std::fs::{DirBuilder, File, TryLockError};
use std::path::Path;

/// Opens a file for writing, without cutting it. It and any folder that is made for it are private.
pub fn open(path: &Path) -> std::io::Result<File> {
    let (mut folders, mut options) = (DirBuilder::new(), File::options());
    #[cfg(unix)]
    {
        std::os::unix::fs::DirBuilderExt::mode(&mut folders, 0o700);
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    path.parent().map_or(Ok(()), |folder| folders.recursive(true).create(folder))?;
    let file = options.write(true).create(true).truncate(false).open(path)?;
    // A file that was there may be open to others. Some file systems have no modes to set.
    #[cfg(unix)]
    if file.metadata()?.is_file() {
        let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600));
    }
    Ok(file)
}

/// The same, held until the file is closed or the process ends. A file system without locks is let pass.
pub fn hold(path: &Path) -> Result<File> {
    let file = open(path)?;
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        bail!("it is in use by another process; is this agent running already?");
    }
    Ok(file)
}

pub fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
