import random
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import csast as cs
from csmap.codegen.documentation import doc, obsolete


def lines(text):
    return [line.removeprefix("///").removeprefix(" ") for line in cs.render(doc(text)).splitlines()]


@pytest.mark.parametrize(
    ("text", "summary"),
    [
        ("One\nline.", "One line."),
        ("<p> Padded. </p>", "Padded."),
        ("Use `a < b` or `&amp;`.", "Use <c>a &lt; b</c> or <c>&amp;amp;</c>."),
        ("*Very* **much** snake_case_name", "<i>Very</i> <b>much</b> snake_case_name"),
        ("See [it](https://a.example/?x&y).", 'See <see href="https://a.example/?x&amp;y">it</see>.'),
        ('<p><a href="javascript:x">Go</a> to <a>PutItem</a></p>', "Go to <c>PutItem</c>"),
        ("<p>a<code> b </code>c<i></i></p>", "a <c>b</c> c"),
        ("<p>x&nbsp;&mdash;&#65;&nope; ?a&copy=1</p>", "x —A&amp;nope; ?a&amp;copy=1"),
        ("arn:<region>:<account-id> List<B>", "arn:&lt;region&gt;:&lt;account-id&gt; List&lt;B&gt;"),
        ("<fullname>Title</fullname><p>First.<!-- hidden --></p>", "First."),
        ("<p><b>Unclosed <i>styles</p></ul></b>", "<b>Unclosed <i>styles</i></b>"),
        ("Ends </summary> */", "Ends &lt;/summary&gt; */"),
        ("<p>2 * 3 * 4 and a_b_</p>", "2 * 3 * 4 and a_b_"),
    ],
)
def test_summary(text, summary):
    assert lines(text) == [f"<summary>{summary}</summary>"]


@pytest.mark.parametrize("text", [None, "", " \n", "<p/>", "<p> </p><ul></ul>"])
def test_nothing_to_say_gives_no_comment(text):
    assert doc(text) is None


def test_later_paragraphs_are_remarks_and_a_list_stays_with_its_lead():
    expected = ["<summary>", "One of:", '<list type="bullet">', "<item>a</item>", "<item>b</item>", "</list>"]
    expected += ["</summary>", "<remarks>", "More.", "<para><b>Note:</b> Mind.</para>", "</remarks>"]
    assert lines("<p>One of:</p><ul><li><p>a</p><li>b</ul> <p>More.</p><note><p>Mind.</p></note>") == expected
    assert lines("One of:\n\n- a\n- b\n\nMore.\n\n<note>Mind.</note>") == expected


def test_markdown_may_follow_html():
    assert lines("<p>One.</p>\n\n**Two.**") == ["<summary>One.</summary>", "<remarks><b>Two.</b></remarks>"]


def test_code_blocks_keep_their_lines():
    assert lines("So:\n```cs\nif (a < b)\n    c();\n```")[2:6] == ["<code>", "if (a &lt; b)", "    c();", "</code>"]


def test_any_soup_of_tags_gives_well_formed_xml_with_all_its_words():
    pieces = (
        "<p> </p> <ul> </ul> <li> <ol> <b> </b> <code> </code> <pre> </pre> <note> <td> <h1> <dt> & < > ` ``` * - #"
    )
    pieces = [*pieces.split(), "\n", "\n\n", "\r", "\u2028", "\x00", "\ud800", '<a href="https://x">', "</a>"]
    chance = random.Random(1)
    for _ in range(500):
        text = " ".join(chance.choices([*pieces, ".word."], [1] * len(pieces) + [8], k=30))
        text = f"{chance.choice(['<p>', ''])}.word. {text.replace('``` ', '```' + chr(10))}"
        xml = ElementTree.fromstring("<doc>" + "\n".join(lines(text)) + "</doc>")
        assert "".join(xml.itertext()).count(".word.") == text.count(".word."), text


@pytest.mark.parametrize("opening", ["<ul><li>", "<b>", "> ", "- ", "<!--", '<a b="'])
def test_endless_nesting_is_flattened(opening):
    assert "end" in "".join(lines("end " + opening * 5000 + "x"))


def test_plain_sentences_need_no_markdown_parser():
    code = "import sys, csmap.codegen.documentation as d; d.doc('A `b_c`, d-e.\\n\\nF.'); "
    code += "print('markdown_it' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


@pytest.mark.parametrize(
    ("trait", "expected"),
    [
        ({}, "[Obsolete]"),
        ({"since": "2"}, '[Obsolete("Deprecated since 2.")]'),
        ({"message": "No."}, '[Obsolete("No.")]'),
    ],
)
def test_obsolete(trait, expected):
    assert expected in cs.render(cs.file(cs.class_("A", attributes=obsolete({"smithy.api#deprecated": trait}))))
