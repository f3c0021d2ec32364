//! The memory that Linux allows this process.
//!
//! sysinfo reads a process's own control group only in releases that need a later Rust than ours.

use std::fs;
use std::path::{Path, PathBuf};

/// The least of the installed memory and the limits of the process's control groups.
pub(super) fn limit() -> Option<u64> {
    let read = |path: &Path| fs::read_to_string(path).unwrap_or_default();
    let first_number = |path: &Path| read(path).split_whitespace().find_map(|n| n.parse().ok());
    let installed = first_number("/proc/meminfo".as_ref()).map(|kib: u64| kib.saturating_mul(1024));
    let [groups, mounts] =
        ["/proc/self/cgroup", "/proc/self/mountinfo"].map(|path| read(path.as_ref()));
    let files = limit_files(&groups, &mounts);
    files.iter().filter_map(|path| first_number(path)).chain(installed).min()
}

/// The files with the limits of the process's group and of each group above it. Slurm and systemd
/// set theirs somewhere on that way.
fn limit_files(groups: &str, mounts: &str) -> Vec<PathBuf> {
    let lists_memory = |list: &str| list.split(',').any(|item| item == "memory");
    let of_mount = |line: &str| {
        let (place, kind) = line.split_once(" - ")?;
        let (is_unified, file) = match kind.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => (true, "memory.max"),
            ["cgroup", _, options] if lists_memory(options) => (false, "memory.limit_in_bytes"),
            _ => return None,
        };
        let group = groups.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            let fits = if is_unified { controllers.is_empty() } else { lists_memory(controllers) };
            fits.then_some(Path::new(group))
        });
        // A container may see only its own part of the tree.
        let mut fields = place.split(' ').skip(3);
        let root = fields.next()?;
        let folder = Path::new(fields.next()?);
        let below = group.and_then(|group| group.strip_prefix(root).ok()).unwrap_or("".as_ref());
        Some(below.ancestors().map(|group| folder.join(group).join(file)).collect::<Vec<_>>())
    };
    mounts.lines().filter_map(of_mount).flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_group_from_the_process_upwards_is_asked() {
        let unified =
            "1 0 8:1 / / rw - ext4 /dev/sda rw\n30 1 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw";
        assert_eq!(
            limit_files("0::/slurm/job_7\n", unified),
            ["/cg/slurm/job_7/memory.max", "/cg/slurm/memory.max", "/cg/memory.max"]
                .map(PathBuf::from)
        );
        let container = "2 1 0:2 /box /cg/cpu rw - cgroup cgroup rw,cpu\n3 1 0:3 /box /cg/memory rw - cgroup cgroup rw,memory";
        assert_eq!(
            limit_files("5:cpu:/other\n4:memory:/box/job\n0::/\n", container),
            ["/cg/memory/job/memory.limit_in_bytes", "/cg/memory/memory.limit_in_bytes"]
                .map(PathBuf::from)
        );
    }
}
