import re

from loadcalc.model.rule_book import selectable_rules


def test_the_manual_names_every_rule_and_check(root):
    manual = "".join(
        (root / "docs" / name).read_text("utf-8")
        for name in ("reference/rules.md", "daily/operating-limits.md", "daily/containers.md")
    )
    sources = "".join(path.read_text("utf-8") for path in (root / "loadcalc" / "rules").rglob("*.py"))
    ids = {name for name in re.findall(r'Criterion\("([^"]+)"', sources) if not name.startswith("strength.")}
    assert len(ids) > 50
    assert [name for name in (*selectable_rules(), *sorted(ids)) if f"`{name}`" not in manual] == []
