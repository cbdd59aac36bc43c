"""Opens every page of the built book from file:// in headless Chromium, through chromedriver."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

RIGHT_ARROW = "\ue014"
PHONE = {"width": 375, "height": 700, "deviceScaleFactor": 1, "mobile": True}

FAULTS = """
const main = document.querySelector("main"), faults = [];
for (const image of main.querySelectorAll("img")) {
    if (!image.naturalWidth) faults.push("image did not load: " + image.src);
    if (!image.alt && !image.closest("[aria-hidden]")) faults.push("no alt text: " + image.src);
}
for (const formula of main.querySelectorAll("math")) {
    if (!(formula instanceof MathMLElement) || !formula.getBoundingClientRect().height) faults.push("formula is blank");
}
const fonts = [...document.fonts].filter((font) => font.family.includes("Latin Modern Math"));
if (main.querySelector("math") && !fonts.some((font) => font.status == "loaded")) faults.push("no maths font");
const prose = main.cloneNode(true);
prose.querySelectorAll("code").forEach((code) => code.remove());
if (/[$\\\\]|{{|\\*\\*/.test(prose.textContent)) faults.push("raw markup is showing");
if (main.scrollWidth > main.clientWidth + 1) faults.push("wider than a phone");
return faults;
"""
SLIDER = """
const figure = document.querySelector(".slider"), image = figure.querySelector("img");
return [image.src, figure.querySelector("figcaption").textContent, image.complete && image.naturalWidth > 0];
"""


class Browser:
    def __init__(self, address: str) -> None:
        self.address = address

    def send(self, path: str, body: dict[str, Any] | None = None, method: str = "POST") -> Any:
        request = urllib.request.Request(self.address + path, json.dumps(body or {}).encode(), method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return json.load(direct.open(request, timeout=120))["value"]

    def run(self, script: str) -> Any:
        return self.send("/execute/sync", {"script": script, "args": []})

    def devtools(self, command: str, parameters: dict[str, Any]) -> Any:
        return self.send("/goog/cdp/execute", {"cmd": command, "params": parameters})

    def open(self, page: Path) -> None:
        self.send("/url", {"url": page.as_uri()})
        self.run("return document.fonts.ready.then(() => null)")

    def type(self, selector: str, keys: str) -> None:
        element = self.send("/element", {"using": "css selector", "value": selector})
        self.send(f"/element/{next(iter(element.values()))}/value", {"text": keys})

    def comes_true(self, script: str) -> bool:
        for _ in range(200):
            if self.run(script):
                return True
            time.sleep(0.05)
        return False

    def complaints(self) -> list[str]:
        """Console errors, and requests to any host, since the last call."""
        found = [entry["message"] for entry in self.send("/se/log", {"type": "browser"}) if entry["level"] == "SEVERE"]
        for entry in self.send("/se/log", {"type": "performance"}):
            url = json.loads(entry["message"])["message"]["params"].get("request", {}).get("url", "")
            if url.startswith(("http", "ws")):
                found.append(f"request to {url}")
        return found


@contextmanager
def chromium() -> Iterator[Browser]:
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    wanted = {
        "goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags},
        "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"},
    }
    with subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True) as driver:
        try:
            port = next(m[1] for line in driver.stdout or [] if (m := re.search(r"successfully on port (\d+)", line)))
            browser = Browser(f"http://127.0.0.1:{port}/session")
            browser.address += "/" + browser.send("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
            try:
                yield browser
            finally:
                browser.send("", method="DELETE")
        finally:
            driver.terminate()


def slider_faults(browser: Browser, page: Path) -> list[str]:
    before = browser.run(SLIDER)
    browser.type(".slider input", RIGHT_ARROW * 3)
    if browser.run("return location.href") != page.as_uri():
        return ["the arrow key turned the page"]
    loaded = browser.comes_true(f"return (() => {{ {SLIDER} }})()[2]")
    after = browser.run(SLIDER)
    return [] if loaded and after[0] != before[0] and after[1] != before[1] else ["the slider does not move its figure"]


def main() -> int:
    site = Path(sys.argv[1]).resolve()
    pages = sorted(page for page in site.rglob("*.html") if page.name not in ("404.html", "toc.html"))
    results: dict[str, list[str]] = {}
    sliders = []
    with chromium() as browser:
        browser.devtools("Emulation.setDeviceMetricsOverride", PHONE)
        browser.complaints()
        for page in pages:
            browser.open(page)
            faults = browser.run(FAULTS)
            if browser.run("return !!document.querySelector('.slider')"):
                sliders.append(page)
                faults += slider_faults(browser, page)
            results[str(page.relative_to(site))] = faults + browser.complaints()
        results["six sliders"] = [] if len(sliders) >= 6 else [f"there are {len(sliders)}"]

        browser.send("/url", {"url": (site / "index.html").as_uri() + "?search=hysteresis"})
        found = browser.comes_true("return !!document.querySelector('#mdbook-searchresults a[href*=harvesting]')")
        results["search"] = ([] if found else ["it finds nothing"]) + browser.complaints()

        browser.devtools("Emulation.setScriptExecutionDisabled", {"value": True})
        for page in sliders:
            browser.send("/url", {"url": page.as_uri()})
            _, conclusion, loaded = browser.run(SLIDER)
            dead_control = browser.run("return document.querySelector('.slider input').offsetHeight > 0")
            results[f"{page.name} without scripts"] = [] if conclusion and loaded and not dead_control else ["unreadable"]

    failed = {name: faults for name, faults in results.items() if faults}
    for name, faults in failed.items():
        print(f"{name}: {'; '.join(faults)}")
    print(f"book: {len(results) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
