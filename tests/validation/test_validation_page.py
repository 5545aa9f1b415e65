"""The script that refreshes the validation page's tables keeps the text around them."""

import pytest

from scripts.write_validation import MARKED_TABLE, PAGE, TABLES, refreshed


def marked(name, table):
    return f"<!-- table: {name} -->\n\n{table}\n\n<!-- end of table -->"


def test_only_the_named_table_changes():
    page = f"Before\n\n{marked('a', 'stale')}\n\n| typed |\n\n{marked('b', 'kept')}\n\nAfter\n"
    assert refreshed(page, {"a": lambda: "fresh"}) == page.replace("stale", "fresh")


def test_a_table_without_its_end_marker_is_refused():
    with pytest.raises(SystemExit, match="around: a"):
        refreshed(f"<!-- table: a -->\n\nText to keep\n\n{marked('b', 'kept')}", {"a": lambda: "fresh"})


def test_the_page_and_the_script_name_the_same_tables():
    assert sorted(MARKED_TABLE.findall(PAGE.read_text("utf-8"))) == sorted(TABLES)
