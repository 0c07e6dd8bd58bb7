"""Runs a script inside a page, in headless Chromium or Firefox, and gives back what the script returns.

The page is served on loopback, in a frame of the wanted width. Its script posts the answer to the same server,
so no driver is needed. The server refuses every other path and lists it, which shows that the page needs no file.
"""

import http.server
import json
import os
import queue
import shutil
import signal
import subprocess
import tempfile
import threading
from pathlib import Path

BROWSERS = ("chromium", "firefox")

PROBE = """<script>
addEventListener("load", async () => {
  let answer;
  try { answer = { value: await (async () => { %s })() }; } catch (error) { answer = { error: `${error}\\n${error.stack}` }; }
  fetch("/answer", { method: "POST", body: JSON.stringify(answer) });
});
</script>"""

# Firefox has no flags for these. They keep it from calling home.
FIREFOX_SETTINGS = {
    "app.normandy.enabled": False, "app.update.enabled": False, "browser.region.update.enabled": False,
    "browser.safebrowsing.malware.enabled": False, "browser.safebrowsing.phishing.enabled": False,
    "browser.shell.checkDefaultBrowser": False, "browser.startup.homepage_override.mstone": "ignore",
    "datareporting.policy.dataSubmissionEnabled": False, "extensions.update.enabled": False,
    "network.captive-portal-service.enabled": False, "network.connectivity-service.enabled": False,
    "network.dns.disabled": True, "toolkit.telemetry.enabled": False,
}


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        raise FileNotFoundError(f"none of {', '.join(names)} is on the PATH")
    return found


def command_for(browser, profile, dark):
    if browser == "firefox":
        settings = {**FIREFOX_SETTINGS, "layout.css.prefers-color-scheme.content-override": 0 if dark else 1}
        Path(profile, "user.js").write_text("".join(f"user_pref({json.dumps(key)}, {json.dumps(value)});\n" for key, value in settings.items()))
        return [program("firefox-esr", "firefox"), "--headless", "--no-remote", "--profile", profile]
    command = [program("chromium", "chromium-browser"), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
               "--disable-background-networking", "--disable-component-update", "--disable-sync", f"--user-data-dir={profile}",
               f"--blink-settings=preferredColorScheme={0 if dark else 1}",
               "--remote-debugging-port=0"]  # Without it a headless Chromium may leave before the answer.
    if os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium does not start as root with the sandbox.
    return command


def run_in_page(browser, page, script, width=1200, dark=False, seconds=120):
    """`page` is HTML, and `script` the body of an async function, which runs once the page has loaded."""
    answers, strays = queue.Queue(), []
    head, end, tail = page.rpartition("</body>")
    files = {"/": f'<!doctype html><link rel="icon" href="data:,"><iframe src="/page" style="border:0;width:{width}px;height:800px"></iframe>',
             "/page": head + PROBE % script + end + tail}

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            if self.path not in files:
                strays.append(self.path)
                return self.send_error(404)
            self.send_response(200)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.end_headers()
            self.wfile.write(files[self.path].encode())

        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(204)
            self.end_headers()
            answers.put(json.loads(body))

        def log_message(self, *_):
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        process = subprocess.Popen([*command_for(browser, profile, dark), f"http://127.0.0.1:{server.server_port}/"],
                                   env={**os.environ, "HOME": profile}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True)
        try:
            answer = answers.get(timeout=seconds)
        except queue.Empty:
            raise TimeoutError(f"{browser} gave no answer in {seconds} s") from None
        finally:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
            server.shutdown()
    if "error" in answer or strays:
        raise AssertionError(f"in {browser}: {answer.get('error') or f'the page asked for {strays}'}")
    return answer.get("value")
