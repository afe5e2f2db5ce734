"""An installation in a language in which no word is English."""

import json
import re
import shutil
from pathlib import Path

import pytest

import weldqa.demo as demo

pytestmark = pytest.mark.thorough

JOB = Path(demo.__path__[0], "footbridge")
ENTRY = re.compile(r'msgid ((?:".*"\n)+)(?:msgid_plural ((?:".*"\n)+))?(?:msgstr(?:\[\d\])? ""\n)+')
KEPT = re.compile(r"(\{.*?\}|%\(\w+\)s|%%|<.*?>|&\w+;|\\.)")
LATIN = "abcdefghijklmnopqrstuvwxyz"
CYRILLIC = "абцдефгхийклмнопщрстувшжыз"
SCRAMBLE = str.maketrans(LATIN + LATIN.upper(), CYRILLIC + CYRILLIC.upper())
ORIGINALS = """
from inspections.audit.running import judge
from weldqa.language import english
for each in judge(Project.objects.get()).all_findings(): print(english(each.message))
"""


def scrambled(catalogue):
    def text(quoted):
        parts = KEPT.split("".join(line[1:-1] for line in quoted.splitlines()))
        return "".join(part if kept % 2 else part.translate(SCRAMBLE) for kept, part in enumerate(parts))

    def entry(match):
        if not text(match[1]):
            return match[0]
        if not match[2]:
            return f'msgid {match[1]}msgstr "{text(match[1])}"\n'
        return f'msgid {match[1]}msgid_plural {match[2]}msgstr[0] "{text(match[1])}"\nmsgstr[1] "{text(match[2])}"\n'

    return ENTRY.sub(entry, catalogue)


def catalogue_of(installation):
    return installation.folder / "data/locale/de/LC_MESSAGES/django.po"


def output(installation, *arguments):
    done = installation.run(*arguments)
    assert done.returncode in (0, 1), done.stderr
    assert "Traceback" not in done.stderr
    return done.stdout


def findings(installation):
    return json.loads(output(installation, "audit", "FB-24", "--json"))["findings"]


@pytest.fixture(scope="module")
def translated(tmp_path_factory, xgettext, installation_in):
    installation = installation_in(tmp_path_factory.mktemp("translated"))
    output(installation, "translate", "de")
    catalogue = catalogue_of(installation)
    catalogue.write_text(scrambled(catalogue.read_text("utf-8")), "utf-8")
    output(installation, "translate", "de")
    installation.environment["WELDQA_LANGUAGE"] = "de"
    output(installation, "import", JOB)
    return installation


@pytest.fixture(scope="module")
def in_english(tmp_path_factory, installation_in):
    installation = installation_in(tmp_path_factory.mktemp("english"))
    output(installation, "import", JOB)
    return installation


def test_the_audit_finds_the_same_in_other_words(translated, in_english):
    scrambled_findings, usual = findings(translated), findings(in_english)

    def verdicts(found):
        return sorted((finding["rule"], finding["severity"], finding["subject"]) for finding in found)

    assert usual
    assert verdicts(scrambled_findings) == verdicts(usual)
    assert all(re.search(f"[{CYRILLIC}]", finding["message"]) for finding in scrambled_findings)


def test_findings_keep_the_english_by_which_concessions_know_them(translated, in_english):
    originals = output(translated, "shell", "-v", 0, "-c", ORIGINALS).splitlines()
    assert sorted(originals) == sorted(finding["message"] for finding in findings(in_english))


@pytest.mark.parametrize("sheet", ["welds", "inspections", "welders"])
def test_exports_are_the_same_as_in_english(translated, in_english, sheet):
    exported = output(translated, "export", sheet)
    assert exported.splitlines()[0].isascii()
    assert exported == output(in_english, "export", sheet)


@pytest.mark.parametrize(
    "text", ["{count} weld", "weld map", "Welder", "and", "Month by month, from the log.", "third party"]
)
def test_counted_and_declared_words_are_extracted(translated, text):
    assert f'msgid "{text}"\n' in catalogue_of(translated).read_text("utf-8")


@pytest.mark.parametrize(
    ("good", "bad", "original"),
    [("{count:,} море", "{number:,} море", "{count:,} more"), ("{count} шелдс", "{count шелдс", "{count} weld")],
)
def test_a_translation_with_other_places_is_refused(translated, weldqa, good, bad, original):
    catalogue = catalogue_of(weldqa)
    shutil.copytree(catalogue_of(translated).parent, catalogue.parent)
    catalogue.write_text(catalogue.read_text("utf-8").replace(f'"{good}"', f'"{bad}"'), "utf-8")
    before = catalogue.with_suffix(".mo").read_bytes()
    done = weldqa.run("translate", "de")
    assert done.returncode == 2
    assert f"{bad!r} must have the same places in braces as {original!r}" in done.stderr
    assert catalogue.with_suffix(".mo").read_bytes() == before


@pytest.mark.thorough
def test_the_apis_description_can_be_written(translated):
    assert "/api/v1/welds/:" in output(translated, "spectacular")


def test_it_says_when_gettext_is_absent(weldqa):
    weldqa.environment["PATH"] = ""
    done = weldqa.run("translate", "de")
    assert done.returncode == 2
    assert "Install GNU gettext" in done.stderr
