"""Nothing needs a UTF-8 locale, `fork`, or what only POSIX has."""

import ast
import os
import re
import subprocess
import sys

import pytest

from coteja.files import replacing
from coteja.reconcile.tables import matching
from coteja.settings import Settings
from tests.faults.processes import invoke
from tests.reconcile.serving import serving
from tests.support import ROOT

LOCALES = {
    "ASCII": {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
    # Few machines have such a locale, so Python is asked to name each use of the default instead.
    "Windows": {"PYTHONIOENCODING": "cp1252", "PYTHONWARNDEFAULTENCODING": "1"},
}
OUR_WARNING = re.compile(re.escape(str(ROOT / "src")) + r"\S+: EncodingWarning")
TABLE = 'id,type,name\nñ1,person,"Núñez, Iñigo"\nñ2,person,"Nuñez, Íñigo"\n李,person,李白\n'
POSIX_MODULES = {"fcntl", "grp", "posix", "pty", "pwd", "resource", "syslog", "termios", "tty"}
POSIX_NAMES = {
    "os": "fork forkpty register_at_fork kill killpg setsid getuid geteuid chown fchmod statvfs"
    " uname wait mkfifo lockf pread pwrite sync fdatasync nice sched_getaffinity symlink link"
    " O_DIRECTORY O_NONBLOCK O_NOFOLLOW",
    "signal": "SIGKILL SIGHUP SIGALRM SIGPIPE SIGQUIT SIGUSR1 SIGUSR2 SIGCHLD alarm setitimer",
    "socket": "AF_UNIX SO_REUSEPORT",
    "tempfile": "NamedTemporaryFile",  # Windows cannot open it again by its name
    "multiprocessing": "Pool Process set_start_method",  # these fork, where they can
}


def unportable(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names):
                yield from POSIX_MODULES & {each.name for each in names}
            case ast.ImportFrom(module, names):
                yield from POSIX_MODULES & {module}
                yield from {each.name for each in names} & {*POSIX_NAMES.get(module, "").split()}
            case ast.Attribute(ast.Name(module), name):
                yield from {name} & {*POSIX_NAMES.get(module, "").split()}
            case ast.Call(ast.Name("ProcessPoolExecutor" | "get_context" as name)):
                yield from [name] * ("'spawn'" not in ast.unparse(node))


def test_the_source_uses_nothing_that_windows_lacks():
    guilty = "import fcntl\nfrom os import fork\nsignal.SIGHUP\nProcessPoolExecutor(2)"
    assert len(list(unportable(guilty))) == 4
    found = {path: list(unportable(path.read_bytes())) for path in (ROOT / "src").rglob("*.py")}
    assert found and not {path: names for path, names in found.items() if names}


def test_a_file_that_windows_holds_for_a_moment_is_still_replaced(tmp_path, monkeypatch):
    refusals, rename = [PermissionError()] * 2, type(tmp_path).replace

    def reluctant(draft, path):
        if refusals:
            raise refusals.pop()
        rename(draft, path)

    monkeypatch.setattr(type(tmp_path), "replace", reluctant)
    with replacing(tmp_path / "live.json") as file:
        file.write(b"new")
    assert (tmp_path / "live.json").read_bytes() == b"new"


@pytest.mark.parametrize("locale", LOCALES)
def test_the_commands_and_the_service_without_utf_8(tmp_path, monkeypatch, locale):
    for variable, value in (LOCALES[locale] | {"COTEJA_DATA": "catálogo"}).items():
        monkeypatch.setenv(variable, value)

    def coteja(*arguments):
        ended = subprocess.run(
            [sys.executable, "-m", "coteja", *arguments],
            cwd=tmp_path,
            capture_output=True,
            timeout=120,
        )
        assert ended.returncode == 0, ended.stderr
        assert not OUR_WARNING.search(ended.stderr.decode(errors="replace"))
        return ended.stdout.decode()

    (tmp_path / "autoría.csv").write_text(TABLE, encoding="utf-8")
    (tmp_path / "años.csv").write_text("señor\nIñigo Núñez\n", encoding="utf-8")
    coteja("import", "autoría.csv")
    assert "ñ1,ñ2" in coteja("audit")
    assert "ñ2 (Nuñez, Íñigo) -> ñ1" in coteja("merge", "ñ1", "ñ2")
    assert 'ñ1,"Núñez, Iñigo"' in coteja("match", "años.csv", "--column", "señor")
    assert "Peña" in coteja("form", "José de la Peña")
    coteja("backup", "año")
    assert "李白" in coteja("export", "--data", "año")
    with serving(Settings(data=str(tmp_path / "año"))) as server:
        assert "Núñez, Iñigo" in server.get("/search?q=iñigo+nuñez").text
        assert "李白" in server.get("/records/李").text
        assert not OUR_WARNING.search(server.log)


def test_spawned_workers_answer_as_one_process_does(loaded, tmp_path, monkeypatch):
    arguments = ("match", tmp_path / "a.csv", "--column", "name")
    alone = invoke(loaded, *arguments)
    monkeypatch.setattr(matching, "QUERIES_PER_PROCESS", 1)
    monkeypatch.setattr(matching, "cores", lambda: 2)
    assert invoke(loaded, *arguments).out == alone.out
    assert ",a59," in alone.out


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, a file's name is always Unicode")
def test_a_file_whose_name_is_not_utf_8(embedded, tmp_path):
    path = tmp_path / os.fsdecode("autoría.csv".encode("latin-1"))
    path.write_text(f"{TABLE}x,person,\n", encoding="utf-8")
    assert "Imported 3" in invoke(embedded, "import", path, "--skip-invalid").err
    assert invoke(embedded, "merge", "a1", os.fsdecode(b"\xf1")).is_refusal()
