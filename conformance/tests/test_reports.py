"""The published results, and every kind of report."""

import os
import re
import shutil
from html.parser import HTMLParser
from xml.etree import ElementTree

import msgspec
import pytest

from colorconform.candidates.built_in import LIBRARIES, THIRD_PARTY, Library
from colorconform.candidates.toolchains import npm_folder
from colorconform.files import write_atomically
from colorconform.render import junit, markdown, terminal
from colorconform.render.site import building as site
from colorconform.results.records import Result
from colorconform_reference.golden import fingerprint
from colorconform_spec import load

HOSTILE = '</td><script>alert(1)</script> | [x](http://a.test) ``` @all "&\x1b[2J\n# ../up'


@pytest.fixture(scope="module")
def results(root):
    return [Result.load(path) for path in sorted((root / "reports/results").glob("*.json"))]


@pytest.fixture(scope="module")
def hostile(results):
    raw = msgspec.to_builtins(next(each for each in results if each.name == "culori"))
    raw["candidate"] |= {"name": HOSTILE, "version": HOSTILE, "language": HOSTILE}
    raw["suite"]["command"] = HOSTILE
    found = raw["operations"]["delta_e_cmc"]
    found["failures"][0]["error"] = found["snippet"]["output"] = found["causes"][0]["title"] = HOSTILE
    found["causes"].append({"kind": "protocol", "title": HOSTILE, "about": HOSTILE})
    return msgspec.convert(raw, Result)


@pytest.fixture(scope="module")
def pages(root, results, hostile):
    older = map(Result.load, sorted((root / "reports/releases").glob("*.json")))
    return site.pages([*older, *results, hostile], load())


def test_all_libraries_are_published_with_todays_golden_data(results):
    assert {each.name for each in results} == set(THIRD_PARTY)
    outdated = [
        (each.name, name)
        for each in results
        for name, found in each.checked.items()
        if found.golden != fingerprint(load(), name)
    ]
    assert outdated == [], "run `make reports`"
    assert len({each.candidate["language"] for each in results} - {"browser", "tool", "shader"}) == 6
    for each in results:
        stale = {name for fault in LIBRARIES[each.name].faults for name in fault.operations}
        assert all(each.operations[name].verdict == "fail" for name in stale), each.name


def test_every_published_failure_has_a_snippet_that_was_run(results):
    failures = {
        (each.name, name): found
        for each in results
        for name, found in each.checked.items()
        if found.verdict == "fail"
    }
    assert failures
    assert [
        key
        for key, found in failures.items()
        if not (found.snippet and found.snippet.output and found.upstream)
    ] == []


def test_nine_in_ten_inexact_results_have_a_named_cause(results):
    inexact = [found for each in results for found in each.checked.values() if found.verdict != "exact"]
    wanted = {
        "convention": {"variant", "constant"},
        "approximate": {"approximation", "precision", "inferred", "guard"},
        "fail": {"mistake", "erratum", "slip", "inferred", "typo"},
    }
    assert sum(
        any(cause.kind in wanted[found.verdict] for cause in found.causes) for found in inexact
    ) >= 0.9 * len(inexact)


def test_the_committed_matrix_is_current(root, results):
    assert (root / "reports/matrix.md").read_text() == markdown.matrix(results) + "\n"


def test_junit_counts_its_cases(results):
    root = ElementTree.fromstring(junit.report(results))
    assert int(root.get("tests")) == sum(len(each.operations) for each in results)
    assert int(root.get("failures")) == sum(
        found.verdict == "fail" for each in results for found in each.checked.values()
    )


def test_markdown_fits_a_comment(results):
    assert max(len(markdown.report([each], extended=True)) for each in results) < 65_536
    assert len(markdown.report(results * 60)) < 65_536


@pytest.mark.slow
def test_markup_stays_text(hostile, results, pages):
    assert "\x1b" not in terminal.report(hostile)
    assert ElementTree.fromstring(junit.report([hostile]))[0].get("name").startswith("</td><script>")
    for text in (markdown.report([hostile]), markdown.report([hostile, results[0]])):
        prose = re.sub(r"(?ms)^(`{3,})\w+$.*?^\1$", "", text)
        assert not re.search(r"<script|\[x\]\(|@all|\x1b|^# \.\.", prose, re.MULTILINE)
    assert all(re.fullmatch(r"(badges/)?[\w-]+\.\w+", name) for name in pages)
    assert not any("<script>alert" in page for page in pages.values())


class Links(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.ids, self.links, self.loads = [], [], []
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        found = dict(attrs)
        self.ids += [found["id"]] if "id" in found else []
        (self.links if tag == "a" else self.loads).extend(
            found[key] for key in ("href", "src") if key in found
        )


@pytest.mark.slow
def test_every_link_leads_somewhere_and_nothing_loads_from_outside(pages):
    parsed = {name: Links(page) for name, page in pages.items() if name.endswith(".html")}
    for name, page in parsed.items():
        assert len(page.ids) == len(set(page.ids)), name
        assert set(page.loads) <= {*pages, "data:,"}
        for path, _, anchor in (
            link.partition("#") for link in page.links if not link.startswith(("https://", "http://"))
        ):
            assert not anchor or anchor in parsed[path or name].ids, (name, path, anchor)
            assert (path or name) in pages
    for name in filter(lambda name: name.endswith(".svg"), pages):
        ElementTree.fromstring(pages[name])


@pytest.mark.slow
def test_the_first_page_is_light_and_claims_only_what_is_known(pages, results):
    assert len(pages["index.html"].encode()) / len(results) * 150 < 250_000
    assert not any("does not offer it" in page for page in pages.values())
    assert "Across its releases" in pages["library-colord.html"]


def test_a_bug_report_has_a_plain_title(results):
    titles = [
        markdown.bug_report(each, name).partition("\n")[0]
        for each in results
        for name, found in each.checked.items()
        if found.verdict == "fail"
    ]
    assert titles
    assert [title for title in titles if len(title) > 100 or re.search(r"[`\\&<]", title)] == []


@pytest.mark.slow
def test_zlab_is_marked_wherever_it_is_shown(pages):
    assert all(
        "reconstruction" in page
        for page in pages.values()
        if "xyz_to_zlab</a>" in page or 'id="xyz_to_zlab"' in page
    )


@pytest.mark.toolchain
def test_in_a_browser(pages, tmp_path):
    from playwright.sync_api import sync_playwright

    for name, content in pages.items():
        write_atomically(tmp_path / name, content)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium") or shutil.which("google-chrome"),
            chromium_sandbox=os.geteuid() != 0,
        )
        page, errors = browser.new_page(viewport={"width": 375, "height": 700}), []
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", errors.append)
        page.on("dialog", errors.append)
        whole = "[...document.querySelectorAll('.equation .scroll:has(code)')].every((box) => box.scrollWidth <= box.clientWidth + 1)"
        for name in filter(lambda name: name.endswith(".html"), pages):
            page.goto((tmp_path / name).as_uri())
            assert page.evaluate("document.documentElement.scrollWidth") <= 375, name
            assert page.evaluate(whole), name

        axe = npm_folder(Library(name="axe-core", language="javascript", package="axe-core"), "4.10.3")
        for name in (
            "index.html",
            "choose.html?needs=contrast",
            "agree.html",
            "matrix.html?operation=cmc",
            "library-colord.html",
            "model-ciede2000.html",
        ):
            page.goto(f"{tmp_path.as_uri()}/{name}")
            page.add_script_tag(path=axe / "node_modules/axe-core/axe.min.js")
            found = page.evaluate("axe.run({ preload: false })")["violations"]
            assert [(each["id"], each["nodes"][0]["html"]) for each in found] == [], name

        page.set_viewport_size({"width": 1280, "height": 720})
        page.goto((tmp_path / "matrix.html").as_uri())
        page.get_by_label("Operation or model").fill("Y'CbCr")
        assert "srgb_to_ycbcr" in page.locator(".matrix th[scope=row]:visible").all_inner_texts()
        page.get_by_label("Operation or model").fill("ΔE cmc")
        page.get_by_label("Language").select_option("javascript")
        page.get_by_role("searchbox", name="Library").fill("colorjs")
        page.reload()
        assert page.locator(".matrix th[scope=row]:visible").all_inner_texts() == ["delta_e_cmc"]
        page.locator(".matrix a[tabindex='0']").focus()
        page.keyboard.press("ArrowRight")
        page.keyboard.press("Enter")
        page.wait_for_url("**/library-colorjs-io.html#delta_e_cmc")
        card = page.locator("#delta_e_cmc")
        for text in ("Severity:", "Cause:", "It prints:"):
            assert 0 <= card.locator("b", has_text=text).first.bounding_box()["y"] <= 700, text
        card.get_by_role("button").click()
        card.get_by_text("Copied").wait_for()

        page.goto((tmp_path / "choose.html").as_uri())
        page.get_by_label("Needs").fill("ΔE 2000, nonsense")
        page.get_by_label("Language").select_option("rust")
        page.goto(page.url)
        assert [text.split()[0] for text in page.locator(".ranking .name").all_inner_texts()] == [
            "palette",
            "deltae",
        ]
        assert "nonsense" in page.locator("output").inner_text()
        page.goto(f"{tmp_path.as_uri()}/choose.html?needs=HWB to Display P3&language=javascript")
        assert "culori" in page.locator(".ranking").inner_text()

        page.goto((tmp_path / "agree.html").as_uri())
        page.locator("select[name=one]").select_option("scikit-image")
        page.locator("select[name=other]").select_option("coloraide")
        assert "delta_e_2000" in page.locator("h2:has-text('To rounding') + ul").inner_text()
        assert "srgb_to_lab" in page.locator("h2:has-text('Too near to see') + ul").inner_text()
        page.locator("select[name=other]").select_option(index=0)  # the one with markup for a name
        assert errors == []
