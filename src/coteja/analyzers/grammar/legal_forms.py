"""Find the legal form at the end of a company's name."""

from coteja.analyzers.grammar.word_kinds import kinds_of, plain_words

_LONGEST_FORM = 7  # S. de R. L. de C. V.


def split_legal_form(text: str) -> tuple[str, str]:
    """The name and its form, as written: `Laurenfilm` and `S.A.`; the form may be empty."""
    words = plain_words(text)
    form, found = "", len(words)
    for start in range(len(words) - 1, max(0, len(words) - _LONGEST_FORM - 1), -1):
        word = words[start]
        form = "".join(word.parts) + form
        kinds = kinds_of(form)
        marked = "." in word.text or word.text.isupper() or words[start - 1].text.endswith(",")
        if "legal_form" in kinds or ("short_form" in kinds and marked):
            found = start
    if found == len(words):
        return text, ""
    texts = [word.text for word in words]
    return " ".join(texts[:found]).rstrip(", "), " ".join(texts[found:])
