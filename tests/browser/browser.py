"""Headless Chromium, on pages that are files."""

import json
import os
import shutil
from pathlib import Path
from typing import Any

from selenium.webdriver.chrome.options import Options
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.chrome.webdriver import WebDriver
from selenium.webdriver.remote.webelement import WebElement

MEASURES = Path(__file__).with_name("measure.js").read_text()
DESKTOP, PHONE = 1400, 360
PAPER = 680  # A4 within its margins


def program(name: str) -> str:
    path = shutil.which(name)
    assert path, f"{name} is needed; run scripts/packages.sh test"
    return path


class Browser:
    def __init__(self) -> None:
        # Selenium's types are incomplete, and differ between its versions.
        options: Any = Options()
        options.binary_location = program("chromium")
        for flag in ("headless", "disable-gpu", "disable-quic", "disable-dev-shm-usage",
                     "no-first-run", "disable-background-networking", "disable-component-update",
                     "disable-sync"):
            options.add_argument(f"--{flag}")
        if os.geteuid() == 0:  # Chromium does not start as root with its sandbox
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver: Any = WebDriver(service=Service(program("chromedriver")), options=options)

    def open(self, page: Path, width: int = DESKTOP, scripts: bool = True,
             media: str = "screen") -> None:
        command = self.driver.execute_cdp_cmd
        command("Emulation.setDeviceMetricsOverride",
                {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        command("Emulation.setScriptExecutionDisabled", {"value": not scripts})
        command("Emulation.setEmulatedMedia", {"media": media})
        self.driver.get(page.as_uri())

    def ask(self, expression: str, *arguments: Any) -> Any:
        """The expression may call the functions of measure.js."""
        return self.driver.execute_script(f"{MEASURES}\nreturn {expression}", *arguments)

    def find(self, selector: str) -> WebElement:
        element: WebElement = self.driver.find_element("css selector", selector)
        return element

    def ids(self, selector: str) -> list[str]:
        return list(self.ask("idsOf(arguments[0])", selector))

    def point_at(self, selector: str) -> None:
        x, y = self.ask("(arguments[0].scrollIntoView({block: 'center', inline: 'center'}), "
                        "(box => [box.x + box.width / 2, box.y + box.height / 2])"
                        "(arguments[0].getBoundingClientRect()))", self.find(selector))
        self.driver.execute_cdp_cmd("Input.dispatchMouseEvent",
                                    {"type": "mouseMoved", "x": x, "y": y})

    def console(self) -> list[str]:
        """Since it was last asked for, as are the requests."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self) -> set[str]:
        events = [json.loads(entry["message"])["message"]
                  for entry in self.driver.get_log("performance")]
        return {event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent"}
