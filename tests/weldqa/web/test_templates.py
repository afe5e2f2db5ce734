"""What holds for the source of every template: its words are marked, and it suits a content security policy."""

import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import pytest
from django.template.base import Lexer, TokenType
from django.template.loader import get_template

ROOT = Path(__file__).parents[3]
TEMPLATES = ROOT / "templates"
NAMES = sorted(path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.html"))
SCRIPTS = sorted((ROOT / "weldqa/web/static/weldqa").glob("*.js"))

SAME_EVERYWHERE = {"weldqa", "Fx", "Fy", "Fz", "Mx", "My", "Mz", "y", "z"}
SHOWN = re.compile(r"alt|aria-(label|description)|data-say-.*|hx-(confirm|prompt)|label|placeholder|title")
MEASURES = re.compile(r"c?[xy][12]?|r[xy]?|width|height|viewbox|transform|points|d|min|max|style")
# Words that a tag or a filter would show as they are. Those inside _() do not match.
LITERALS = re.compile(
    r"""(?:\|(?:default|default_if_none|yesno|counted|pluralize):|^(?:include|with|blocktranslate)\b.*?\w=)(["'])(.*?)\1"""
)
TAG, NUMBER = "\ue000", "\ue001"  # stand for a tag, and for a value that could be localised


class Source(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.unmarked, self.inline, self.localised, self.in_code = [], [], [], False
        self.feed("".join(self._html(text)))
        self.close()

    def _html(self, text):
        skip_to, is_plain = "", False
        for token in Lexer(text).tokenize():
            is_tag, code = token.token_type == TokenType.BLOCK, token.contents
            if skip_to:
                if is_tag and code.startswith(skip_to):
                    skip_to = ""
            elif token.token_type == TokenType.TEXT:
                yield code
            elif token.token_type != TokenType.COMMENT:
                for _, literal in LITERALS.findall(code):
                    self._check(re.sub(r"counter\(\w+\)", "", literal))
                if is_tag:
                    ends = {"blocktranslate": "endblocktranslate", "comment": "endcomment", "block style": "endblock"}
                    skip_to = ends.get(code) or ends.get(code.split()[0], "")
                    is_plain = code == "localize off" or (is_plain and code != "endlocalize")
                yield f" {TAG} " if is_tag or is_plain or code.endswith("|unlocalize") else NUMBER

    def _check(self, text):
        if set(re.findall(r"[^\W\d_]+", text)) - SAME_EVERYWHERE:
            self.unmarked.append(" ".join(text.replace(TAG, "").replace(NUMBER, "…").split()))

    def handle_starttag(self, tag, attrs):
        given = {name: value or "" for name, value in attrs}
        self.in_code = tag in ("style", "script")
        if tag == "style" or (tag == "script" and "src" not in given):
            self.inline.append(f"<{tag}>")
        for name, value in given.items():
            if SHOWN.fullmatch(name) or (name == "value" and given.get("type") in ("submit", "button")):
                self._check(value)
            if name == "style" or name.startswith(("on", "hx-on")) or value.startswith(("javascript:", "js:")):
                self.inline.append(name)
            if MEASURES.fullmatch(name) and NUMBER in value:
                self.localised.append(name)

    def handle_endtag(self, tag):
        self.in_code = False

    def handle_data(self, data):
        if not self.in_code:
            self._check(data)


def found(what, names=NAMES):
    sources = {name: Source((TEMPLATES / name).read_text("utf-8")) for name in names}
    return {name: faults for name, source in sources.items() if (faults := getattr(source, what))}


def test_every_template_compiles():
    assert all(get_template(name) for name in NAMES)


def test_every_word_is_marked():
    unmarked = found("unmarked")
    assert not unmarked, "\n".join(f"{name}: {words}" for name, words in unmarked.items())


def test_no_page_has_inline_script_or_style():
    assert found("inline", [name for name in NAMES if not re.search(r"\bprint(ing)?/", name)]) == {}


def test_no_measure_takes_a_decimal_comma():
    assert found("localised") == {}


@pytest.mark.parametrize(
    ("text", "what", "faults"),
    [
        ("<p>{% if a %}Saved {{ a }}{% endif %}</p>", "unmarked", ["Saved …"]),
        ("{% block title %}Home{% endblock %}", "unmarked", ["Home"]),
        ('<input{% if a %} placeholder="Why"{% endif %} name="reason">', "unmarked", ["Why"]),
        ('{{ a|default:"none" }} {{ a|default:_("empty") }}', "unmarked", ["none"]),
        ('{% include "a.html" with first="Client" %}', "unmarked", ["Client"]),
        ("{# Why #}{% blocktranslate %}<b>A</b> weld{% endblocktranslate %} · weldqa <i>or</i>", "unmarked", ["or"]),
        ('<b style="a" onclick="b"></b><script>c</script>', "inline", ["style", "onclick", "<script>"]),
        ('<rect x="{{ a }}" y="{{ a|unlocalize }}"/>{% localize off %}<a r="{{ a }}">', "localised", ["x"]),
    ],
)
def test_these_checks_find_faults(text, what, faults):
    assert getattr(Source(text), what) == faults


def test_scripts_say_only_what_a_template_gives_them():
    given = {key for name in NAMES for key in re.findall(r"data-say-([\w-]+)=", (TEMPLATES / name).read_text("utf-8"))}
    code = re.sub(r"//.*", "", "".join(path.read_text("utf-8") for path in SCRIPTS))
    assert set(re.findall(r'words\("([\w-]+)"', code)) <= given
    assert re.findall(r"""["`][A-Z][a-z]+,? [^"`]*""", code) == []


def test_makemessages_reads_them(xgettext, tmp_path, monkeypatch):
    shutil.copytree(TEMPLATES, tmp_path / "templates")
    (tmp_path / "locale").mkdir()
    monkeypatch.delenv("DJANGO_SETTINGS_MODULE", raising=False)
    command = [sys.executable, "-m", "django", "makemessages", "--locale", "de", "--no-wrap"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    catalogue = (tmp_path / "locale/de/LC_MESSAGES/django.po").read_text("utf-8")
    for line in (
        'msgid "Can we ship?"',
        'msgid "Zoom in"',
        'msgid "Third party"',
        'msgid_plural "%(number)s findings"',
    ):
        assert line in catalogue
