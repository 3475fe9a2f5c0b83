"""Serve a script over the protocol from inside a headless browser: browser.py NAME PROGRAM SCRIPT.

The page is served on the loopback address under a random path. It posts each reply, and is answered with the
next request. With --once, the script is only run, and what it logs is printed.
"""

import json
import os
import secrets
import signal
import subprocess
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from queue import Empty, Queue
from tempfile import TemporaryDirectory
from threading import Thread

_LOOP = """
(async () => {
  // The page is asked, as on Windows `chrome --version` only opens a window.
  const brands = (await navigator.userAgentData?.getHighEntropyValues(["fullVersionList"]))?.fullVersionList;
  const version = brands?.find(({ brand }) => brand === "Chromium")?.version ?? navigator.userAgent.match(/(?:Firefox|Chrome)\\/([\\d.]+)/)[1];
  for (let reply = ""; ; ) {
    const request = await (await fetch(location.href, { method: "POST", body: reply })).json();
    reply = JSON.stringify(answer(request, version));
  }
})();
"""
_LOG = 'console.log = (...all) => fetch(location.href, { method: "POST", body: all.join(" ") }); onerror = console.log;'
#: Whatever the browser fetches on its own account goes to our own port, and no further.
_FIREFOX = {
    "network.proxy.type": 1, "network.proxy.http": "127.0.0.1", "network.proxy.ssl": "127.0.0.1",
    "network.proxy.failover_direct": False, "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False, "datareporting.policy.dataSubmissionEnabled": False,
    "browser.shell.checkDefaultBrowser": False, "browser.aboutwelcome.enabled": False, "dom.max_script_run_time": 0,
}  # fmt: skip


def _command(name: str, program: str, profile: str, port: int) -> list[str]:
    if name == "firefox":
        settings = _FIREFOX | {"network.proxy.http_port": port, "network.proxy.ssl_port": port}
        lines = (f"user_pref({json.dumps(key)}, {json.dumps(value)});\n" for key, value in settings.items())
        Path(profile, "user.js").write_text("".join(lines), "utf-8")
        return [program, "--headless", "--no-remote", "--profile", profile]
    is_root = (
        hasattr(os, "geteuid") and os.geteuid() == 0
    )  # for whom Chromium refuses to start in its sandbox
    quiet = [
        "--no-first-run",
        "--disable-gpu",
        "--disable-background-networking",
        f"--proxy-server=127.0.0.1:{port}",
    ]
    return [
        program,
        "--headless",
        f"--user-data-dir={profile}",
        "--disable-extensions",
        *quiet,
        *["--no-sandbox"] * is_root,
    ]


def main(name: str, program: str, script: str, *once: str) -> None:
    code = Path(script).read_text("utf-8")
    scripts = [_LOG, code] if once else [code + _LOOP]
    page = "<!doctype html><meta charset=utf-8><body>" + "".join(
        f"<script>{each}</script>" for each in scripts
    )
    secret, requests, replies = f"/{secrets.token_hex(16)}", Queue[bytes](), Queue[bytes]()

    class Handler(BaseHTTPRequestHandler):
        protocol_version, disable_nagle_algorithm = "HTTP/1.1", True

        def do_GET(self) -> None:
            self.send(page.encode()) if self.path == secret else self.send_error(404)

        def do_POST(self) -> None:
            if self.path != secret:
                return self.send_error(404)
            replies.put(self.rfile.read(int(self.headers["Content-Length"] or 0)))
            return self.send(requests.get())

        def send(self, body: bytes) -> None:
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            pass

    class Server(ThreadingHTTPServer):
        def handle_error(self, *_: object) -> None:
            """A browser drops connections at will."""

    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    Thread(target=(server := Server(("127.0.0.1", 0), Handler)).serve_forever, daemon=True).start()
    with TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [
            *_command(name, program, profile, server.server_port),
            f"http://127.0.0.1:{server.server_port}{secret}",
        ]
        quiet = subprocess.DEVNULL
        browser = subprocess.Popen(
            command, stdin=quiet, stdout=quiet, stderr=quiet, env=os.environ | {"HOME": profile}
        )

        def reply() -> str:
            while browser.poll() is None:
                try:
                    return replies.get(timeout=0.5).decode()
                except Empty:
                    continue
            sys.exit(f"{program} ended with status {browser.returncode}")

        try:
            first = reply()
            for line in () if once else sys.stdin.buffer:
                requests.put(line)
                print(reply(), flush=True)
            print(first, end="")
        finally:
            browser.kill()
            browser.wait()


if __name__ == "__main__":
    main(*sys.argv[1:])
