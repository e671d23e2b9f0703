"""Finding the lessons, and copying them without touching anyone's work."""

import os
import tempfile
from pathlib import Path

from . import CommandError

FIRST_LESSON = "00_start_here.ipynb"
DEFAULT_FOLDER = "fkac-course"


def lessons() -> list[Path]:
    """The notebooks: a wheel has them in the package, and an editable install beside it."""
    package = Path(__file__).parents[1]
    for folder in (package / "_notebooks", package.parent / "notebooks"):
        if (folder / FIRST_LESSON).is_file():
            return sorted(folder.glob("*.ipynb"))
    raise CommandError(f"The lessons are missing from {package}: install the package again.")


def default_folder() -> Path:
    """The current folder if it holds the course, so that a student gets no copy within a copy."""
    here = Path.cwd()
    return here if os.path.isfile(here / FIRST_LESSON) else here / DEFAULT_FOLDER


def copy_course(folder: Path) -> str:
    """Copy the lessons that `folder` lacks, and say what was copied and what was kept."""
    originals = {folder / lesson.name: lesson.read_bytes() for lesson in lessons()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()  # even with nothing to copy, work must save
        missing = [path for path in originals if not os.path.lexists(path)]
        for path in missing:
            _create(path, originals[path])
    except OSError as error:
        reason = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise CommandError(f"Cannot write to {folder} ({reason}): name another folder.") from error
    kept = [path.name for path, content in originals.items() if not _holds(path, content)]
    return _report(folder, len(missing), kept)


def _create(path: Path, content: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # or the next run would keep half a notebook as the student's own
        raise


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.read_bytes() == content
    except OSError:
        return False


def _report(folder: Path, copied: int, kept: list[str]) -> str:
    lines = [
        f"Copied {copied} {'notebook' if copied == 1 else 'notebooks'} to {folder}."
        if copied
        else f"The course is already in {folder}."
    ]
    if kept:
        lines.append("Kept your version of:")
        lines += [f"    {name}" for name in kept]
        lines.append("To get an original back, rename your file and run this command again.")
    return "\n".join(lines)
