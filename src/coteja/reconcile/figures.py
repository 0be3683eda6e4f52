"""Numbers as each language writes them."""

from coteja.language import Language

_SPANISH_MARKS = str.maketrans(",.", ".,")


def figure(number: float, language: Language) -> str:
    """`1,234.5` in English is `1.234,5` in Spanish."""
    text = f"{number:,}"
    return text.translate(_SPANISH_MARKS) if language == "es" else text
