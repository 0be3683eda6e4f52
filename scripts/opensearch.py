#!/usr/bin/env python3
"""Run real OpenSearch on loopback without Docker. Needs Java 17 or later, Maven and a POSIX system.

start              a node in the background; prints its URL once it is ready
stop               stop that node; its indices stay for the next start
run -- COMMAND...  run a command with COTEJA_TEST_OPENSEARCH set to a node that lasts as long
"""

import argparse
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

VERSION = "2.19.6"
START_SECONDS, STOP_SECONDS = 240, 30
IS_ROOT = os.name == "posix" and os.getuid() == 0
# The bare server has no analyzers. This module is in every full distribution and managed service.
ANALYSIS_MODULE = f"""name=analysis-common
description=Common analyzers
classname=org.opensearch.analysis.common.CommonAnalysisPlugin
version={VERSION}
opensearch.version={VERSION}
java.version=11
"""
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def cache() -> Path:
    """OpenSearch will not run as root, and `nobody` cannot enter root's home or checkout."""
    usual = Path("/var/cache" if IS_ROOT else os.environ.get("XDG_CACHE_HOME") or "~/.cache")
    folder = Path(os.environ.get("OPENSEARCH_CACHE") or usual / "coteja-opensearch").expanduser()
    folder.mkdir(parents=True, exist_ok=True)
    return folder.resolve()


def installed() -> Path:
    """The server's folder, fetched the first time. It appears only once it is whole."""
    home = cache() / f"opensearch-{VERSION}"
    if not home.exists():
        with tempfile.TemporaryDirectory(dir=cache()) as scratch:
            fetch(f"org.opensearch.distribution.integ-test-zip:opensearch:{VERSION}:zip", scratch)
            shutil.unpack_archive(Path(scratch, f"{home.name}.zip"), scratch)
            module = Path(scratch, home.name, "modules", "analysis-common")
            fetch(f"org.opensearch.plugin:analysis-common:{VERSION}", str(module))
            (module / "plugin-descriptor.properties").write_text(ANALYSIS_MODULE, encoding="utf-8")
            for program in Path(scratch, home.name, "bin").iterdir():
                program.chmod(0o755)
            Path(scratch, home.name).rename(home)
    return home


def fetch(artifact: str, folder: str) -> None:
    print(f"Fetching {artifact}", file=sys.stderr)
    command = [tool("mvn"), "--batch-mode", "--quiet", "dependency:copy"]
    options = [f"-Dartifact={artifact}", f"-DoutputDirectory={folder}"]
    if subprocess.run([*command, *options], cwd=cache(), stdout=sys.stderr).returncode:
        sys.exit(f"Maven could not fetch {artifact}")


def tool(name: str) -> str:
    return shutil.which(name) or sys.exit(f"`{name}` is not installed: it takes Java 17 and Maven")


def java_home() -> str:
    if "JAVA_HOME" in os.environ:
        return os.environ["JAVA_HOME"]
    asked = [tool("java"), "-XshowSettings:properties", "-version"]
    report = subprocess.run(asked, capture_output=True, encoding="utf-8", errors="replace").stderr
    return report.partition("java.home = ")[2].partition("\n")[0] or sys.exit(report)


def free_ports(count: int) -> list[int]:
    with ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in held]


@dataclass
class Node:
    folder: Path
    port: int
    transport_port: int = 0  # any free one
    process: "subprocess.Popen[bytes] | None" = None

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def start(self, heap: str, cluster: Sequence["Node"] = ()) -> None:
        os.umask(0o022)  # `nobody` must be able to read what root writes
        options = os.environ.get("OPENSEARCH_JAVA_OPTS", "")
        environment = os.environ | {
            "OPENSEARCH_JAVA_HOME": java_home(),
            "OPENSEARCH_JAVA_OPTS": f"-Xms{heap} -Xmx{heap} {options}",
            "OPENSEARCH_PATH_CONF": str(self.folder / "config"),
            "OPENSEARCH_TMPDIR": str(self.folder / "tmp"),
        }
        home = installed()
        self._configure(home, cluster)
        with (self.folder / "console.log").open("wb") as log:
            self.process = subprocess.Popen(
                [home / "bin" / "opensearch"],
                env=environment,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self._account(),  # type: ignore[call-overload]
            )
        (self.folder / "pid").write_text(str(self.process.pid), encoding="utf-8")

    def wait(self, nodes: int = 1) -> None:
        deadline = time.monotonic() + START_SECONDS
        while not self._is_ready(nodes):
            if (self.process and self.process.poll() is not None) or time.monotonic() > deadline:
                self.stop()
                log = (self.folder / "console.log").read_text(encoding="utf-8", errors="replace")
                sys.exit(f"{log[-3000:]}\nOpenSearch did not start on port {self.port}")
            time.sleep(0.25)

    def stop(self) -> None:
        if self.process:
            self.process.kill()  # all that it has acknowledged is on disk
            self.process.wait()
        elif pid := self.pid():
            os.kill(pid, signal.SIGTERM)
            deadline = time.monotonic() + STOP_SECONDS
            while self.pid() and time.monotonic() < deadline:
                time.sleep(0.1)
            if self.pid():
                os.kill(pid, signal.SIGKILL)

    def pid(self) -> int | None:
        """This node's process, unless its number has since gone to another."""
        with suppress(FileNotFoundError):
            pid = (self.folder / "pid").read_text(encoding="utf-8")
            listed = subprocess.run(["ps", "-ww", "-o", "args=", "-p", pid], capture_output=True)
            if os.fsencode(self.folder / "config") in listed.stdout:
                return int(pid)
        return None

    def _configure(self, home: Path, cluster: Sequence["Node"]) -> None:
        config = self.folder / "config"
        shutil.copytree(home / "config", config, dirs_exist_ok=True)
        (self.folder / "tmp").mkdir(exist_ok=True)
        # The server's folder is shared and read-only, so the JVM may keep no log in it.
        options = (config / "jvm.options").read_text(encoding="utf-8").splitlines(keepends=True)
        kept = "".join(line for line in options if "logs/" not in line and "HeapDump" not in line)
        (config / "jvm.options").write_text(kept, encoding="utf-8")
        settings = {
            "node.name": f"node-{self.port}",
            "network.host": "127.0.0.1",
            "http.port": self.port,
            "transport.port": self.transport_port,
            "path.data": str(self.folder / "data"),
            "path.logs": str(self.folder / "logs"),
            "cluster.routing.allocation.disk.threshold_enabled": False,
        }
        lines = [
            f"{key}: {json.dumps(value)}\n" for key, value in (settings | _peers(cluster)).items()
        ]
        (config / "opensearch.yml").write_text("".join(lines), encoding="utf-8")

    def _account(self) -> dict[str, object]:
        if not IS_ROOT:
            return {}
        import pwd

        nobody = pwd.getpwnam("nobody")
        for path in (self.folder, *self.folder.rglob("*")):
            os.chown(path, nobody.pw_uid, nobody.pw_gid, follow_symlinks=False)
        return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}

    def _is_ready(self, nodes: int) -> bool:
        wanted = f"wait_for_status=yellow&wait_for_nodes={nodes}&timeout=1s"
        with suppress(OSError), DIRECT.open(f"{self.url}/_cluster/health?{wanted}", timeout=10):
            return True
        return False


def _peers(cluster: Sequence[Node]) -> dict[str, object]:
    if len(cluster) < 2:
        return {"discovery.type": "single-node"}
    return {
        "discovery.seed_hosts": [f"127.0.0.1:{node.transport_port}" for node in cluster],
        "cluster.initial_cluster_manager_nodes": [f"node-{node.port}" for node in cluster],
    }


@contextmanager
def temporary_cluster(size: int = 1, heap: str = "1g") -> Iterator[list[Node]]:
    """Nodes on free ports, which are stopped and deleted at the end."""
    with ExitStack() as stack:
        ports = free_ports(2 * size)
        nodes = [
            Node(Path(stack.enter_context(tempfile.TemporaryDirectory(dir=cache()))), *pair)
            for pair in zip(ports[:size], ports[size:], strict=True)
        ]
        for node in nodes:
            stack.callback(node.stop)
            node.start(heap, nodes)
        for node in nodes:
            node.wait(size)
        yield nodes


def start(node: Node, heap: str) -> None:
    if not node.pid():
        try:
            socket.create_server(("127.0.0.1", node.port)).close()
        except OSError as error:
            sys.exit(
                f"port {node.port} cannot be used ({os.strerror(error.errno or 0)}); try --port"
            )
        node.start(heap)
    node.wait()
    print(node.url)


def run(command: list[str], heap: str) -> int:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that the node is stopped
    with temporary_cluster(heap=heap) as (node,):
        return subprocess.call(command, env=os.environ | {"COTEJA_TEST_OPENSEARCH": node.url})


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    actions = parser.add_subparsers(dest="action", required=True)
    starting, stopping, running = map(actions.add_parser, ("start", "stop", "run"))
    for action in (starting, stopping):
        action.add_argument("--port", type=int, default=9200)
    for action in (starting, running):
        action.add_argument("--heap", default="1g")
    running.add_argument("command", nargs="+")
    given = parser.parse_args()
    os.umask(0o022)
    if given.action == "run":
        sys.exit(run(given.command, given.heap))
    node = Node(cache() / f"node-{given.port}", given.port)
    if given.action == "start":
        start(node, given.heap)
    else:
        node.stop()


if __name__ == "__main__":
    main()
