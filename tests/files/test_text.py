import random

import pytest

from loadcalc.files import text
from loadcalc.files.text import encoding_doubt, read_text
from loadcalc.model.errors import InputError
from loadcalc.model.size_limits import SizeLimit

SAMPLE = "id,name,capacity (m³)\nFW1,Kühlwasser,12.5\n"


@pytest.fixture
def saved(tmp_path):
    def save(data):
        path = tmp_path / "file.csv"
        path.write_bytes(data)
        return path

    return save


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_with_any_mark_and_line_end(saved, encoding, mark, line_end):
    assert read_text(saved((mark + SAMPLE).replace("\n", line_end).encode(encoding))) == SAMPLE


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", "Kühlwasser 15°"),
        ("cp1252", "Pañol de proa, m³"),
        ("cp1252", "São Luís – Tubarão"),
        ("cp1252", "Bjørn Ærø"),
        ("cp1252", "Réservoir à l’arrière …………… 5"),
        ("cp1252", "“Fore peak”"),
        ("cp1250", "Zbiornik łożyska śruby"),
        ("cp1250", "Nádrž příďová"),
        ("cp1254", "Baş pik tankı"),
        ("cp850", "Kühlwasser"),
        ("mac-roman", "Kühlwasser Réservoir"),
        ("cp1251", "Балластный танк левого борта"),
        ("cp1253", "Δεξαμενή έρματος αριστερά"),
        ("cp932", "バラストタンク"),
        ("gb18030", "第一压载水舱左舷"),
        ("cp949", "평형수 탱크 좌현"),
    ],
)
def test_legacy_code_pages(saved, encoding, words):
    written = f"id,name,capacity\nT1,{words},12.5\n"
    assert read_text(saved(written.encode(encoding))) == written


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1251", "Форпик"),
        ("cp1251", "ДТ"),
        ("cp932", "船首タンク"),
        ("cp1253", "Πλώρη"),
        ("cp1257", "Priekšpīķis"),
        ("cp1250", "Nádrž příďová"),
        ("big5", "前尖艙"),
        ("koi8_r", "Ахтерпик"),
    ],
)
def test_a_guessed_code_page_is_named(encoding, name):
    doubt = encoding_doubt(f"id,name\nT1,{name}\n".encode(encoding))
    assert "was read as" in doubt and "save it as UTF-8" in doubt


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-16"])
def test_western_words_draw_no_warning(encoding):
    assert encoding_doubt(f"{SAMPLE}T2,Réservoir à 15° Ærø".encode(encoding)) is None


def test_a_utf8_file_with_a_line_added_in_an_old_editor(saved):
    data = "Δ (t),m³,Øst\n".encode() + "Kühl\n".encode("cp1252")
    assert read_text(saved(data)) == "Δ (t),m³,Øst\nKühl\n"


def test_padding_at_the_end_is_dropped(saved):
    assert read_text(saved(b"a,b\r\n\x1a\x00\x00\x00")) == "a,b\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (random.Random(1).randbytes(5000), "binary"),
        (random.Random(1).randbytes(5000).replace(b"\0", b""), "binary"),
        (bytes(1000), "binary"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"PK\x03\x04", "workbook"),
        (SAMPLE.encode("utf-16")[:-1], "cut short"),
    ],
    ids=["noise", "noise without zeros", "zeros", "pdf", "zip", "half a character"],
)
def test_what_is_not_text_is_named(saved, data, cause):
    with pytest.raises(InputError, match=cause):
        read_text(saved(data))


def test_missing_files_folders_and_large_files(saved, tmp_path):
    path = saved(b"a" * 11)
    with pytest.raises(InputError, match=r"no such file; did you mean file\.csv"):
        read_text(tmp_path / "flie.csv")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
    with pytest.raises(InputError, match="past the limit"):
        text.read_bytes(path, SizeLimit("file", 10, "bytes"))
