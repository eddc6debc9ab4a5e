"""Offer the board's serial port on loopback TCP, for mpremote.

rp2040py's own server needs the emulator on an asyncio loop, and takes over SIGTERM.
"""

import select
import socket
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

from pico.console import Console


@contextmanager
def bridge(console: Console) -> Iterator[int]:
    """Run the emulator on a thread that serves one client after another; yield the port."""
    stop = threading.Event()
    with socket.create_server(("127.0.0.1", 0)) as server, ThreadPoolExecutor(1) as thread:
        serving = thread.submit(_accept_clients, console, server, stop)
        try:
            yield server.getsockname()[1]
        finally:
            stop.set()
            serving.result()


def _accept_clients(console: Console, server: socket.socket, stop: threading.Event) -> None:
    while not stop.is_set():
        console.step()
        console.read()  # lost, as on a port that nobody has open
        if _readable(server):
            with server.accept()[0] as client, suppress(ConnectionError):
                _relay(console, client, stop)


def _relay(console: Console, client: socket.socket, stop: threading.Event) -> None:
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    while not stop.is_set():
        if _readable(client):
            if not (data := client.recv(4096)):
                return
            console.write(data)
        console.step()
        client.sendall(console.read())


def _readable(connection: socket.socket) -> bool:
    return bool(select.select([connection], [], [], 0)[0])
