"""The reports in a real browser."""

import json
import math

import pytest
from playwright.sync_api import sync_playwright

from tests.support.designs import B, built, program

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-quic",
]

# For each arrow: whether its tip lies within 0.6 mm of the edge of a lobed or pinned part, as the page draws them.
TIPS_ON_LOBES = """() => {
  const lobes = [...document.querySelectorAll("[data-member] path")].filter(p => p.getTotalLength() > 200);
  return [...document.querySelectorAll("[data-forces] path")].map(arrow => {
    const [x, y] = arrow.getAttribute("d").split("L")[1].split(" ").map(Number);
    const tip = new DOMPoint(x, y).matrixTransform(arrow.getScreenCTM());
    return lobes.some(path => {
      const at = tip.matrixTransform(path.getScreenCTM().inverse());
      const around = [...Array(8).keys()].map(k => new DOMPoint(at.x + 0.6 * Math.cos(k), at.y + 0.6 * Math.sin(k)));
      const inside = around.map(point => path.isPointInFill(point));
      return path.matches(".part, .behind, .housing") && inside.includes(true) && inside.includes(false);
    });
  });
}"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"), args=QUIET)


def opened(browser, file):
    page, trouble = browser.new_page(), []
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))
    page.goto(file.as_uri())
    return page, trouble


@pytest.mark.parametrize(
    "changes",
    [
        {"gear.discs": 3, "gear.lobes": 10},
        {"drive.output": "ring", "gear.discs": 2},
        {"gear.kind": "ring", "gear.discs": 2},
        {"gear.kind": "free-cage", "gear.ring_eccentricity": 2.5},
    ],
    ids=str,
)
def test_the_mesh_turns_under_the_slider_with_its_forces(changes, browser, tmp_path):
    drive = built(B | changes, drive={}, clearance__equidistant=0.01, name="</title><script>x()</script>")
    folder = drive.export(tmp_path, "report").folder
    page, trouble = opened(browser, folder / "report.html")
    assert page.inner_text("h1") == drive.design.name
    for crank in (0, 47, 200, 615):
        page.fill("#crank", str(crank))
        x, y, angle = map(
            float,
            page.get_attribute("[data-member=inner-0]", "transform")
            .replace("translate(", "")
            .replace(") rotate(", " ")
            .rstrip(")")
            .split(),
        )
        assert math.degrees(math.atan2(x, y)) % 360 == pytest.approx(crank % 360, abs=1e-6)
        assert angle == pytest.approx(0 if "drive.output" in changes else -crank / drive.report.geometry.ratio)
        tips = page.evaluate(TIPS_ON_LOBES)
        assert tips and all(tips)
    page.click("#play")
    page.wait_for_function("document.getElementById('crank').value > 618")
    links = page.eval_on_selector_all("a", "links => links.map(a => a.getAttribute('href'))")
    assert len(links) >= 8 and all((folder / link).is_file() for link in links)
    assert not trouble


def test_a_part_report_opens_with_its_verdict_and_prints(browser, tmp_path):
    drive = built(B, tip_cut__pitches=2, tolerances={}, clearance__equidistant=0.02, load__torque_nm=20)
    folder = drive.export(tmp_path, "report,gcode").folder
    page, trouble = opened(browser, folder / "disc.report.html")
    assert page.inner_text(".verdict") == drive.report.verdict and page.locator(".cards").bounding_box()["y"] < 300
    headings = " ".join(page.locator("h2").all_inner_texts())
    assert all(
        word in headings
        for word in ("mesh", "flank", "corner", "paper", "Tip cuts", "Tolerance", "Set-up", "Inspection", "Assumptions")
    )
    assert page.locator(".force").count() and page.locator(".action").count() and page.locator(".plot").count() == 3
    assert page.pdf().startswith(b"%PDF") and not trouble

    written = json.loads((folder / "disc.report.json").read_text())
    assert 0 < written["fit"]["spline_deviation_um"] < 0.05 and 0 < written["fit"]["arc_deviation_um"] < 1
    assert written["machining"]["gouge_um"] < 2 and written["mesh"] == drive.report.to_dict()["mesh"]
