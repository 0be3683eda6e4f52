import pytest

from coteja.errors import InputError
from coteja.settings import load_settings


def test_arguments_override_the_environment_which_overrides_the_file(tmp_path, monkeypatch):
    text = 'name = "Archivo"\nthreshold = 70\nlanguage = "en"\n'
    (tmp_path / "coteja.toml").write_text(text, encoding="utf-8-sig")
    monkeypatch.setenv("COTEJA_DATA", str(tmp_path))
    monkeypatch.setenv("COTEJA_THRESHOLD", "95")
    monkeypatch.setenv("COTEJA_LANGUAGE", "en")
    settings = load_settings(language="es", name=None)
    assert (settings.name, settings.threshold, settings.language) == ("Archivo", 95, "es")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("treshold = 70", "`treshold`; the closest is `threshold`"),
        ("threshold = 170", "`threshold` must be above 0, and 100 at most"),
        ('rules = "ARANOR"', "`rules` must be one of aranor, estatales, bnmm"),
        ('index = "Autoridades"', "`index` must be a letter from a to z"),
        ('hosts = ["a", "b"]', "`hosts` must be one text"),
        ("name = ", "line 1"),
    ],
)
def test_a_bad_settings_file_is_named_with_the_cause(tmp_path, text, cause):
    (tmp_path / "coteja.toml").write_text(text + "\n", encoding="utf-8")
    with pytest.raises(InputError, match=rf"coteja\.toml.*{cause}"):
        load_settings(data=tmp_path)


def test_a_bad_variable_is_named(monkeypatch):
    monkeypatch.setenv("COTEJA_PRIVATE", "yes")
    with pytest.raises(InputError, match="COTEJA_PRIVATE: `private` must be true or false"):
        load_settings()
