"""The recordings and the audio that is staged from them. Each part is made when a measure first needs it."""

import hashlib
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from .lists import Scenes, Tasks, read_list
from .staging.fitting import prepare_fitting
from .staging.holding import prepare_holding
from .staging.mouth import prepare_mouth
from .staging.scenes import prepare_scenes, prepare_strings
from .staging.tasks import prepare_tasks

REPOSITORY = Path(__file__).parents[2]
WORK = REPOSITORY / "target/bench"


class Material:
    def __init__(self, audio: Path, clones: Path, prepared: Path | None = None) -> None:
        self._audio, self._clones, self._prepared = audio, clones, prepared

    def split(self, name: str) -> Path:
        if not any((self._audio / name).glob("*.tsv")):
            self._build(name, self._audio / name)
        return self._audio / name

    @cached_property
    def root(self) -> Path:
        """Named after the recordings and the code that stages them, so that a change to either stages them afresh."""
        if self._prepared:
            return self._prepared
        digest = hashlib.sha256()
        for path in sorted(self.split("dev").glob("*.*")) + sorted(Path(__file__).parent.glob("staging/*.py")):
            digest.update(path.read_bytes())
        return WORK / f"prepared-{digest.hexdigest()[:8]}"

    @property
    def strings_root(self) -> Path:
        return self.root / "strings"

    @cached_property
    def tasks(self) -> Tasks:
        return read_list(_made(self.root / "tasks.json", lambda: prepare_tasks(self.split("dev"), self.root)))

    @cached_property
    def scenes(self) -> Scenes:
        return read_list(
            _made(self.root / "life.json", lambda: prepare_scenes(self.split("dev"), self.root, self.tasks))
        )

    @cached_property
    def fitting(self) -> Scenes:
        """The further scenes, which make the wider set."""
        split, scenes = self.split("dev"), self.scenes
        return read_list(
            _made(self.root / "fitting.json", lambda: prepare_fitting(split, self.root, self.tasks, scenes))
        )

    def for_the_trainer(self) -> Path:
        """The folder, with tasks.json, life.json, fitting.json and mouth.json in it."""
        _ = self.tasks, self.fitting, self.mouth
        return self.root

    @cached_property
    def strings(self) -> Scenes:
        def prepare() -> None:
            with tempfile.TemporaryDirectory() as scratch:
                # Not kept with the other splits, whose folder may be read-only. It is quick to build.
                self._build("strings", Path(scratch, "strings"))
                prepare_strings(Path(scratch, "strings"), self.split("dev"), self.strings_root)

        return read_list(_made(self.strings_root / "strings.json", prepare))

    @cached_property
    def held(self) -> Scenes:
        return self._staged("held", prepare_holding)

    @cached_property
    def mouth(self) -> Scenes:
        return self._staged("mouth", prepare_mouth)

    def _staged(self, split: str, stage: Callable[[Path, Path, Path, Scenes], None]) -> Scenes:
        """The further scenes that `stage` makes of a split and of dev."""

        def prepare() -> None:
            with tempfile.TemporaryDirectory() as scratch:
                self._build(split, Path(scratch, split))
                stage(Path(scratch, split), self.split("dev"), self.root, self.scenes)

        return read_list(_made(self.root / f"{split}.json", prepare))

    def _build(self, split: str, out: Path) -> None:
        print(f"Building the {split} split", file=sys.stderr)
        command = [sys.executable, "-P", "-m", "corpus", split, str(out), "--clones", str(self._clones)]
        if subprocess.call(command, stdout=sys.stderr):
            sys.exit(f"Could not build the {split} split.")


def _made(path: Path, prepare: Callable[[], object]) -> Path:
    if not path.exists():
        print(f"Preparing {path}", file=sys.stderr)
        prepare()
    return path
