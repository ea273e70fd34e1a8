"""A Java process, and the messages to and from it. The other end is the engine's `Bridge`."""

from __future__ import annotations

import atexit
import collections
import contextlib
import json
import os
import queue
import struct
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from typing import IO, Any, cast

from mimosim import _java
from mimosim._errors import InputError, RunError

Header = dict[str, Any]
BAD_INPUT = 2
PIPE_BYTES = 1 << 20
# Longer than the engine gives an interrupted command to save its counts.
GRACE_SECONDS = 25


def words(note: str) -> str:
    return note.strip().removeprefix("mimosim: ")


def error(status: int, message: str) -> InputError | RunError:
    return InputError(message) if status == BAD_INPUT else RunError(message)


class Engine:
    """It ends when the pipe to it is closed, or Python ends in any way."""

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            _java.command("mimosim.cli.internal.bridge.Bridge"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=_java.environment(),
            # Ctrl-C is for Python to handle. Windows has process groups in place of sessions.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.requests = cast(IO[bytes], self.process.stdin)
        self.replies = cast(IO[bytes], self.process.stdout)
        if sys.platform == "linux":
            import fcntl

            with contextlib.suppress(OSError):
                fcntl.fcntl(self.requests, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        self.last_printed: collections.deque[str] = collections.deque(maxlen=10)
        self.printer = threading.Thread(target=self.forward_prints, daemon=True)
        self.printer.start()

    def forward_prints(self) -> None:
        """A notebook shows only what goes through `sys.stderr`."""
        with cast(IO[bytes], self.process.stderr) as printed:
            for line in printed:
                self.last_printed.append(line.decode(errors="replace"))
                with contextlib.suppress(OSError, ValueError, AttributeError):
                    sys.stderr.write(self.last_printed[-1])

    def send(self, header: Header, *data: memoryview) -> None:
        text = json.dumps(header).encode()
        # If Java has ended, `receive` says why.
        with contextlib.suppress(OSError):
            self.requests.write(struct.pack("<2i", len(text), sum(d.nbytes for d in data)) + text)
            for part in data:
                self.requests.write(part)
            self.requests.flush()

    def receive(self) -> tuple[Header, bytes]:
        try:
            text, size = struct.unpack("<2i", self.replies.read(8))
            return json.loads(self.replies.read(text)), self.replies.read(size)
        except (struct.error, ValueError):
            self.kill()
            raise RunError(
                f"Java ended with status {self.process.returncode} and gave no answer. If memory "
                f"ran out, set JAVA_OPTS=-Xmx8g or the like.\n{''.join(self.last_printed)}".strip()
            ) from None

    def hang_up(self) -> None:
        with contextlib.suppress(OSError):
            self.requests.close()

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        self.hang_up()
        self.printer.join(1)
        self.replies.close()


def run(command: Sequence[str], listener: Callable[[Header], None]) -> Header:
    """Runs a command in a Java of its own, so that no plug-in can harm a later call.

    If Python is interrupted, the command first ends in order.
    """
    engine = Engine()
    events: queue.SimpleQueue[Header | RunError] = queue.SimpleQueue()

    # Only the main thread is interrupted, so this one never leaves a message half read.
    def read() -> None:
        try:
            while "status" not in (event := engine.receive()[0]):
                events.put(event)
            events.put(event)
        except RunError as ended:
            events.put(ended)

    reader = threading.Thread(target=read, daemon=True)
    try:
        engine.send({"command": list(command)})
        reader.start()
        while True:
            # Windows cannot interrupt an endless wait.
            with contextlib.suppress(queue.Empty):
                event = events.get(timeout=0.2)
                if isinstance(event, RunError):
                    raise event
                if "status" in event:
                    return event
                listener(event)
    finally:
        try:
            engine.hang_up()
            with contextlib.suppress(subprocess.TimeoutExpired):
                engine.process.wait(GRACE_SECONDS)
        finally:
            engine.kill()


class Resident:
    """The one Java that stays, for calls that must be quick."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.engine: Engine | None = None
        self.inherited: list[Engine] = []

    def ask(self, header: Header, *data: memoryview) -> tuple[Header, bytes]:
        with self.lock:
            if self.engine is None or self.engine.process.poll() is not None:
                self.close()
                self.engine = Engine()
            try:
                self.engine.send(header, *data)
                reply, answer = self.engine.receive()
            except BaseException:
                # Its answer would be taken for that of the next call.
                self.close()
                raise
        if reply["status"]:
            raise error(reply["status"], words(reply["note"]))
        return reply, answer

    def close(self) -> None:
        engine, self.engine = self.engine, None
        if engine is not None:
            engine.kill()

    def leave_to_parent(self) -> None:
        """A forked child starts its own. Closing the parent's streams could flush or block."""
        self.inherited += filter(None, [self.engine])
        self.lock, self.engine = threading.Lock(), None


RESIDENT = Resident()
atexit.register(RESIDENT.close)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=RESIDENT.leave_to_parent)
