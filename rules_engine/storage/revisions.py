"""Lay out a git revision in a scratch folder, so that it reads as a work tree does."""

import os
import posixpath
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from rules_engine.problems import Fault, Place, Problem, TariffError

_LINK = "120000"


def _git(folder: Path, *arguments: str, feed: bytes = b"", mend: str = "") -> bytes:
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, input=feed, capture_output=True, check=False)
    except (OSError, ValueError) as error:
        raise Fault("bad-revision", f"git cannot be run: {error}", "REV:path needs git to be installed.") from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().removeprefix("fatal: ").partition("\n")[0]
        raise Fault("bad-revision", f"git says: {said}" if said else "there is no such revision", mend)
    return done.stdout


def _blobs(repository: Path, names: list[str]) -> Iterator[bytes]:
    out, start = _git(repository, "cat-file", "--batch", feed="".join(f"{name}\n" for name in names).encode()), 0
    for name in names:
        end = out.index(b"\n", start)
        if not (size := out[start:end].split()[-1]).isdigit():
            raise Fault("bad-revision", f"the repository lacks the object {name}", "Fetch its whole history.")
        yield out[end + 1 : (start := end + 2 + int(size)) - 1]


@dataclass(frozen=True, eq=False)
class _Contents(Mapping[Path, bytes]):
    """Files whose bytes are fetched only when they are read, since a repository may hold much data that is not."""

    repository: Path
    objects: Mapping[Path, str]

    def __getitem__(self, path: Path) -> bytes:
        return next(_blobs(self.repository, [self.objects[path]]))

    def __contains__(self, path: object) -> bool:
        return path in self.objects

    def __iter__(self) -> Iterator[Path]:
        return iter(self.objects)

    def __len__(self) -> int:
        return len(self.objects)


@dataclass(frozen=True)
class Revision:
    """`root` holds its rule files, and an empty file for each of `contents`. `path` is the one asked for."""

    name: str
    root: Path
    path: Path
    contents: Mapping[Path, bytes]


def _lay_out(repository: Path, tree: str, root: Path) -> _Contents:
    entries: dict[Path, tuple[str, str]] = {}
    for line in filter(None, _git(repository, "ls-tree", "-r", "-z", "--full-tree", tree).split(b"\0")):
        head, _, name = os.fsdecode(line).partition("\t")
        mode, sort, digest = head.split()
        if sort == "blob" and not PureWindowsPath(name).anchor and ".." not in PureWindowsPath(name).parts:
            entries[root / name] = mode, digest
    links = [path for path, (mode, _) in entries.items() if mode == _LINK]
    wanted = [path for path in entries if path.suffix.lower() in (".yaml", ".yml") or path in links]
    blobs = dict(zip(wanted, _blobs(repository, [entries[path][1] for path in wanted]), strict=True))
    for path in entries:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path not in links:
            path.write_bytes(blobs.get(path, b""))
    # Links come last, so that nothing is written through one.
    for path in links:
        with suppress(OSError, ValueError):
            path.symlink_to(os.fsdecode(blobs[path]))
    return _Contents(repository, {path: digest for path, (_, digest) in entries.items() if path not in blobs})


def _path_in(root: Path, written: str, prefix: str) -> Path:
    """From the top of the repository, as git has it; or else, and always after ./ or ../, from the working folder."""
    written = written.replace("\\", "/")
    starts = [prefix] if written.partition("/")[0] in (".", "..") else ["", prefix]
    paths = [Path(os.path.realpath(root / posixpath.normpath(posixpath.join(start, written)))) for start in starts]
    path = next((each for each in paths if each.is_relative_to(root) and os.path.lexists(each)), paths[0])
    if not path.is_relative_to(root):
        raise Fault("outside-root", f"{written} is outside the repository", "Give the path from the repository's top.")
    return path


@contextmanager
def revision(spec: str, near: Path) -> Iterator[Revision]:
    """`spec` is REV:path, in the repository that holds the folder `near`."""
    name, _, written = spec.partition(":")
    with tempfile.TemporaryDirectory(prefix="tariff-") as scratch:
        root = Path(scratch).resolve()
        try:
            mend = "There is no file of this name. For REV:path, work inside the repository or name it with --root."
            prefix = os.fsdecode(_git(near, "rev-parse", "--show-prefix", mend=mend)).rstrip("\n")
            mend = "Write REV:path, such as main:networks. A shallow clone may have to fetch the revision first."
            asked = ("rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{tree}}")
            contents = _lay_out(near, _git(near, *asked, mend=mend).decode().strip(), root)
            path = _path_in(root, written, prefix)
        except Fault as fault:
            raise TariffError(fault.at(Place(spec))) from None
        except OSError as error:
            message = f"the revision cannot be copied to a scratch folder: {error.strerror}"
            raise TariffError(Problem("bad-revision", message, Place(spec))) from None
        yield Revision(name, root, path, contents)
